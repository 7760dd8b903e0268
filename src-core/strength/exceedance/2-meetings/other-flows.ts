import { sumOf } from "../../../base/sums.ts";
import { type FreeStream, freeStreamsOf, type Regime } from "./regime.ts";
import type { Snapshot } from "./snapshot.ts";

// With random headways, a snapshot's chance at any flow follows from how many trucks it has and how much empty road.
// So meetings are drawn at a few standard flows, and weighed exactly for the flow of each bridge, hour and year.

/** The mean number of trucks on a span at motorway speed, counting those partly on it. */
export const crowdingOf = (trucksPerS: number, spanM: number): number => (trucksPerS * (spanM + 10)) / 22;

/** In the root of the crowding, in which equal steps scatter the weights equally. The lowest is half a step. */
const ROOT_STEP = 0.2;
/** In the logarithm of a lane's share. */
const SHARE_STEP = 0.35;
/** Beyond these, a snapshot has too many trucks, or too little room, to stand for another flow. */
const MOST = { crowding: 1.5, roadHeld: 0.3 };

const heldM = ({ population, headway }: FreeStream) => population.meanWheelbaseM + headway.minGapM;
const isSparse = (stream: FreeStream) =>
  stream.headway.model === "POISSON" && heldM(stream) * stream.trucksPerS <= MOST.roadHeld * stream.speedMs;

/** The regime whose meetings are drawn for this one. */
export function atStandardFlow(regime: Regime, spanM: number): Regime {
  const free = freeStreamsOf(regime);
  const total = sumOf(free.map(({ trucksPerS }) => trucksPerS));
  const crowding = crowdingOf(total, spanM);
  if (crowding > MOST.crowding || !free.every(isSparse)) return regime;
  const steps = Math.sqrt(crowding) / ROOT_STEP;
  const standard = (ROOT_STEP * (steps < Math.SQRT1_2 ? 0.5 : Math.round(steps))) ** 2 / crowdingOf(1, spanM);
  const streams = regime.streams.map((stream) => {
    if (stream.queue) return stream;
    const share = Math.exp(SHARE_STEP * Math.round(Math.log(stream.trucksPerS / total) / SHARE_STEP));
    return { ...stream, trucksPerS: standard * share };
  });
  const drawn = { ...regime, streams };
  return freeStreamsOf(drawn).every(isSparse) ? drawn : regime;
}

/** Appends a stream's trucks within `windowS` of the bridge, and the length of that stretch which they leave free. */
export function noteRoad(out: number[], { vehicles, count }: Snapshot, stream: FreeStream, windowS: number): void {
  const fromM = -stream.speedMs * windowS;
  const toM = stream.course.lengthM - fromM;
  let trucks = 0;
  let freeM = toM - fromM;
  for (let index = 0; index < count; index++) {
    const { lane, frontM, wheelbaseM } = vehicles[index];
    if (lane.stream !== stream || frontM <= fromM || frontM - wheelbaseM >= toM) continue;
    trucks++;
    freeM -= Math.min(frontM, toM) - Math.max(frontM - wheelbaseM - stream.headway.minGapM, fromM);
  }
  out.push(trucks, freeM);
}

/** The logarithm of a snapshot's chance at `trucksPerS` over that in the stream: a constant, and these two rates. */
export function logOddsAt(stream: FreeStream, trucksPerS: number) {
  if (trucksPerS === stream.trucksPerS) return { constant: 0, perTruck: 0, perFreeM: 0 };
  const [drawnM, ownM] = [stream.trucksPerS, trucksPerS].map((flow) => stream.speedMs / flow - heldM(stream));
  const perTruck = Math.log(drawnM / ownM);
  return {
    constant: Math.log(trucksPerS / stream.trucksPerS) - perTruck,
    perTruck,
    perFreeM: 1 / drawnM - 1 / ownM,
  };
}
