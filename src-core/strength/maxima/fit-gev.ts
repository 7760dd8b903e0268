import type { Gev } from "../../stats/extreme-families.ts";
import { findCrossing } from "../../stats/find-root.ts";

/** The greatest values of a sample, falling, and not all equal. The others are censored at the last of them. */
export interface Tail {
  values: ArrayLike<number>;
  /** The size of the whole sample. */
  count: number;
}

/** Below this shape the likelihood has no maximum; above the other the mean is all but infinite. */
export const LEAST_SHAPE = -1;
export const GREATEST_SHAPE = 0.9;

/** The censored Gumbel fit of excesses over the threshold, by Newton's method on the likelihood in 1 / scale. */
function fitExcesses(excesses: Float64Array, censored: number): { rate: number; sum: number } {
  let mean = 0;
  for (const excess of excesses) mean += excess / excesses.length;
  let rate = 1 / mean;
  for (let step = 0; ; step++) {
    let sum = censored;
    let first = 0;
    let second = 0;
    for (const excess of excesses) {
      const term = Math.exp(-rate * excess);
      sum += term;
      first += term * excess;
      second += term * excess * excess;
    }
    const change = (1 / rate - mean + first / sum) / (1 / rate ** 2 + second / sum - (first / sum) ** 2);
    if (!(Math.abs(change) > 1e-9 * rate) || step === 50) return { rate, sum };
    rate = Math.max(rate + change, rate / 2);
  }
}

/**
 * The maximum likelihood GEV with its shape at most `greatestShape`, or the Gumbel fit if that is null.
 * With the excesses x scaled to [0, 1], ln(1 + θx) / θ is Gumbel for one θ, so only θ needs a search, and the answer
 * depends on no starting point or unit.
 */
export function fitGev({ values, count }: Tail, greatestShape: number | null): Gev {
  const kept = values.length;
  const threshold = values[kept - 1];
  const range = values[0] - threshold;
  const scaled = new Float64Array(kept);
  for (let i = 0; i < kept; i++) scaled[i] = (values[i] - threshold) / range;
  const bent = new Float64Array(kept);

  function fitAt(theta: number) {
    for (let i = 0; i < kept; i++) bent[i] = theta === 0 ? scaled[i] : Math.log1p(theta * scaled[i]) / theta;
    return fitExcesses(bent, count - kept);
  }

  /** The slope of the profile likelihood in θ, forced to point back into the allowed shapes. */
  function slope(logOnePlusTheta: number): number {
    const theta = Math.expm1(logOnePlusTheta);
    const { rate, sum } = fitAt(theta);
    if (theta / rate < LEAST_SHAPE) return kept;
    if (theta / rate > GREATEST_SHAPE) return -kept;
    let total = 0;
    for (let i = 0; i < kept; i++) {
      const x = scaled[i];
      const ratio = x / (1 + theta * x);
      const change = Math.abs(theta) < 1e-5 ? x * x * ((2 * theta * x) / 3 - 0.5) : (ratio - bent[i]) / theta;
      total -= rate * change * (1 - (kept / sum) * Math.exp(-rate * bent[i])) + ratio;
    }
    return total;
  }

  const search = { guess: 0, step: 0.4, min: -30, max: greatestShape === 0 ? 0 : 30, tolerance: 1e-6 };
  const found = greatestShape === null ? 0 : findCrossing(slope, search);
  const theta = Math.expm1(Math.min(Math.max(found, search.min), search.max));
  const { rate, sum } = fitAt(theta);
  const mode = Math.log(kept / sum) / rate;
  return {
    location: threshold + range * (theta === 0 ? mode : Math.expm1(theta * mode) / theta),
    scale: (range * Math.exp(theta * mode)) / rate,
    shape: theta / rate,
  };
}
