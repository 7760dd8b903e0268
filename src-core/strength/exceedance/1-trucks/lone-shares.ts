import { createRecent } from "../../../base/recent.ts";
import { addRefined, type Curve, effectAt, levelOf } from "../levels.ts";
import type { Course } from "./course.ts";
import { fixedCrossings, type LaneTrucks, type Spread, spreadsOf, topOf } from "./crossings.ts";
import { lonePeaks } from "./lone-peaks.ts";

/** Trucks rarer than this cannot move a β of 8. */
const RAREST = 1e-26;
/** Levels that this share of the crossings pass are taken as passed by all. */
const COMMON = 0.5;
/** With more laws than this, each is read at every sixteenth level only. No one of them then has an edge that shows. */
const MOST_READ_CLOSELY = 32;
const WIDE_STRIDE = 16;

const recentFixed = createRecent<Curve<Float32Array>>(4e6, ({ values }) => values.length + 100);

/** The share of all crossings that are fixed and pass each level. */
function fixedShares(course: Course, { population }: LaneTrucks): Curve<Float32Array> {
  return recentFixed([course, population], "", () => {
    const peaks = lonePeaks(course, population.mix.fleet);
    const { count, vehicle, scale, share } = fixedCrossings(population);
    let [most, mean] = [0, 0];
    for (let at = 0; at < count; at++) {
      const effect = peaks[vehicle[at]] * scale[at];
      mean += share[at] * effect;
      if (effect > most) most = effect;
    }
    if (most === 0) return { from: 0, values: new Float32Array(0) };
    const least = Math.max(mean / 2, most / 50);
    const from = Math.floor(levelOf(least));
    const sums = new Float64Array(Math.floor(levelOf(most)) - from + 1);
    for (let at = 0; at < count; at++) {
      const effect = peaks[vehicle[at]] * scale[at];
      sums[effect > least ? Math.floor(levelOf(effect)) - from : 0] += share[at];
    }
    for (let level = sums.length - 2; level >= 0; level--) sums[level] += sums[level + 1];
    return { from, values: Float32Array.from(sums) };
  });
}

/**
 * Adds the share that passes each `stride`-th level, from the highest down to where the whole spread does. `known` has
 * the law's own shares from its top down, and grows as they are needed.
 */
function addSpread({ law, share, from, to }: Spread, peak: number, known: number[], out: Curve, stride: number): void {
  const beyond = to < Infinity ? law.shareFrom(to) : 0;
  const whole = law.shareFrom(from) - beyond;
  const top = Math.floor(levelOf(peak * topOf(law, RAREST)) / stride);
  const { values } = out;
  let at = Math.min(top - out.from, values.length - 1);
  for (let depth = top - out.from - at; at >= 0; at--, depth++) {
    while (known.length <= depth) known.push(law.shareFrom(effectAt((top - known.length) * stride) / peak));
    const passing = known[depth] - beyond;
    if (passing >= whole * (1 - 1e-9)) break;
    if (passing > 0) values[at] += share * passing;
  }
  for (; at >= 0; at--) values[at] += share * whole;
}

/** By vehicle. A policy only cuts and thins a vehicle's law, so the next policy reads the same shares. */
const recentKnown = createRecent<Map<number, number[]>>(18);

const recentShares = createRecent<Curve<Float32Array>>(1e7, ({ values }) => values.length + 100);

/** The share of a lane's crossings whose own greatest effect, at a lane factor of 1, passes each level. Exact. */
export function loneShares(course: Course, trucks: LaneTrucks): Curve<Float32Array> {
  return recentShares([course, trucks.population], JSON.stringify(trucks.tail), () => {
    const fixed = fixedShares(course, trucks);
    const peaks = lonePeaks(course, trucks.population.mix.fleet);
    const spreads = spreadsOf(trucks, peaks).filter(({ vehicle }) => peaks[vehicle] > 0);
    let [from, end] = fixed.values.length > 0 ? [fixed.from, fixed.from + fixed.values.length] : [Infinity, -Infinity];
    for (const { vehicle, law, to } of spreads) {
      from = Math.min(from, Math.floor(levelOf((peaks[vehicle] * Math.min(to, law.high)) / 8)));
      end = Math.max(end, Math.ceil(levelOf(peaks[vehicle] * Math.min(to, topOf(law, RAREST)))));
    }
    if (!(end > from)) return fixed;
    const stride = spreads.length > MOST_READ_CLOSELY ? WIDE_STRIDE : 1;
    const first = Math.floor(from / stride);
    const coarse = { from: first, values: new Float64Array(Math.ceil(end / stride) - first) };
    const known = recentKnown(
      [course, trucks.population.mix],
      `${stride} ${JSON.stringify(trucks.tail)}`,
      () => new Map(),
    );
    for (const spread of spreads) {
      const shares = known.get(spread.vehicle) ?? [];
      known.set(spread.vehicle, shares);
      addSpread(spread, peaks[spread.vehicle], shares, coarse, stride);
    }
    const values = new Float64Array(end - from);
    addRefined({ from, values }, coarse, stride);
    for (let level = from; level < fixed.from + fixed.values.length; level++)
      values[level - from] += fixed.values[Math.max(level - fixed.from, 0)] ?? 0;
    const common = Math.max(
      values.findLastIndex((share) => share >= COMMON),
      0,
    );
    values[common] = 1;
    return { from: from + common, values: Float32Array.from(values.subarray(common)) };
  });
}
