import type { TruckStream } from "../traffic/truck-stream.ts";
import type { NumberBuffer } from "./buffer.ts";
import { crossingKey } from "./crossings.ts";
import { SHORT_CYCLES } from "./layout.ts";
import type { LoadedDetail } from "./loaded-detail.ts";
import type { Platoons } from "./platoons.ts";
import { appendSharedCrossing } from "./shared-crossing.ts";

function appendLoneCrossing(
  { crossings, factors, reverse }: LoadedDetail,
  stream: TruckStream,
  truck: number,
  out: NumberBuffer,
): void {
  const lane = stream.lane[truck];
  const at = crossings.pointsAt(crossingKey(stream.vehicle[truck], reverse[lane]));
  const points = crossings.turningPoints.values;
  const count = points[at] | 0;
  const weight = stream.scale[truck] * factors[lane];
  const values = out.reserve(count);
  const start = out.length;
  for (let i = 0; i < count; i++) values[start + i] = weight * points[at + 1 + i];
  out.length = start + count;
}

/**
 * Appends every turning point of the load history of the platoons from `from` up to `to`, and perhaps some points
 * between them. The history starts from zero, which is not written, and ends with it.
 */
export function appendHistory(
  detail: LoadedDetail,
  stream: TruckStream,
  { starts }: Platoons,
  from: number,
  to: number,
  out: NumberBuffer,
): void {
  for (let platoon = from; platoon < to; platoon++) {
    if (starts[platoon + 1] === starts[platoon] + 1) appendLoneCrossing(detail, stream, starts[platoon], out);
    else appendSharedCrossing(detail, stream, starts[platoon], starts[platoon + 1], out);
  }
}

/** A stretch of history: points that are still to be counted, and the ranges of cycles that need no counting. */
export interface Stretch {
  points: NumberBuffer;
  ranges: NumberBuffer;
}

/**
 * The same history with less to count. When the effect keeps to one side of zero, a lone truck's cycles are its own
 * wherever it comes, so they are copied from its crossing. One that passes `greatestRange`, the greatest so far, is
 * still traced, because it belongs in the residue.
 */
export function appendStretch(
  detail: LoadedDetail,
  stream: TruckStream,
  platoons: Platoons,
  from: number,
  to: number,
  greatestRange: number,
  { points, ranges }: Stretch,
): void {
  const { crossings, factors, reverse } = detail;
  if (!detail.isOneSided || !crossings.keeps) {
    appendHistory(detail, stream, platoons, from, to, points);
    return;
  }
  const { shortCycles } = crossings;
  const { vehicle, scale, lane } = stream;
  const { starts } = platoons;
  const values = ranges.reserve((to - from) * SHORT_CYCLES);
  let end = ranges.length;
  for (let platoon = from; platoon < to; platoon++) {
    const truck = starts[platoon];
    if (starts[platoon + 1] > truck + 1) {
      appendSharedCrossing(detail, stream, truck, starts[platoon + 1], points);
      continue;
    }
    const key = crossingKey(vehicle[truck], reverse[lane[truck]]);
    const at = SHORT_CYCLES * key;
    const weight = Math.abs(scale[truck] * factors[lane[truck]]);
    // Whether a crossing is known yet must not change the order of the sums, so it is looked up first.
    if (shortCycles[at] === Infinity) crossings.rangesAt(key);
    if (!(weight * shortCycles[at + 1] <= greatestRange)) {
      appendLoneCrossing(detail, stream, truck, points);
      continue;
    }
    // All three are written and only the real ones kept, which spares a branch that could not be predicted.
    values[end] = weight * shortCycles[at + 1];
    values[end + 1] = weight * shortCycles[at + 2];
    values[end + 2] = weight * shortCycles[at + 3];
    end += shortCycles[at] | 0;
  }
  ranges.length = end;
}
