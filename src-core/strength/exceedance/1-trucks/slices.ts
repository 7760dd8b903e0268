import { firstAbove } from "../../../base/first-above.ts";
import type { Fleet } from "../../../vehicle/fleet.ts";
import { multipliedScale } from "../../../vehicle/weight-scale.ts";
import type { TailedMix } from "../../../vehicle/weight-tail.ts";
import { type Drawn, type Spread, topOf } from "./crossings.ts";
import { type Banding, EFFECT, GROSS_KG, SUMS, VIOLATES, WHEELBASE_M } from "./sort-fixed.ts";

/** A truck rarer than this is counted alone, but takes no part in meetings. */
const RAREST = 1e-18;
/** A slice holds no more of its law than this, so that the law bends little within it. It bends most where it begins. */
const mostInSlice = (shareFrom: number) => Math.min(0.1, 1e-4 + 5 * (1 - shareFrom));

/** A spread that is banded by another law than its own, whose scale for a rarity is then `ownScale`. */
export type AimedSpread = Spread & { ownScale: ((rarer: number) => number) | null };

/**
 * One sample serves all the laws of the tail, and the heavier turn on rarer trucks than the median does. So the tail's
 * trucks are banded by this quantile of its laws.
 */
const AIM = 0.85;

export function aimed(spread: Spread, { tail }: TailedMix): AimedSpread {
  const { vehicle, law, from, to } = spread;
  const place = tail?.places[vehicle] ?? -1;
  if (!tail || place < 0 || to < Infinity) return { ...spread, ownScale: null };
  const [own, aim] = [tail.scalesAt(0.5)[place], tail.scalesAt(AIM)[place]];
  const weightFactor = law.high / own.high;
  return {
    ...spread,
    law: weightFactor === 1 ? aim : multipliedScale(aim, weightFactor),
    from: weightFactor * aim.upperQuantile(law.shareFrom(from)),
    ownScale: (rarer) => weightFactor * own.upperQuantile(rarer),
  };
}

/** The parts of the spreads that are of one kind. */
export interface Slices {
  spreads: AimedSpread[];
  /** Four numbers each: the scales between which it lies, and the shares of its law from each of those up. */
  ends: number[];
  /** The share of each and of those before it. */
  running: number[];
}

const topScaleOf = ({ law, to }: Spread) => Math.min(to, topOf(law, RAREST));

export const greatestSpread = (spreads: Spread[], peaks: Float32Array): number =>
  spreads.reduce((most, spread) => Math.max(most, peaks[spread.vehicle] * topScaleOf(spread)), 0);

/** By kind, where it has any. Adds their traits to `sums`. */
export function sliceSpreads(
  spreads: AimedSpread[],
  peaks: Float32Array,
  { grossKg, wheelbaseM }: Fleet,
  { width, bands, kinds, layoutOf }: Banding,
  sums: Float64Array,
): (Slices | null)[] {
  const byKind = new Array<Slices | null>(kinds).fill(null);
  const shares = new Float64Array(kinds);
  for (const spread of spreads) {
    const { law, vehicle, share, violates } = spread;
    const top = topScaleOf(spread);
    let { from } = spread;
    let shareFrom = law.shareFrom(from);
    for (let band = Math.min(Math.floor((peaks[vehicle] * from) / width), bands - 1); from < top; ) {
      const edge = band === bands - 1 ? top : Math.min(((band + 1) * width) / peaks[vehicle], top);
      let to = edge;
      let shareTo = law.shareFrom(to);
      while (!spread.ownScale && shareFrom - shareTo > mostInSlice(shareFrom) && to - from > 1e-4 * to) {
        to = (from + to) / 2;
        shareTo = law.shareFrom(to);
      }
      if (shareFrom > shareTo) {
        const kind = layoutOf[vehicle] * bands + band;
        const part = share * (shareFrom - shareTo);
        byKind[kind] ??= { spreads: [], ends: [], running: [] };
        shares[kind] += part;
        byKind[kind].spreads.push(spread);
        byKind[kind].ends.push(from, to, shareFrom, shareTo);
        byKind[kind].running.push(shares[kind]);
        sums[SUMS * kind + EFFECT] += (part * peaks[vehicle] * (from + to)) / 2;
        sums[SUMS * kind + GROSS_KG] += (part * grossKg[vehicle] * (from + to)) / 2;
        sums[SUMS * kind + WHEELBASE_M] += part * wheelbaseM[vehicle];
        sums[SUMS * kind + VIOLATES] += part * +violates;
      }
      if (to === edge) band++;
      from = to;
      shareFrom = shareTo;
    }
  }
  return byKind;
}

const REFINEMENTS = 2;

/**
 * The scale in a slice that `rarer` of the law reach, by the secant method. A first guess alone would leave every truck
 * a little light, and a dozen such trucks raise β.
 */
function scaleIn({ law }: Spread, ends: number[], at: number, rarer: number): number {
  const from = ends[at];
  const to = ends[at + 1];
  // A law falls about exponentially, but for where it ends.
  const isLog = ends[at + 3] > 0;
  const missOf = (share: number) => (isLog ? Math.log(share / rarer) : share - rarer);
  let before = from;
  let missBefore = missOf(ends[at + 2]);
  let scale = to;
  let miss = missOf(ends[at + 3]);
  for (let step = 0; miss !== missBefore; step++) {
    const next = Math.min(Math.max(scale - (miss * (scale - before)) / (miss - missBefore), from), to);
    if (step === REFINEMENTS || Math.abs(next - scale) < 1e-4 * next) return next;
    before = scale;
    missBefore = miss;
    scale = next;
    miss = missOf(law.shareFrom(scale));
  }
  return scale;
}

/** `which` picks a slice and `place` a scale in it, each from 0 to 1. */
export function drawSlice({ spreads, ends, running }: Slices, which: number, place: number, out: Drawn): void {
  const slice = Math.min(firstAbove(running, which * running[running.length - 1]), running.length - 1);
  const spread = spreads[slice];
  out.vehicle = spread.vehicle;
  out.violates = spread.violates;
  out.rarer = place * ends[4 * slice + 3] + (1 - place) * ends[4 * slice + 2];
  out.scale = spread.ownScale ? spread.ownScale(out.rarer) : scaleIn(spread, ends, 4 * slice, out.rarer);
}
