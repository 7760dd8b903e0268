import type { DistributionInput } from "./distribution-input.ts";
import { gev, gumbel, weibull } from "./extreme-families.ts";
import { type Distribution, fixed } from "./family.ts";
import { beta, gamma, uniform } from "./gamma-families.ts";
import { mixture } from "./mixture.ts";
import { lognormal, normal } from "./normal-families.ts";
import { truncate } from "./truncate.ts";

export type { Distribution };

/** A spread below this share of the mean is lost in rounding. */
const NEGLIGIBLE_COV = 1e-14;

export function createDistribution(input: DistributionInput): Distribution {
  const moments = input.normal ?? input.lognormal ?? input.gumbel ?? input.gamma ?? input.weibull;
  if (moments && moments.sd <= NEGLIGIBLE_COV * Math.abs(moments.mean)) return fixed(moments.mean);
  if (input.normal) return normal(input.normal.mean, input.normal.sd);
  if (input.lognormal) {
    const { mean, sd, shift = 0, max } = input.lognormal;
    const whole = lognormal(mean, sd, shift);
    return max === undefined ? whole : truncate(whole, { max });
  }
  if (input.gumbel) return gumbel(input.gumbel.mean, input.gumbel.sd);
  if (input.uniform) return uniform(input.uniform.min, input.uniform.max);
  if (input.gev) return gev(input.gev);
  if (input.beta) return beta(input.beta.alpha, input.beta.beta, input.beta.min, input.beta.max);
  if (input.gamma) return gamma(input.gamma.mean, input.gamma.sd);
  if (input.weibull) return weibull(input.weibull.mean, input.weibull.sd);
  if (input.mixture) {
    return mixture(input.mixture.map((part) => ({ ...part, distribution: createDistribution(part.distribution) })));
  }
  return fixed(input.fixed);
}
