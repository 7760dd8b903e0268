import betainc from "@stdlib/math-base-special-betainc";
import { type Distribution, throughTails } from "./family.ts";
import { findCrossing } from "./find-root.ts";
import { gammaTail } from "./incomplete-gamma.ts";
import { normalCdf } from "./normal.ts";
import { tabulate } from "./tabulate.ts";

const LOG_RANGE = 700;

/**
 * The t at which a rising probability reaches p. On logarithms of both, a far tail is nearly straight. The library's
 * own inverses lose digits there.
 */
function invert(rising: (t: number) => number, p: number, guess: number, step: number): number {
  if (p <= 0 || p >= 1) return p <= 0 ? -Infinity : Infinity;
  const shortfall = (t: number) => Math.log(p) - Math.log(rising(t));
  return findCrossing(shortfall, { guess, step, min: -LOG_RANGE, max: LOG_RANGE, tolerance: 1e-14 });
}

export function gamma(mean: number, sd: number): Distribution {
  const shape = (mean / sd) ** 2;
  const scale = mean / shape;
  const cdf = (x: number) => gammaTail(x / scale, shape, "below");
  const survival = (x: number) => gammaTail(x / scale, shape, "above");
  const step = Math.min(sd / mean, 1);
  const tails = {
    quantile: (p: number) => mean * Math.exp(invert((t) => cdf(mean * Math.exp(t)), p, 0, step)),
    upperQuantile: (q: number) => mean * Math.exp(-invert((t) => survival(mean * Math.exp(-t)), q, 0, step)),
  };
  return {
    ...tails,
    mean,
    sd,
    min: 0,
    max: Infinity,
    isFixed: false,
    cdf,
    survival,
    fromNormal: tabulate(throughTails(tails)),
    sample: (random) => scale * random.gamma(shape),
  };
}

const logistic = (t: number) => 1 / (1 + Math.exp(-t));

function standardBetaQuantile(p: number, a: number, b: number): number {
  return logistic(invert((t) => betainc(logistic(t), a, b), p, Math.log(a / b), Math.sqrt(1 / a + 1 / b)));
}

export function beta(a: number, b: number, min: number, max: number): Distribution {
  const width = max - min;
  const share = (distance: number) => Math.min(Math.max(distance / width, 0), 1);
  const tails = {
    quantile: (p: number) => min + width * standardBetaQuantile(p, a, b),
    upperQuantile: (q: number) => max - width * standardBetaQuantile(q, b, a),
  };
  const fromNormal = tabulate(throughTails(tails));
  return {
    ...tails,
    mean: min + (width * a) / (a + b),
    sd: (width * Math.sqrt((a * b) / (a + b + 1))) / (a + b),
    min,
    max,
    isFixed: false,
    cdf: (x) => betainc(share(x - min), a, b),
    survival: (x) => betainc(share(max - x), b, a),
    fromNormal,
    sample(random) {
      const first = random.gamma(a);
      const sum = first + random.gamma(b);
      // With tiny shapes both gammas can underflow.
      return sum > 0 ? min + (width * first) / sum : fromNormal(random.normal());
    },
  };
}

export function uniform(min: number, max: number): Distribution {
  const width = max - min;
  const share = (distance: number) => Math.min(Math.max(distance / width, 0), 1);
  return {
    mean: (min + max) / 2,
    sd: width / Math.sqrt(12),
    min,
    max,
    isFixed: false,
    cdf: (x) => share(x - min),
    survival: (x) => share(max - x),
    quantile: (p) => min + width * p,
    upperQuantile: (q) => max - width * q,
    fromNormal: (z) => (z < 0 ? min + width * normalCdf(z) : max - width * normalCdf(-z)),
    sample: (random) => min + width * random.uniform(),
  };
}
