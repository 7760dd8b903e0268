import { describe, expect, it } from "vitest";
import { gev, gevFromReduced } from "../../../src-core/stats/extreme-families.ts";
import { Random } from "../../../src-core/stats/random.ts";
import { ksP, percentileInterval, plausibleFits } from "../../../src-core/strength/maxima/bootstrap.ts";
import { fitGev, GREATEST_SHAPE } from "../../../src-core/strength/maxima/fit-gev.ts";
import { fitTail, tailOf as tailAbovePile } from "../../../src-core/strength/maxima/tail-fit.ts";

function tailOf(shape, seed, count = 253, kept = 32) {
  const { sample } = gev({ location: 1000, scale: 40, shape });
  const random = new Random(seed, "test", 0);
  const values = Array.from({ length: count }, () => sample(random)).sort((a, b) => b - a);
  return { values: values.slice(0, kept), count };
}

function logLikelihood({ values, count }, { location, scale, shape }) {
  const t = (x) =>
    shape === 0 ? Math.exp((location - x) / scale) : (1 + (shape * (x - location)) / scale) ** (-1 / shape);
  const seen = values.reduce((sum, x) => sum + (1 + shape) * Math.log(t(x)) - t(x) - Math.log(scale), 0);
  return seen - (count - values.length) * t(values.at(-1));
}

describe("the maximum likelihood fit", () => {
  it("is not thrown by values far from zero", () => {
    const standard = [
      0.87, 0.87, 1.29, 1.5, 1.7, 0.66, 1.5, 0.5, 1, 1.25, 2.3, 1.03, 2.85, 0.68, 1.74, 1.94, 0.63, 2.04, 1.2, 0.64,
    ];
    const values = standard.map((x) => 5000 + 1000 * x).sort((a, b) => b - a);
    expect(fitGev({ values, count: 20 }, GREATEST_SHAPE)).toEqual({
      shape: expect.closeTo(0.1219, 3),
      location: expect.closeTo(5993.8, 0),
      scale: expect.closeTo(449.2, 0),
    });
  });

  it.each([-0.3, 0, 0.2])("is a peak of the censored likelihood, for tails of shape %d", (shape) => {
    for (let seed = 0; seed < 10; seed++) {
      const tail = tailOf(shape, seed, 253, 76);
      for (const [greatest, keys] of [
        [null, ["location", "scale"]],
        [GREATEST_SHAPE, ["location", "scale", "shape"]],
      ]) {
        const fit = fitGev(tail, greatest);
        for (const [key, step] of keys.flatMap((each) => [
          [each, -1e-3],
          [each, 1e-3],
        ])) {
          expect(logLikelihood(tail, { ...fit, [key]: fit[key] + step })).toBeLessThan(logLikelihood(tail, fit));
        }
      }
    }
  });

  it("is Gumbel's when a bounded fit meets a heavy tail", () => {
    const tail = tailOf(0.4, 1, 1000, 300);
    expect(fitGev(tail, 0)).toEqual(fitGev(tail, null));
  });

  it("stays finite, with its bound above the data, on a few tied values", () => {
    for (const values of [
      [2, 1, 1],
      [2, 2, 1],
      [5, 5, 5, 5, 5, 1],
      [9, 1, 1, 1, 1, 1],
    ]) {
      for (const family of ["GUMBEL", "WEIBULL", "GEV", "AUTO"]) {
        const { location, scale, shape, upperBound } = fitTail({ values, count: 10 }, family, 1);
        expect([location, scale, shape].every(Number.isFinite)).toBe(true);
        expect(upperBound ?? Infinity).toBeGreaterThanOrEqual(values[0]);
      }
    }
  });
});

it.each([1, 2, 8, 20])("does not let a pile of maxima at a limit hide the %i days above it", (above) => {
  const { values } = tailOf(0, 1);
  const piled = values.map((value, rank) => (rank >= above && rank < above + 12 ? values[above] : value));
  const tail = tailAbovePile(piled, 253, "TWO_ROOT_N");
  expect(tail.values).toEqual(values.slice(0, above + 1));
  for (const family of ["GUMBEL", "AUTO", "GEV"]) {
    expect(gevFromReduced(fitTail(tail, family, 1), Math.log(1e6))).toBeGreaterThanOrEqual(0.999 * values[0]);
  }
  expect(tailAbovePile(values, 253, "TWO_ROOT_N").values).toEqual(values);
});

describe("the Kolmogorov–Smirnov test", () => {
  it("rejects about one true fit in ten at the 10% level", () => {
    const ps = Array.from({ length: 200 }, (_, seed) =>
      ksP(tailOf(0, seed), fitGev(tailOf(0, seed), null), null, seed),
    );
    expect(Math.abs(ps.filter((p) => p <= 0.1).length - 20)).toBeLessThan(12);
  });

  it("makes AUTO choose the bounded family for a plainly bounded tail", () => {
    const fit = fitTail(tailOf(-0.5, 1, 1000, 300), "AUTO", 1);
    expect(fit).toMatchObject({ family: "WEIBULL", upperBound: expect.closeTo(1080, -1) });
    expect(fit.rejectedKsP).toBeLessThan(0.02);
  });
});

it.each([
  ["a Gumbel", 0, null, 200],
  ["a bounded", -0.15, 0, 60],
  ["a free", 0, GREATEST_SHAPE, 60],
])(
  "the bootstrap of %s fit to one year covers the true 50-year level about 19 times in 20",
  (_, shape, greatest, seeds) => {
    const levelOf = (fit) => gevFromReduced(fit, Math.log(50 * 253));
    const truth = levelOf({ location: 1000, scale: 40, shape });
    let covered = 0;
    for (let seed = 0; seed < seeds; seed++) {
      const tail = tailOf(shape, seed);
      const { lower, upper } = percentileInterval(
        levelOf(fitGev(tail, greatest)),
        plausibleFits(tail, greatest, seed).map(levelOf),
        0.95,
      );
      if (lower <= truth && truth <= upper) covered++;
    }
    expect(Math.abs(covered / seeds - 0.95)).toBeLessThan(2.5 * Math.sqrt((0.95 * 0.05) / seeds));
  },
);
