import { Detail, found, shortCyclesAt } from "./detail";
import { Integers, List } from "./numbers";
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
  const weights = f64x2.splat(stream.scale[truck] * detail.factors[lane]);
  const turns = changetype<usize>(detail.pointsOf(stream.vehicle[truck] + detail.keyOffsets[lane]));
  const count = found;
  const points = changetype<usize>(out.reserve(count + 8)) + (out.length << 3);
  // Eight at a time, so that most trucks take one turn of the loop whatever their number of points.
  for (let at = 0; at < count << 3; at += 64) {
    v128.store(points + at, f64x2.mul(weights, v128.load(turns + at)));
    v128.store(points + at, f64x2.mul(weights, v128.load(turns + at, 16)), 16);
    v128.store(points + at, f64x2.mul(weights, v128.load(turns + at, 32)), 32);
    v128.store(points + at, f64x2.mul(weights, v128.load(turns + at, 48)), 48);
  }
  out.length += count;
}

/** Has the processor fetch what a platoon will need. Many such reads go on at once; in use, each would wait for the last. */
function prefetchPlatoon(detail: Detail, platoon: i32): void {
  const from = stream.starts[platoon];
  const to = stream.starts[platoon + 1];
  for (let truck = from; truck < to; truck++) {
    detail.prefetch(stream.vehicle[truck] + detail.keyOffsets[stream.lane[truck]], to > from + 1);
  }
}

/**
 * Copies the cycles of lone trucks, and lists the other platoons. It stops at a vehicle whose cycles are not known yet,
 * since a call within the loop would slow every turn of it. Returns the platoon at which it stopped.
 */
function copyCycles(detail: Detail, from: i32, to: i32, greatestRange: f64, cycles: List, others: List): i32 {
  const starts = stream.starts;
  const lanes = stream.lane;
  const vehicles = stream.vehicle;
  const scales = stream.scale;
  const keyOffsets = detail.keyOffsets;
  const factors = detail.factors;
  const table = detail.shortCycles;
  const ranges = changetype<usize>(cycles.values);
  const listed = changetype<Integers>(others.values);
  let end = ranges + (cycles.length << 3);
  let count = others.length;
  let platoon = from;
  for (let truck = starts[from]; platoon < to; platoon++) {
    const lane = lanes[truck];
    const own = shortCyclesAt(table, vehicles[truck] + keyOffsets[lane]);
    if (!own.isKnown) break;
    const weight = abs(scales[truck] * factors[lane]);
    const next = starts[platoon + 1];
    // All three ranges are written and only the real ones kept, which spares branches that could not be predicted.
    const two = f64x2.mul(f64x2.splat(weight), v128.load(changetype<usize>(own)));
    const isCopied = i32(next === truck + 1) & i32(greatestRange >= f64x2.extract_lane(two, 0));
    v128.store(end, two);
    store<f64>(end, weight * own.third, 16);
    end += (own.count << 3) & -isCopied;
    listed[count] = platoon;
    count += isCopied ^ 1;
    truck = next;
  }
  cycles.length = i32(end - ranges) >> 3;
  others.length = count;
  return platoon;
}

const traced = new List();
const PREFETCHED: i32 = 64;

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
  traced.length = 0;
  const platoons = changetype<Integers>(traced.reserve(to - from));
  if (detail.isOneSided && detail.keeps) {
    cycles.reserve(3 * (to - from));
    for (let at = from; ; ) {
      at = copyCycles(detail, at, to, greatestRange, cycles, traced);
      if (at === to) break;
      const truck = stream.starts[at];
      detail.shortCyclesOf(stream.vehicle[truck] + detail.keyOffsets[stream.lane[truck]]);
    }
  } else for (let platoon = from; platoon < to; platoon++) platoons[traced.length++] = platoon;
  for (let first = 0; first < traced.length; first += PREFETCHED) {
    const end = min(first + PREFETCHED, traced.length);
    for (let i = first; i < end; i++) prefetchPlatoon(detail, platoons[i]);
    for (let i = first; i < end; i++) appendPlatoon(detail, platoons[i], points);
  }
}
