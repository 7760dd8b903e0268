import { type Detail, type LaneId, laneFactor } from "../beam/details.ts";
import type { Fleet } from "../traffic/fleet.ts";
import type { TruckStream } from "../traffic/truck-stream.ts";
import type { NumberBuffer } from "./buffer.ts";
import { Crossings, crossingBytes, crossingKey } from "./crossings.ts";
import { appendPlatoon, type LoadedDetail } from "./platoon.ts";

/** As much of a Traffic as a load history needs. */
export interface Loading {
  fleet: Fleet;
  lanes: LaneId[];
  /** Null when vehicles come again, so that their crossings are worth keeping. */
  replay: object | null;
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
  return crossingsOf(details, loading).map((crossings, index) => ({
    crossings,
    factors: new Float64Array(
      loading.lanes.map((lane) => laneFactor(details[index], lane) * details[index].dynamicFactor),
    ),
    reverse,
  }));
}

/** Cuts a stream where the bridge is empty. The same cuts serve every detail. */
export class Platoons {
  /** For the first truck of a platoon, one past its last. */
  endOf = new Int32Array(0);

  find(stream: TruckStream, wheelbaseM: Float64Array, lengthM: number): void {
    const { count, entryS, vehicle, speedMs } = stream;
    if (count > this.endOf.length) this.endOf = new Int32Array(entryS.length);
    const { endOf } = this;
    let first = 0;
    let clearS = -Infinity;
    for (let truck = 0; truck < count; truck++) {
      if (entryS[truck] > clearS) first = truck;
      endOf[first] = truck + 1;
      const leavesS = entryS[truck] + (lengthM + wheelbaseM[vehicle[truck]]) / speedMs[truck];
      if (leavesS > clearS) clearS = leavesS;
    }
  }
}

/**
 * Appends every turning point of the load history of whole platoons, from truck `from` up to `to`, and perhaps some
 * points between them. The history starts from zero, which is not written, and ends with it.
 */
export function appendHistory(
  detail: LoadedDetail,
  stream: TruckStream,
  platoons: Platoons,
  from: number,
  to: number,
  out: NumberBuffer,
): void {
  const { crossings, factors, reverse } = detail;
  const { vehicle, scale, lane } = stream;
  const { endOf } = platoons;
  for (let truck = from; truck < to; truck = endOf[truck]) {
    if (endOf[truck] > truck + 1) {
      appendPlatoon(detail, stream, truck, endOf[truck], out);
      continue;
    }
    const at = crossings.pointsAt(crossingKey(vehicle[truck], reverse[lane[truck]]));
    const points = crossings.turningPoints.values;
    const count = points[at] | 0;
    const weight = scale[truck] * factors[lane[truck]];
    const values = out.reserve(count);
    const start = out.length;
    for (let i = 0; i < count; i++) values[start + i] = weight * points[at + 1 + i];
    out.length = start + count;
  }
}
