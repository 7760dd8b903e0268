import { Detail, found } from "./detail";
import { List } from "./numbers";
import { appendSharedCrossing } from "./shared-crossing";
import { stream } from "./stream";

/**
 * Appends every turning point of one platoon's load history, and perhaps some points between them. The history starts
 * from zero, which is not written, and ends with it.
 */
export function appendPlatoon(detail: Detail, platoon: i32, out: List): void {
  const truck = stream.starts[platoon];
  if (stream.starts[platoon + 1] > truck + 1) {
    appendSharedCrossing(detail, truck, stream.starts[platoon + 1], out);
    return;
  }
  const lane = stream.lane[truck];
  const weight = stream.scale[truck] * detail.factors[lane];
  const turns = detail.pointsOf(stream.vehicle[truck] + detail.keyOffsets[lane]);
  const count = found;
  const points = out.reserve(count);
  const start = out.length;
  for (let i = 0; i < count; i++) points[start + i] = weight * turns[i];
  out.length = start + count;
}

const traced = new List();

/**
 * The history of the platoons from `from` up to `to`, with less to count. When the effect keeps to one side of zero, a
 * lone truck's cycles are its own wherever it comes, so they go straight to `cycles`. One that passes `greatestRange`,
 * the greatest so far, is still traced, because it belongs in the residue.
 */
export function appendStretch(
  detail: Detail,
  from: i32,
  to: i32,
  greatestRange: f64,
  points: List,
  cycles: List,
): void {
  if (!detail.isOneSided || !detail.keeps) {
    for (let platoon = from; platoon < to; platoon++) appendPlatoon(detail, platoon, points);
    return;
  }
  const starts = stream.starts;
  const lanes = stream.lane;
  const vehicles = stream.vehicle;
  const scales = stream.scale;
  const ranges = cycles.reserve(3 * (to - from));
  const others = changetype<StaticArray<i32>>(traced.reserve(to - from));
  let end = cycles.length;
  let count = 0;
  for (let platoon = from; platoon < to; platoon++) {
    const truck = starts[platoon];
    const lane = lanes[truck];
    const own = detail.shortCyclesOf(vehicles[truck] + detail.keyOffsets[lane]);
    const weight = abs(scales[truck] * detail.factors[lane]);
    // All three ranges are written and only the real ones kept, which spares branches that could not be predicted.
    const isCopied = i32(starts[platoon + 1] === truck + 1) & i32(weight * own.greatest <= greatestRange);
    ranges[end] = weight * own.greatest;
    ranges[end + 1] = weight * own.second;
    ranges[end + 2] = weight * own.third;
    end += own.count & -isCopied;
    others[count] = platoon;
    count += 1 - isCopied;
  }
  cycles.length = end;
  for (let i = 0; i < count; i++) appendPlatoon(detail, others[i], points);
}
