import { type Distribution, throughTails } from "./family.ts";
import { normalPdf } from "./normal.ts";
import { tabulate } from "./tabulate.ts";

const STEP = 1 / 8;

/** The mean and sd of a smooth function of a standard normal, by the trapezoid rule. */
export function momentsOf(fromNormal: (z: number) => number): { mean: number; sd: number } {
  const median = fromNormal(0);
  let first = 0;
  let second = 0;
  for (let z = -10; z <= 10; z += STEP) {
    const offset = fromNormal(z) - median;
    first += STEP * normalPdf(z) * offset;
    second += STEP * normalPdf(z) * offset * offset;
  }
  return { mean: median + first, sd: Math.sqrt(Math.max(0, second - first * first)) };
}

/** `whole`, given that it lies between the bounds. A fair share of it must lie there, as draws outside are rejected. */
export function truncate(whole: Distribution, { min = -Infinity, max = Infinity }): Distribution {
  const below = whole.cdf(min);
  const above = whole.survival(max);
  const kept = 1 - below - above;
  const within = (x: number) => Math.min(Math.max(x, min), max);
  const share = (mass: number) => Math.min(Math.max(mass / kept, 0), 1);
  const tails = {
    quantile: (p: number) => within(whole.quantile(Math.min(below + p * kept, 1))),
    upperQuantile: (q: number) => within(whole.upperQuantile(Math.min(above + q * kept, 1))),
  };
  return {
    ...momentsOf(throughTails(tails)),
    ...tails,
    min: within(whole.min),
    max: within(whole.max),
    isFixed: whole.isFixed,
    cdf: (x) => share(whole.cdf(x) - below),
    survival: (x) => share(whole.survival(x) - above),
    fromNormal: tabulate(throughTails(tails)),
    sample(random) {
      for (;;) {
        const x = whole.sample(random);
        if (x >= min && x <= max) return x;
      }
    },
  };
}
