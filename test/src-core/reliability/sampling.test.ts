import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { runToEnd } from "../../../src-core/job/run-to-end.ts";
import { findBoundary } from "../../../src-core/reliability/design-points.ts";
import { SOUND } from "../../../src-core/reliability/limit-state.ts";
import { pairProbability } from "../../../src-core/reliability/pair-probability.ts";
import { safeHalfWidth } from "../../../src-core/reliability/safe-box.ts";
import { createSamplingJob } from "../../../src-core/reliability/sampling.ts";
import { createDistribution } from "../../../src-core/stats/distribution.ts";
import { normalCdf, normalQuantile } from "../../../src-core/stats/normal.ts";

const plane = (beta) => ({
  variables: ["a", "b"],
  modes: 1,
  monotone: true,
  margin: (u) => beta - 0.6 * u[0] + 0.8 * u[1],
});

function sample(limitState, estimator = "AUTO", precision = {}) {
  const options = { confidence: 0.95, betaHalfWidth: 0.01, maxSamples: 1e7, ...precision };
  return runToEnd(createSamplingJob(limitState, { seed: 1, purpose: "test", estimator, precision: options }));
}

const expectBeta = ({ beta }, exact) => expect(Math.abs(beta.value - exact)).toBeLessThan(beta.upper - beta.lower);

describe("FORM", () => {
  it("finds the design point of a boundary that curves too sharply for a full step", () => {
    const { points } = findBoundary((u) => 4 - u[0] + 2 * (u[1] - 1) ** 2, 2);
    const distances = Array.from({ length: 2000 }, (_, i) => Math.hypot(4 + 2 * (i / 1000 - 1) ** 2, i / 1000));
    expect(points[0].distance).toBeCloseTo(Math.min(...distances), 3);
  });

  it("leaves out the variables that a margin ignores", () => {
    expect(findBoundary((u) => 3 - u[2], 4).variables).toEqual([2]);
  });
});

describe("importance sampling", () => {
  it.each([-8, -3, 2.5, 6.4, 15, 29])("finds β = %d to the half-width asked for", (beta) => {
    const found = sample(plane(beta));
    expectBeta(found, beta);
    expect(found).toMatchObject({ method: "IMPORTANCE", converged: true, stoppedBy: "PRECISION", warnings: [] });
    expect(found.importance).toEqual([
      { name: "b", share: expect.closeTo(0.64, 3) },
      { name: "a", share: expect.closeTo(0.36, 3) },
    ]);
  });

  it("gives every mode its own β, however far behind the first", () => {
    const betas = [5, 5.1, 12, 20];
    const found = sample({ variables: ["a", "b", "c", "d"], modes: 4, margin: (u, mode) => betas[mode] - u[mode] });
    for (const [mode, beta] of betas.entries()) expectBeta(found.modes[mode], beta);
    expectBeta(found, -normalQuantile(normalCdf(-5) + normalCdf(-5.1)));
  });

  it("finds the failures that hide in a rare part of a mixture", () => {
    const parts = [1 - 1e-6, 1e-6].map((share, i) => ({ share, distribution: { normal: { mean: [9, 3][i], sd: 1 } } }));
    const { fromNormal } = createDistribution({ mixture: parts });
    const found = sample({ variables: ["r", "s"], modes: 1, margin: (u) => fromNormal(u[0]) - u[1] });
    expectBeta(found, -normalQuantile(normalCdf(-9 / Math.SQRT2) + 1e-6 * normalCdf(-3 / Math.SQRT2)));
  });

  it("finds the corner in which two bounded variables fail", () => {
    const found = sample({ variables: ["a", "b"], modes: 1, margin: (u) => normalCdf(u[0]) + normalCdf(u[1]) - 1e-4 });
    expectBeta(found, -normalQuantile(0.5e-8));
  });

  it("weighs a rare condition in which failure is likely", () => {
    const conditions = [1e-8, 0.2].map((probability, mode) => ({ probability, modes: [mode] }));
    const margin = (u, mode, condition) => (condition === mode ? [-1, 5.5][mode] : 8) - u[0];
    const found = sample({ variables: ["a"], modes: 2, margin, conditions });
    expectBeta(found, -normalQuantile(1e-8 * normalCdf(1) + 0.2 * normalCdf(-5.5)));
  });

  it("finds the survival of two modes that each nearly always fail", () => {
    const found = sample({ variables: ["a", "b"], modes: 2, margin: (u, mode) => u[mode] - 3 });
    expectBeta(found, normalQuantile(normalCdf(-3) ** 2));
  });

  it.each([
    [1, { pf: { value: 0, lower: 0 }, beta: { value: null, lower: expect.closeTo(30, 9), upper: null } }],
    [-1, { pf: { value: 1, upper: 1 }, beta: { value: null, lower: null, upper: expect.closeTo(-30, 9) } }],
  ])("gives only a bound, at once, when the margin is always near %d", (side, expected) => {
    const found = sample({ variables: ["a"], modes: 1, margin: (u) => side + 0.5 * normalCdf(u[0]) });
    expect(found).toMatchObject({ ...expected, converged: false, warnings: [expect.stringContaining("only a bound")] });
    expect(found.samples).toBeLessThan(20_000);
  });
});

describe("counting", () => {
  it("is what AUTO picks when failures are common", () => {
    const found = sample(plane(1));
    expect(found.method).toBe("CRUDE");
    expectBeta(found, 1);
  });

  it.each([1, 4097, 100_001])("draws exactly %i samples when asked", (samples) => {
    const found = sample(plane(-40), "CRUDE", { samples });
    expect(found).toMatchObject({ samples, failures: samples, stoppedBy: "REQUESTED_COUNT" });
  });

  it("stops at the budget, and says so", () => {
    const found = sample(plane(7), "CRUDE", { maxSamples: 50_000 });
    expect(found).toMatchObject({ samples: 50_000, failures: 0, stoppedBy: "BUDGET", converged: false });
    expect(found.warnings).toEqual([expect.stringContaining("None of 50000"), expect.stringContaining("budget")]);
  });

  const number = (min, max) => fc.double({ min, max, noNaN: true });
  const modes = fc.array(fc.tuple(number(1, 3), fc.array(number(-1, 1), { minLength: 3, maxLength: 3 })), {
    minLength: 1,
    maxLength: 3,
  });
  const limitStateOf = (list) => ({
    variables: ["a", "b", "c"],
    modes: list.length,
    monotone: true,
    conditions: [{ probability: 0.3, modes: [0] }],
    margin(u, mode, condition) {
      const [reserve, [a, b, c]] = list[mode];
      return (condition === mode ? 0.8 : 1) * reserve + a * u[0] + b * Math.expm1(u[1] / 2) + c * Math.tanh(u[2]);
    },
  });

  it("skips only a cube in which no corner fails", () => {
    const property = fc.property(modes, (list) => {
      const limitState = limitStateOf(list);
      const halfWidth = safeHalfWidth(limitState);
      expect(halfWidth).toBeGreaterThan(0);
      for (let corner = 0; corner < 8; corner++) {
        const u = [1, 2, 4].map((bit) => (corner & bit ? halfWidth : -halfWidth));
        const margins = [SOUND, 0].flatMap((condition) => list.map((_, mode) => limitState.margin(u, mode, condition)));
        expect(Math.min(...margins)).toBeGreaterThan(0);
      }
    });
    fc.assert(property, { seed: 1 });
  });

  it("counts as many failures, within chance, as evaluating every sample does", () => {
    const property = fc.property(modes, (list) => {
      const [skipping, plain] = [true, false].map((monotone) =>
        sample({ ...limitStateOf(list), monotone }, "CRUDE", { samples: 100_000 }),
      );
      for (const [mode, { failures }] of plain.modes.entries()) {
        const other = skipping.modes[mode].failures;
        expect(Math.abs(other - failures)).toBeLessThanOrEqual(4 * Math.sqrt(other + failures));
      }
    });
    fc.assert(property, { seed: 1, numRuns: 20 });
  });
});

it("integrates over two variables, far into the tail and across a fixed one", () => {
  expect(pairProbability((x, y) => 12 - 0.6 * x - 0.8 * y, 0.25) / normalCdf(-12)).toBeCloseTo(1, 3);
  expect(pairProbability((x) => 6 - x, 0.25) / normalCdf(-6)).toBeCloseTo(1, 3);
  expect(pairProbability((x, y) => 6 - Math.max(x, y), 0.25) / (2 * normalCdf(-6))).toBeCloseTo(1, 3);
});
