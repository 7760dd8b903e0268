// What the host calls. Arrays arrive as addresses of slots, and details and miners are named by their index.
import { Detail, found } from "./detail";
import { appendPlatoon, appendStretch } from "./history";
import { Miner } from "./miner";
import { Integers, List, Numbers } from "./numbers";
import { stream } from "./stream";

export { schedule } from "./arrivals";
export { axlesAt } from "./crossing";
export { drawEvenly, drawLayers } from "./draws";
export { slot } from "./numbers";
export { loadStream } from "./stream";

let details: Detail[] = [];
const miners: Miner[] = [];
const points = new List();
const cycles = new List();

export function forgetDetails(): void {
  details = [] as Detail[];
  __collect();
}

function copyOf(numbers: Numbers, count: i32): Numbers {
  const copy = new StaticArray<f64>(count);
  for (let i = 0; i < count; i++) copy[i] = numbers[i];
  return copy;
}

export function addDetail(
  forward: Numbers,
  forwardCount: i32,
  reverse: Numbers,
  reverseCount: i32,
  isLinear: bool,
  hasJumps: bool,
  vehicles: i32,
  keeps: bool,
  keepsPieces: bool,
): void {
  details.push(
    new Detail(
      copyOf(forward, forwardCount),
      copyOf(reverse, reverseCount),
      isLinear,
      hasJumps,
      vehicles,
      keeps,
      keepsPieces,
    ),
  );
}

export function setLanes(index: i32, count: i32, factors: Numbers, reverse: Integers, isOneSided: bool): void {
  const detail = details[index];
  detail.isOneSided = isOneSided;
  for (let lane = 0; lane < count; lane++) {
    const isSame =
      detail.factors[lane] === factors[lane] && detail.keyOffsets[lane] === reverse[lane] * detail.vehicles;
    if (!isSame) detail.loneDamages.fill(-1);
    detail.factors[lane] = factors[lane];
    detail.keyOffsets[lane] = reverse[lane] * detail.vehicles;
  }
}

/** Returns the number of points in the platoon's history, which is at `tracedAt`. */
export function trace(detail: i32, platoon: i32): i32 {
  points.length = 0;
  appendPlatoon(details[detail], platoon, points);
  return points.length;
}

export function tracedAt(): Numbers {
  return points.values;
}

function isUsual(slope: f64): bool {
  return slope === 3 || slope === 5 || slope === 9;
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
  const miner = miners[index];
  if (miner.bins.length !== 2 * bins) miner.bins = new StaticArray<f64>(2 * bins);
  miner.bins.fill(0);
  miner.rainflow.restart();
  miner.greatestRange = miner.openDamage = 0;
  miner.perKnee = 1 / knee;
  miner.perKneeCycle = 1 / kneeCycles;
  miner.slopeAbove = slopeAbove;
  miner.slopeBelow = slopeBelow;
  miner.hasUsualSlopes = isUsual(slopeAbove) && isUsual(slopeBelow);
  miner.cutOff = cutOff;
  miner.binsPerEffect = 1 / binWidth;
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
  const stretch = details[index].stretchPlatoons;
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

/** The damage that one truck does when it has the bridge to itself. */
function findLoneDamage(index: i32, vehicle: i32, lane: i32, scale: f64): f64 {
  const detail = details[index];
  const miner = miners[index];
  const key = vehicle + detail.keyOffsets[lane];
  const weight = abs(scale * detail.factors[lane]);
  const short = detail.keeps ? detail.shortCyclesOf(key) : null;
  if (short && short.greatest < Infinity) {
    return (
      miner.damage(weight * short.greatest) + miner.damage(weight * short.second) + miner.damage(weight * short.third)
    );
  }
  const ranges = detail.rangesOf(key);
  let damage: f64 = 0;
  for (let i = 0; i < found; i++) damage += miner.damage(weight * ranges[i]);
  return damage;
}

/** The same, remembered for trucks of their recorded weight: a study asks for each under every policy. */
export function loneDamage(index: i32, vehicle: i32, lane: i32, scale: f64): f64 {
  const known = details[index].loneDamages;
  const at = lane * details[index].vehicles + vehicle;
  if (scale !== 1 || at >= known.length) return findLoneDamage(index, vehicle, lane, scale);
  if (known[at] < 0) known[at] = findLoneDamage(index, vehicle, lane, scale);
  return known[at];
}

/** The sum of that over the stream's trucks, at other scales than their own. */
export function loneDamageOfStream(index: i32, scales: Numbers): f64 {
  let damage: f64 = 0;
  for (let truck = 0, count = stream.starts[stream.platoons]; truck < count; truck++) {
    damage += loneDamage(index, stream.vehicle[truck], stream.lane[truck], scales[truck]);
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
