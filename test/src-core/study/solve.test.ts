import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { probeOf } from "../../../src-core/study/3-solve/probe.ts";
import { covers, networkSafety, safetyOf } from "../../../src-core/study/3-solve/safe-ranges.ts";
import { scanValues } from "../../../src-core/study/3-solve/solve.ts";
import { around, check, NO_BETA, solve } from "./readings.ts";

const answerOf = ({ safeRanges, solved, recommended }) => [safeRanges, solved, recommended];

describe("the solver", () => {
  it("finds any falling line's crossing to its tolerance, on the safe side", () => {
    const property = fc.property(fc.double({ min: 20.5, max: 99.5, noNaN: true }), (root) => {
      const { solved, outcome, warnings } = solve((limit) => check(2 + (root - limit) / 10));
      expect(solved.value).toBeLessThanOrEqual(root + 1e-9);
      expect(solved.value).toBeGreaterThan(root - 0.1 - 1e-9);
      expect([outcome, warnings]).toEqual(["SOME_SAFE", []]);
    });
    fc.assert(property, { seed: 1 });
  });

  it("pins a smooth curve's crossing, both its bounds and the figure to post in a few probes past the scan", () => {
    const curves = fc.record({
      root: fc.double({ min: 22, max: 98, noNaN: true }),
      slope: fc.double({ min: 2, max: 9, noNaN: true }),
    });
    const extra = fc.sample(curves, { seed: 1, numRuns: 200 }).map(({ root, slope }) => {
      const { solved, probes } = solve((limit) => check(2 - slope * Math.log(limit / root), 0.01), { scanPoints: 9 });
      expect(Math.abs(root - 0.05 - solved.value)).toBeLessThan(0.05 + 1e-9);
      return probes.length - 9;
    });
    // Bisection takes 7 for the crossing alone.
    expect(extra.reduce((sum, each) => sum + each) / extra.length).toBeLessThan(7);
    expect(Math.max(...extra)).toBeLessThan(12);
  });

  it("pins a jump, however lopsided, with little more work than bisection", () => {
    const jumps = fc.tuple(fc.integer({ min: 201, max: 998 }), fc.constantFrom(0.3, 5), fc.constantFrom(0.01, 0.3, 5));
    const property = fc.property(jumps, ([tenths, above, below]) => {
      const { solved, probes } = solve((limit) => check(limit <= tenths / 10 ? 2 + above : 2 - below));
      expect(solved.value).toBe(tenths / 10);
      expect(probes.length).toBeLessThan(17 + 18);
    });
    fc.assert(property, { seed: 1 });
  });

  it("gives the full scan's answer from a sparse one, on curves that rise and fall", () => {
    const size = (min, max) => fc.double({ min, max, noNaN: true });
    const curves = fc.tuple(size(0, 7), size(0, 70), size(15, 60), size(0, 0.4));
    const saved = fc.sample(curves, { seed: 1, numRuns: 150 }).map(([top, peak, width, floor]) => {
      const read = (limit) => check(top * (floor + (1 - floor) / (1 + ((limit - peak) / width) ** 2)), 0.02);
      const [full, sparse] = [solve(read), solve(read, { isSparse: true })];
      expect(answerOf(sparse)).toEqual(answerOf(full));
      return full.probes.length - sparse.probes.length;
    });
    expect(Math.max(...saved)).toBe(12);
  });

  it("gives the same answer from fewer probes where β cannot dip", () => {
    const saved = [15, 45, 99, 100.5, 103, 140].map((root) => {
      const read = (limit) => check(2 - 3 * Math.log(limit / root), 0.02);
      const [wary, direct] = [true, false].map((mayDip) => solve(read, { scanPoints: 3, isSparse: true, mayDip }));
      expect(answerOf(direct)).toEqual(answerOf(wary));
      return wary.probes.length - direct.probes.length;
    });
    expect(Math.max(...saved)).toBeGreaterThan(2);
  });

  it("counts a value as safe only when each limit state meets its own target", () => {
    const both = (limit) => [
      check(2 + (limit - 30.05) / 10),
      check(3.5 + (60.05 - limit) / 10, 0, { limitState: "STRENGTH", targetBeta: 3.5 }),
    ];
    const { safeRanges, recommended } = solve(both);
    expect(safeRanges).toEqual([{ min: 30.1, max: 60 }]);
    expect(recommended).toMatchObject({ value: 60, governedBy: "STRENGTH" });
    expect(recommended.reason).toMatch(
      /below 30.1 t are not safe. Fatigue and strength were checked, and strength governs/,
    );
  });

  it("takes its interval from where the bounds of β cross the target", () => {
    const { solved } = solve((limit) => check(2 + (50.04 - limit) / 10, 0.2));
    expect(solved).toEqual({ value: 50, lower: 48, upper: 52.1 });
  });

  it("gives a wider interval that allows for the record, rounded outwards by at most ten steps", () => {
    const beta = (limit) => 2 + (50.04 - limit) / 10;
    const read = (limit) => ({ ...check(beta(limit)), betaRecord: around(beta(limit), 0.73) });
    const { value, lower, upper } = solve(read).solvedRecord;
    expect(value).toBe(50);
    expect([lower > 41.7, lower <= 42.74, upper >= 57.34, upper < 58.4]).toEqual([true, true, true, true]);
    expect(solve(() => check(3)).solvedRecord).toBeNull();
  });

  it("lists both safe ranges of a β that dips, and gives the higher one's top", () => {
    const dipping = (x) => check(2 - ((x - 31.03) * (x - 52.03) * (x - 77.03)) / 1e4);
    const { solved, safeRanges, warnings } = solve(dipping);
    expect(safeRanges).toEqual([
      { min: 20, max: 31 },
      { min: 52.1, max: 77 },
    ]);
    expect(solved.value).toBe(77);
    expect(warnings).toEqual([expect.stringMatching(/^Not every lower limit/), expect.stringMatching(/not monotone/)]);
  });

  it("finds a safe window that lies between two scanned values", () => {
    const { safeRanges } = solve((limit) => check(2.01 - ((limit - 42.35) / 10) ** 2));
    expect(safeRanges).toEqual([{ min: 41.4, max: 43.3 }]);
  });

  it("finds an unsafe window that lies between two scanned values", () => {
    const { outcome, safeRanges } = solve((limit) => check(1.99 + ((limit - 42.35) / 10) ** 2));
    expect([outcome, safeRanges[0].max, safeRanges[1].min]).toEqual(["SOME_SAFE", 41.3, 43.4]);
  });

  it("says so when every value meets the target, or none does", () => {
    expect(solve(() => check(3))).toMatchObject({
      solved: { value: 100 },
      outcome: "ALL_SAFE",
      warnings: [expect.stringMatching(/^Every limit tried, from 20 to 100 t, meets/)],
    });
    expect(solve(() => check(1))).toMatchObject({
      solved: NO_BETA,
      outcome: "NONE_SAFE",
      safeRanges: [],
      warnings: [expect.stringMatching(/^No limit tried/)],
    });
  });

  it("does not call a rise within the intervals of β a rise", () => {
    expect(solve((limit) => check(5 + 0.04 * Math.sin(limit), 0.05)).warnings).toHaveLength(1);
  });

  it("counts no damage at all as safe", () => {
    const harmless = check(0, 0, { beta: NO_BETA, pf: around(0) });
    expect(solve((limit) => (limit <= 33.3 ? harmless : check(1))).solved.value).toBe(33.3);
  });

  it("counts no failure seen as safe only when the bound on β reaches the target", () => {
    const unseen = (targetBeta) => () =>
      check(0, 0, { beta: { ...NO_BETA, lower: 4.5 }, pf: { value: 0, lower: 0, upper: 3.7e-6 }, targetBeta });
    expect(solve(unseen(4)).outcome).toBe("ALL_SAFE");
    const { outcome, warnings } = solve(unseen(5));
    expect(outcome).toBe("NONE_SAFE");
    expect(warnings[1]).toMatch(/β has no value and its bounds hold the target/);
  });

  it("does not count a refused value as safe, and says why it was refused", () => {
    const read = (limit) => (limit < 30 ? "leaves no trucks" : check(3));
    const { safeRanges, warnings } = solve(read);
    expect(safeRanges).toEqual([{ min: 30, max: 100 }]);
    expect(warnings[1]).toMatch(/from 20 to 29.9 t there is no result.*leaves no trucks/);
  });

  it("stops on a β that is all noise, however fine the tolerance", () => {
    const { probes } = solve((limit) => check(2 + Math.sin(limit * 1e9)), { tolerance: 1e-9 });
    expect(probes.length).toBeLessThan(17 + 150);
  });

  it("scans an ADTT by ratios", () => {
    expect(scanValues({ for: "ADTT", min: 10, max: 100_000, scanPoints: 5 })).toEqual([10, 100, 1000, 10_000, 100_000]);
  });
});

describe("a network's safe value", () => {
  const safeBetween = (min, max) => solve((limit) => check(limit >= min && limit <= max ? 3 : 1)).safety;

  it("is not the lowest of the bridges' own, when another bridge is unsafe there", () => {
    expect(networkSafety([safeBetween(20, 40), safeBetween(50, 80)], 2).best).toEqual([]);
    expect(networkSafety([safeBetween(20, 60), safeBetween(50, 80)], 2).best).toEqual([{ min: 50, max: 60 }]);
  });

  it("agrees with counting the safe bridges at every value", () => {
    const bridge = fc.array(fc.boolean(), { minLength: 8, maxLength: 8 });
    const property = fc.property(fc.array(bridge, { minLength: 1, maxLength: 6 }), fc.nat(5), (bridges, pick) => {
      const needed = 1 + (pick % bridges.length);
      const trials = (safe) =>
        safe.map((meets, value) => probeOf(value, { checks: [check(meets ? 3 : 1)], error: null }));
      const { best } = networkSafety(
        bridges.map((safe) => safetyOf(trials(safe), ["lower", "upper"], 0)),
        needed,
      );
      for (let value = 0; value < 8; value++) {
        expect(covers(best, value)).toBe(bridges.filter((safe) => safe[value]).length >= needed);
      }
    });
    fc.assert(property, { seed: 1 });
  });
});
