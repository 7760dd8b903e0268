// What the host calls. Arrays arrive as addresses of slots, and details and miners are named by their index.
import { Detail, details } from "./detail";
import { appendStretch } from "./history";
import { runsOf } from "./lone-crossing";
import { Miner } from "./miner";
import { Integers, List, Numbers } from "./numbers";
import { appendPlatoon } from "./platoon";
import { loneDamageOf } from "./records";
import { stream } from "./stream";
import { cleanZeros } from "./sweep";

export { schedule } from "./arrivals";
export { drawEvenly, drawLayers } from "./draws";
export { loadFleet } from "./fleet";
export { slot } from "./numbers";
export { startRecords } from "./records";
export { tabulateScores } from "./scores";
export { loadStream } from "./stream";

/** Platoons are counted so many at a time that their points stay in the processor's cache. A long table gives many. */
const STRETCH_PLATOONS: i32 = 1024;
const STRETCH_KNOTS: i32 = 40_000;

const miners: Miner[] = [];
const points = new List();
const cycles = new List();

export function forgetDetails(): void {
  details.length = 0;
  __collect();
}

export function addDetail(
  lanes: i32,
  factors: Numbers,
  kind: i32,
  knots: i32,
  side: f64,
  range: f64,
  reachM: f64,
): void {
  const detail = new Detail(lanes, kind, knots, side, range, reachM);
  for (let lane = 0; lane < lanes; lane++) {
    detail.factors[lane] = factors[lane];
    detail.greatestFactor = max(detail.greatestFactor, abs(factors[lane]));
  }
  const before = details.length - 1;
  if (before >= 0) detail.firstRun = details[before].firstRun + runsOf(details[before]);
  details.push(detail);
}

/** Gives a line to the lanes whose choice is `line`, in the detail that was added last. */
export function addLine(line: i32, lineOfLane: Integers, knots: Numbers, count: i32): void {
  const copy = new StaticArray<f64>(count);
  memory.copy(changetype<usize>(copy), changetype<usize>(knots), count << 3);
  const lines = details[details.length - 1].lines;
  for (let lane = 0; lane < lines.length; lane++) if (lineOfLane[lane] === line) lines[lane] = copy;
}

/** Returns the number of points in the platoon's history, which is at `tracedAt`. */
export function trace(detail: i32, platoon: i32): i32 {
  points.length = 0;
  const starts = stream.starts;
  appendPlatoon(details[detail], details[detail].factors, stream, starts[platoon], starts[platoon + 1], points);
  cleanZeros(points);
  return points.length;
}

export function tracedAt(): Numbers {
  return points.values;
}

export function startMiner(
  index: i32,
  knee: f64,
  kneeCycles: f64,
  slopeAbove: f64,
  slopeBelow: f64,
  cutOff: f64,
  binWidth: f64,
  bins: i32,
): void {
  while (miners.length <= index) miners.push(new Miner());
  miners[index].start(binWidth, bins);
  miners[index].curve.set(knee, kneeCycles, slopeAbove, slopeBelow, cutOff);
}

export function countPoints(miner: i32, history: Numbers, count: i32): f64 {
  cycles.length = 0;
  return miners[miner].add(history, count, cycles);
}

function countPlatoons(index: i32, from: i32, to: i32): f64 {
  points.length = cycles.length = 0;
  appendStretch(details[index], from, to, miners[index].greatestRange, points, cycles);
  return miners[index].add(points.values, points.length, cycles);
}

/** Counts the stream on a detail with the miner of the same index, and returns its damage. */
export function countStream(index: i32): f64 {
  let damage: f64 = 0;
  const stretch = max(1, min(STRETCH_PLATOONS, STRETCH_KNOTS / details[index].knots));
  for (let from = 0; from < stream.platoons; from += stretch) {
    damage += countPlatoons(index, from, min(from + stretch, stream.platoons));
  }
  return damage;
}

/** The same, with the damage written truck by truck, and shared evenly within a platoon. */
export function countStreamByTruck(index: i32, out: Numbers): void {
  for (let platoon = 0; platoon < stream.platoons; platoon++) {
    const from = stream.starts[platoon];
    const to = stream.starts[platoon + 1];
    const each = countPlatoons(index, platoon, platoon + 1) / (to - from);
    for (let truck = from; truck < to; truck++) out[truck] = each;
  }
}

export function loneDamage(index: i32, vehicle: i32, lane: i32, scale: f64): f64 {
  return loneDamageOf(details[index], miners[index].curve, vehicle, lane, scale);
}

/** The sum of that over the stream's trucks, at other scales than their own. */
export function loneDamageOfStream(index: i32, scales: Numbers): f64 {
  const detail = details[index];
  const curve = miners[index].curve;
  let damage: f64 = 0;
  for (let truck = 0, count = stream.starts[stream.platoons]; truck < count; truck++) {
    damage += loneDamageOf(detail, curve, stream.vehicle[truck], stream.lane[truck], scales[truck]);
  }
  return damage;
}

export function finishMiner(miner: i32): void {
  miners[miner].finish();
}

export function binsAt(miner: i32): Numbers {
  return miners[miner].bins;
}

export function residueAt(miner: i32): Numbers {
  return miners[miner].rainflow.residue.values;
}

export function residueLength(miner: i32): i32 {
  return miners[miner].rainflow.residue.length;
}
