import { describe, expect, it } from "vitest";
import { createDistribution } from "../../../src-core/stats/distribution.ts";
import { normalCdf, normalPdf } from "../../../src-core/stats/normal.ts";
import { Random } from "../../../src-core/stats/random.ts";

const mixture = [
  { share: 0.7, distribution: { normal: { mean: 10, sd: 1 } } },
  { share: 0.3, distribution: { gamma: { mean: 30, sd: 5 } } },
];
const continuous = {
  normal: { normal: { mean: 10, sd: 2 } },
  lognormal: { lognormal: { mean: 219, sd: 84, shift: 51 } },
  "truncated lognormal": { lognormal: { mean: 219, sd: 84, shift: 51, max: 350 } },
  gumbel: { gumbel: { mean: 10, sd: 2 } },
  uniform: { uniform: { min: -1, max: 3 } },
  "bounded GEV": { gev: { location: 800, scale: 40, shape: -0.1 } },
  "heavy GEV": { gev: { location: 800, scale: 40, shape: 0.1 } },
  "nearly Gumbel GEV": { gev: { location: 0, scale: 1, shape: 5e-5 } },
  beta: { beta: { alpha: 2, beta: 4, min: 51, max: 557 } },
  gamma: { gamma: { mean: 10, sd: 4 } },
  "narrow gamma": { gamma: { mean: 10, sd: 0.05 } },
  weibull: { weibull: { mean: 10, sd: 3 } },
  mixture: { mixture },
};

describe.each(Object.entries(continuous))("a %s distribution", (_, input) => {
  const distribution = createDistribution(input);
  const { cdf, survival, quantile, upperQuantile, fromNormal, mean, sd } = distribution;

  it("inverts both of its tails", () => {
    for (const p of [1e-9, 1e-4, 0.3, 0.9]) {
      expect(cdf(quantile(p)) / p).toBeCloseTo(1, 5);
      expect(survival(upperQuantile(p)) / p).toBeCloseTo(1, 5);
    }
  });

  it("maps a standard normal to the same quantile", () => {
    for (let z = 0.013; z < 6; z += 0.31) {
      expect(cdf(fromNormal(-z)) / normalCdf(-z)).toBeCloseTo(1, 3);
      expect(survival(fromNormal(z)) / normalCdf(-z)).toBeCloseTo(1, 3);
    }
  });

  it("stays finite, in order and within its bounds far out", () => {
    const values = [-60, -37, -20, 0, 20, 37, 60].map(fromNormal);
    expect(values.every((x) => Number.isFinite(x) && x >= distribution.min && x <= distribution.max)).toBe(true);
    expect(values).toEqual(values.toSorted((a, b) => a - b));
  });

  it("has the moments that integration gives", () => {
    let [first, second] = [0, 0];
    for (let z = -9; z < 9; z += 0.002) {
      const standard = (fromNormal(z) - mean) / sd;
      first += 0.002 * normalPdf(z) * standard;
      second += 0.002 * normalPdf(z) * standard ** 2;
    }
    expect(first).toBeCloseTo(0, 3);
    expect(second).toBeCloseTo(1, 2);
  });

  it("draws samples that pass a Kolmogorov–Smirnov test", () => {
    const random = new Random(1, "test", 0);
    const sorted = Array.from({ length: 5000 }, () => cdf(distribution.sample(random))).sort((a, b) => a - b);
    const distance = Math.max(...sorted.map((p, rank) => Math.abs(p - (rank + 0.5) / sorted.length)));
    expect(distance * Math.sqrt(sorted.length)).toBeLessThan(1.95);
  });
});

describe("a distribution", () => {
  it("takes a lognormal's mean and sd with the shift and before truncation", () => {
    const whole = createDistribution(continuous.lognormal);
    const cut = createDistribution(continuous["truncated lognormal"]);
    expect([whole.mean, whole.sd, whole.min]).toEqual([219, 84, 51]);
    expect(cut.cdf(200)).toBeCloseTo(whole.cdf(200) / whole.cdf(350), 12);
  });

  it("is fixed when its sd is zero", () => {
    for (const family of ["normal", "lognormal", "gumbel", "gamma", "weibull"]) {
      const { isFixed, fromNormal } = createDistribution({ [family]: { mean: 7, sd: 0 } });
      expect([isFixed, fromNormal(3)]).toEqual([true, 7]);
    }
  });

  it("jumps between the fixed parts of a mixture at their shares", () => {
    const { fromNormal } = createDistribution({
      mixture: [1, 5, 9].map((fixed, index) => ({ share: [0.1, 0.8, 0.1][index], distribution: { fixed } })),
    });
    [-1.2816, -1.2815, 1.2815, 1.2816].forEach((z, index) => {
      expect(fromNormal(z)).toBeCloseTo([1, 5, 5, 9][index], 10);
    });
  });
});
