import fc from "fast-check";
import { expect, test } from "vitest";
import { lengthOf, momentLine, reactionLine, shearLine, supportsAtM } from "../../../src-core/beam/continuous-beam.ts";
import { isSymmetric, mirrored, ordinateAt, tableLine } from "../../../src-core/beam/influence-line.ts";

const between = (min, max) => fc.integer({ min: 1000 * min, max: 1000 * max }).map((n) => n / 1000);
const beams = fc.array(fc.tuple(between(3, 60), between(0.2, 5)), { minLength: 1, maxLength: 6 }).map((spans) => ({
  spansM: spans.map(([span]) => span),
  relativeStiffness: spans.map(([, stiffness]) => stiffness),
}));
const fractions = fc.integer({ min: 1, max: 996 }).map((n) => n / 997);
const reactionsUnder = (beam, loadM) =>
  supportsAtM(beam).map((_, support) => ordinateAt(reactionLine(beam, support), loadM));

test("two equal spans give the textbook coefficients", () => {
  const beam = { spansM: [20, 20] };
  const pier = momentLine(beam, 20);
  expect(ordinateAt(pier, 10)).toBeCloseTo((-3 * 20) / 32, 12);
  expect(pier.min).toBeCloseTo(-20 / (6 * Math.sqrt(3)), 12);
  expect(pier.max).toBe(0);
  expect(pier.area).toBeCloseTo(-(20 ** 2) / 8, 10);
  expect([0, 1, 2].map((support) => reactionLine(beam, support).area / 20)).toEqual(
    [3 / 8, 10 / 8, 3 / 8].map((r) => expect.closeTo(r, 12)),
  );
});

test("three equal spans under a uniform load have wL²/10 over the piers", () => {
  expect(momentLine({ spansM: [10, 10, 10] }, 10).area).toBeCloseTo(-10, 10);
});

test("moments and shears follow by statics from reactions that balance the load", () => {
  const property = fc.property(beams, fractions, fractions, (beam, loadPart, sectionPart) => {
    const [loadM, atM] = [loadPart * lengthOf(beam), (sectionPart + 1e-4) * lengthOf(beam)];
    const forces = [...supportsAtM(beam).map((x, i) => [x, reactionsUnder(beam, loadM)[i]]), [loadM, -1]];
    const sum = (list, term) => list.reduce((total, [x, force]) => total + term(x, force), 0);
    const left = forces.filter(([x]) => x < atM);
    expect(sum(forces, (_, force) => force)).toBeCloseTo(0, 9);
    expect(sum(forces, (x, force) => x * force)).toBeCloseTo(0, 7);
    expect(ordinateAt(shearLine(beam, atM), loadM)).toBeCloseTo(
      sum(left, (_, force) => force),
      9,
    );
    expect(ordinateAt(momentLine(beam, atM), loadM)).toBeCloseTo(
      sum(left, (x, force) => force * (atM - x)),
      7,
    );
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test("the curvature that the moments give leaves every support where it was", () => {
  const property = fc.property(beams, fractions, (beam, loadPart) => {
    const supports = supportsAtM(beam);
    const loadM = loadPart * lengthOf(beam);
    const cuts = [...supports, loadM].sort((a, b) => a - b);
    // Between cuts the moment is straight, so the two-point Gauss rule is exact.
    const offsetAt = (toM) =>
      cuts.slice(1).reduce((sum, endM, i) => {
        if (endM > toM) return sum;
        const [middleM, halfM] = [(cuts[i] + endM) / 2, (endM - cuts[i]) / 2];
        const stiffness = beam.relativeStiffness[supports.findLastIndex((x) => x <= cuts[i])];
        const term = (x) => (ordinateAt(momentLine(beam, x), loadM) * (toM - x)) / stiffness;
        return sum + halfM * (term(middleM - halfM / Math.sqrt(3)) + term(middleM + halfM / Math.sqrt(3)));
      }, 0);
    const slopes = supports.slice(1).map((x) => offsetAt(x) / x);
    for (const slope of slopes) expect(slope).toBeCloseTo(slopes[0], 6);
  });
  fc.assert(property, { seed: 2, numRuns: 40 });
});

test("a section at a support is found despite round-off in the spans", () => {
  const beam = { spansM: [10.1, 20.2, 10] };
  expect(momentLine(beam, 30.3).pieces).toHaveLength(3);
  expect(ordinateAt(shearLine(beam, 30.3), 30.31)).toBeCloseTo(1, 2);
  expect(ordinateAt(shearLine(beam, 40.3), 40.29)).toBeCloseTo(-1, 2);
});

test("a table is straight between its points, may jump, and is zero outside them", () => {
  const line = tableLine([2, 4, 4, 8], [0, 1, -1, 0], 10);
  expect([1, 3, 4, 6, 9].map((x) => ordinateAt(line, x))).toEqual([0, 0.5, -1, -0.5, 0]);
  expect(line).toMatchObject({ area: -1, max: 1, min: -1, hasJumps: true, isLinear: true });
  expect(ordinateAt(mirrored(line), 7)).toBe(0.5);
});

test("only a line that reads the same from both ends is symmetric", () => {
  const symmetric = [
    momentLine({ spansM: [20.7] }, 10.35),
    momentLine({ spansM: [22.1, 30, 22.1] }, 37.1),
    reactionLine({ spansM: [9, 9] }, 1),
  ];
  const others = [
    momentLine({ spansM: [20] }, 10.0001),
    shearLine({ spansM: [20] }, 10),
    momentLine({ spansM: [9, 9], relativeStiffness: [1, 1.001] }, 9),
  ];
  expect([...symmetric, ...others].map(isSymmetric)).toEqual([true, true, true, false, false, false]);
});
