import { type Detail, type LaneId, laneFactor } from "../beam/details.ts";
import type { Fleet } from "../traffic/fleet.ts";
import { Crossings, crossingBytes } from "./crossings.ts";

/** As much of a Traffic as a load history needs. */
export interface Loading {
  fleet: Fleet;
  lanes: LaneId[];
  /** Null when vehicles come again, so that their crossings are worth keeping. */
  replay: object | null;
}

/** One detail as the trucks of each lane load it. */
export interface LoadedDetail {
  crossings: Crossings;
  /** By lane: the lane factor times the dynamic factor. */
  factors: Float64Array;
  /** By lane: 1 in reverse. */
  reverse: Uint8Array;
  /** Whether every load moves the effect to the same side of zero. */
  isOneSided: boolean;
}

const KEPT_BYTES = 128e6;

let last: { details: Detail[]; fleet: Fleet; keeps: boolean; crossings: Crossings[] } | undefined;

/** The crossings of the last bridge are remembered, for its next shard or policy. */
function crossingsOf(details: Detail[], { fleet, replay }: Loading): Crossings[] {
  const keeps = replay === null;
  const sameDetails =
    last?.details.length === details.length && last.details.every((detail, i) => detail === details[i]);
  if (last && sameDetails && last.fleet === fleet && last.keeps === keeps) return last.crossings;
  let bytes = 0;
  const crossings = details.map(({ line }) => {
    bytes += crossingBytes(line, fleet);
    return new Crossings(line, fleet, keeps && bytes <= KEPT_BYTES);
  });
  last = { details, fleet, keeps, crossings };
  return crossings;
}

export function loadDetails(details: Detail[], loading: Loading): LoadedDetail[] {
  const reverse = new Uint8Array(loading.lanes.map((lane) => Number(lane.reverse)));
  return crossingsOf(details, loading).map((crossings, index) => {
    const { line, dynamicFactor } = details[index];
    const factors = new Float64Array(loading.lanes.map((lane) => laneFactor(details[index], lane) * dynamicFactor));
    const isOneSided = line.max * line.min === 0 && Math.max(...factors) * Math.min(...factors) >= 0;
    return { crossings, factors, reverse, isOneSided };
  });
}
