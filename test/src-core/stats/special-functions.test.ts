import { expect, it } from "vitest";
import { clopperPearson } from "../../../src-core/stats/binomial.ts";
import { chiSquareSurvival } from "../../../src-core/stats/chi-square.ts";
import { findCrossing } from "../../../src-core/stats/find-root.ts";
import { gammaTail } from "../../../src-core/stats/incomplete-gamma.ts";
import { greatestNormal } from "../../../src-core/stats/maximum.ts";
import { normalCdf, normalPdf, normalQuantile } from "../../../src-core/stats/normal.ts";
import { studentQuantile } from "../../../src-core/stats/student.ts";

it("keeps Φ and its inverse accurate out to β = 30", () => {
  for (const z of [15, 20, 30]) {
    const millsSeries = (normalPdf(z) / z) * (1 - z ** -2 + 3 * z ** -4 - 15 * z ** -6 + 105 * z ** -8);
    expect(normalCdf(-z) / millsSeries).toBeCloseTo(1, 8);
    expect(normalQuantile(normalCdf(-z))).toBeCloseTo(-z, 11);
  }
  expect(normalQuantile(0.975)).toBeCloseTo(1.959963985, 8);
});

it("gives Student's quantiles as their closed forms and the normal limit do", () => {
  expect(studentQuantile(0.975, 1)).toBeCloseTo(Math.tan(0.475 * Math.PI), 10);
  expect(studentQuantile(0.1, 2)).toBeCloseTo(-0.8 / Math.sqrt(0.18), 10);
  expect(studentQuantile(0.975, 1e12)).toBeCloseTo(1.959963985, 8);
});

it("gives the chi-square tail of two degrees as an exponential", () => {
  expect(chiSquareSurvival(100, 2) / Math.exp(-50)).toBeCloseTo(1, 10);
  expect([chiSquareSurvival(0, 3), chiSquareSurvival(Infinity, 3)]).toEqual([1, 0]);
});

it.each([30, 499, 501, 40_000])("gives the tail of a gamma of shape %i as a sum of Poisson terms does", (shape) => {
  for (const z of [-2, 0, 0.001, 1.7, 8]) {
    const x = shape + z * Math.sqrt(shape);
    let [sum, logTerm] = [0, -x];
    for (let count = 0; count < shape; count++) {
      sum += Math.exp(logTerm);
      logTerm += Math.log(x / (count + 1));
    }
    expect(gammaTail(x, shape, "above") / sum).toBeCloseTo(1, 5);
    expect(gammaTail(x, shape, "below")).toBeCloseTo(1 - sum, 6);
  }
});

it("puts 2.5% of the binomial beyond each Clopper–Pearson bound", () => {
  const atMost = (hits, trials, p) => {
    let [sum, term] = [0, (1 - p) ** trials];
    for (let count = 0; count <= hits; count++) {
      sum += term;
      term *= ((trials - count) * p) / ((count + 1) * (1 - p));
    }
    return sum;
  };
  const [lower, upper] = clopperPearson(140, 1e7, 0.95);
  expect(atMost(140, 1e7, upper)).toBeCloseTo(0.025, 6);
  expect(atMost(139, 1e7, lower)).toBeCloseTo(0.975, 6);
  expect(clopperPearson(0, 1e6, 0.95)[1] / (1 - 0.025 ** 1e-6)).toBeCloseTo(1, 8);
});

it("keeps the far tail of the greatest of 10¹² draws", () => {
  expect(normalCdf(-greatestNormal(1e12)(7)) / (normalCdf(-7) / 1e12)).toBeCloseTo(1, 4);
  expect(normalCdf(greatestNormal(5)(-1.1)) ** 5).toBeCloseTo(normalCdf(-1.1), 6);
});

it("finds a crossing on a curve and on a jump, and says when there is none", () => {
  const search = { guess: 10, step: 1, min: -100, max: 100, tolerance: 1e-12 };
  expect(findCrossing((x) => 2 - x ** 3, search)).toBeCloseTo(Math.cbrt(2), 11);
  expect(findCrossing((x) => (x < 33.3 ? 1 : -1), search)).toBeCloseTo(33.3, 11);
  expect([findCrossing(() => 1, search), findCrossing(() => -1, search)]).toEqual([Infinity, -Infinity]);
});
