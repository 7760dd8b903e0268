import { firstAbove } from "../../../base/first-above.ts";
import type { Fleet } from "../../../vehicle/fleet.ts";
import { multipliedScale } from "../../../vehicle/weight-scale.ts";
import type { TailedMix } from "../../../vehicle/weight-tail.ts";
import { type Drawn, type Spread, topOf } from "./crossings.ts";
import { type Banding, EFFECT, GROSS_KG, SUMS, VIOLATES, WHEELBASE_M } from "./sort-fixed.ts";

/** A truck rarer than this is counted alone, but takes no part in meetings. */
const RAREST = 1e-18;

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
    for (let band = Math.min(Math.floor((peaks[vehicle] * from) / width), bands - 1); from < top; band++) {
      const to = band === bands - 1 ? top : Math.min(((band + 1) * width) / peaks[vehicle], top);
      const shareTo = law.shareFrom(to);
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
      from = to;
      shareFrom = shareTo;
    }
  }
  return byKind;
}

/** `which` picks a slice and `place` a scale in it, each from 0 to 1. */
export function drawSlice({ spreads, ends, running }: Slices, which: number, place: number, out: Drawn): void {
  const slice = Math.min(firstAbove(running, which * running[running.length - 1]), running.length - 1);
  const from = ends[4 * slice];
  const shareFrom = ends[4 * slice + 2];
  const shareTo = ends[4 * slice + 3];
  const { vehicle, violates, ownScale } = spreads[slice];
  out.vehicle = vehicle;
  out.violates = violates;
  out.rarer = shareTo + (1 - place) * (shareFrom - shareTo);
  if (ownScale) {
    out.scale = ownScale(out.rarer);
    return;
  }
  // A slice is narrow, so the law is taken as exponential within it, or as even where it ends.
  const fall = shareTo > RAREST * 1e-3 && shareTo > 1e-3 * shareFrom ? Math.log(shareTo / shareFrom) : 0;
  const along = fall < -1e-6 ? Math.log1p(place * Math.expm1(fall)) / fall : place;
  out.scale = from + along * (ends[4 * slice + 1] - from);
}
