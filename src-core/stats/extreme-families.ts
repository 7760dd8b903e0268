import gammaln from "@stdlib/math-base-special-gammaln";
import { type Distribution, throughTails } from "./family.ts";
import { findCrossing } from "./find-root.ts";
import { tabulate } from "./tabulate.ts";

const EULER = 0.5772156649015329;
const GUMBEL_SD = Math.PI / Math.sqrt(6);

/** A generalised extreme value distribution. A positive shape is a heavy tail, and 0 is Gumbel's. */
export interface Gev {
  location: number;
  scale: number;
  shape: number;
}

/** The value whose reduced variate, −ln(−ln F), is y. */
export function gevFromReduced({ location, scale, shape }: Gev, y: number): number {
  return location + scale * (shape === 0 ? y : Math.expm1(shape * y) / shape);
}

/** The reduced variate of x: ±∞ outside the distribution's range. */
export function gevToReduced({ location, scale, shape }: Gev, x: number): number {
  const standard = (x - location) / scale;
  return shape === 0 ? standard : Math.log1p(Math.max(shape * standard, -1)) / shape;
}

function gevMoments({ location, scale, shape }: Gev) {
  // Near zero the exact forms cancel, and the first terms of their series are better.
  if (Math.abs(shape) < 1e-4) {
    return { mean: location + scale * (EULER + 0.98906 * shape), sd: scale * (GUMBEL_SD + 1.67756 * shape) };
  }
  const first = gammaln(1 - shape);
  const cov = shape < 0.5 ? Math.sqrt(Math.expm1(gammaln(1 - 2 * shape) - 2 * first)) : Infinity;
  return {
    mean: location + (scale * Math.expm1(first)) / shape,
    sd: (scale * Math.exp(first) * cov) / Math.abs(shape),
  };
}

export function gev(parameters: Gev): Distribution {
  const exceedances = (x: number) => Math.exp(-gevToReduced(parameters, x));
  const fromExceedances = (count: number) => gevFromReduced(parameters, -Math.log(count));
  const tails = {
    quantile: (p: number) => fromExceedances(-Math.log(p)),
    upperQuantile: (q: number) => fromExceedances(-Math.log1p(-q)),
  };
  return {
    ...gevMoments(parameters),
    ...tails,
    min: gevFromReduced(parameters, -Infinity),
    max: gevFromReduced(parameters, Infinity),
    isFixed: false,
    cdf: (x) => Math.exp(-exceedances(x)),
    survival: (x) => -Math.expm1(-exceedances(x)),
    fromNormal: tabulate(throughTails(tails)),
    sample: (random) => tails.upperQuantile(random.uniform()),
  };
}

export function gumbel(mean: number, sd: number): Distribution {
  const scale = sd / GUMBEL_SD;
  return gev({ location: mean - EULER * scale, scale, shape: 0 });
}

/** One over the shape of the Weibull distribution with this coefficient of variation. */
function weibullExponent(cov: number): number {
  if (cov < 1e-5) return cov / GUMBEL_SD;
  const shortfall = (exponent: number) => Math.log1p(cov * cov) - gammaln(1 + 2 * exponent) + 2 * gammaln(1 + exponent);
  return findCrossing(shortfall, { guess: Math.min(cov, 1), step: cov, min: 0, max: 1e3, tolerance: 0 });
}

export function weibull(mean: number, sd: number): Distribution {
  const exponent = weibullExponent(sd / mean);
  const scale = mean / Math.exp(gammaln(1 + exponent));
  const hazard = (x: number) => (Math.max(x, 0) / scale) ** (1 / exponent);
  const tails = {
    quantile: (p: number) => scale * (-Math.log1p(-p)) ** exponent,
    upperQuantile: (q: number) => scale * Math.abs(Math.log(q)) ** exponent,
  };
  return {
    ...tails,
    mean,
    sd,
    min: 0,
    max: Infinity,
    isFixed: false,
    cdf: (x) => -Math.expm1(-hazard(x)),
    survival: (x) => Math.exp(-hazard(x)),
    fromNormal: tabulate(throughTails(tails)),
    sample: (random) => scale * random.exponential() ** exponent,
  };
}
