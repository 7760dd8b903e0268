import { describe, expect, it } from "vitest";
import { normalCdf } from "../../../src-core/stats/normal.ts";
import { along, assess, expectPf, mentions, moment, normal, overNormal } from "./assess.ts";

describe("a given live effect", () => {
  it("gives the closed form of normal variables, with each one's share of the variance", () => {
    const result = assess({ deadLoad: { lineKnPerM: normal(10, 1) }, targetBeta: 3.8 });
    const variance = 100 ** 2 + 75 ** 2 + 50 ** 2;
    expectPf(result, normalCdf(-500 / Math.sqrt(variance)));
    expect(result.importance).toEqual([
      { name: "resistance", share: expect.closeTo(100 ** 2 / variance, 3) },
      { name: "liveEffect", share: expect.closeTo(75 ** 2 / variance, 3) },
      { name: "deadLoad", share: expect.closeTo(50 ** 2 / variance, 3) },
    ]);
    expect(result).toMatchObject({ targetBeta: 3.8, betaRecord: null, traffic: null, warnings: [] });
  });

  it("acts in the direction of the dead load over a pier, times the dynamic factor", () => {
    const result = assess({}, { bridge: { spansM: [20, 20], details: [moment(20, { dynamicFactor: 1.2 })] } });
    expect(result.details[0]).toMatchObject({ adverse: "NEGATIVE", medianDeadEffect: expect.closeTo(500, 9) });
    expectPf(result, normalCdf(-300 / Math.hypot(100, 90)));
  });

  it("is relieved by the dead load when the adverse direction is the other one", () => {
    const result = assess({}, { bridge: { spansM: [20], details: [moment(10, { adverse: "NEGATIVE" })] } });
    expectPf(result, normalCdf(-1500 / 125));
  });

  it("fails a row of segments exactly when it fails the worst, since they share their draws", () => {
    const result = assess({}, { bridge: { spansM: [20], details: [along(5)] } });
    expect(result.governingDetail).toBe("segment 3");
    expect(result.pf).toEqual(result.details[2].pf);
    for (const detail of result.details) {
      expectPf(detail, normalCdf(-(1000 - 5 * detail.atM * (20 - detail.atM)) / 125));
    }
  });

  it("takes the greater ordinate's direction for a segment at a point of contraflexure", () => {
    const { details } = assess({}, { bridge: { spansM: [20, 20], details: [along(4)] } });
    expect(details[1]).toMatchObject({ atM: 15, adverse: "POSITIVE", medianDeadEffect: expect.closeTo(0, 9) });
  });

  it("bounds Pf from above, and gives no β, when no sample fails", () => {
    const result = assess({ resistance: normal(2500, 100), estimator: "CRUDE" }, { precision: { samples: 1e6 } });
    expect(result).toMatchObject({ failures: 0, warnings: mentions("None of 1000000") });
    expect(result.pf).toEqual({ value: 0, lower: 0, upper: expect.closeTo(3.689e-6, 9) });
    expect(result.beta).toEqual({ value: null, lower: expect.closeTo(4.483, 2), upper: null });
  });

  it.each(["AUTO", "CRUDE"])("answers by %s when nothing is random", (estimator) => {
    const pfOf = (fixed) =>
      assess({ resistance: { fixed }, liveEffect: { given: { fixed: 1000 } }, estimator }).pf.value;
    expect([pfOf(1501), pfOf(1499)]).toEqual([0, 1]);
  });

  it("warns of inputs that change nothing, and of one resistance for moments and forces", () => {
    const details = [moment(10), { name: "shear", influence: { shear: { atM: 0 } } }];
    const { warnings } = assess({ years: 50 }, { bridge: { spansM: [20], details } });
    expect(warnings).toEqual(mentions("change nothing: years"));
    expect(warnings).toEqual(mentions("Moments and forces"));
  });
});

describe("a slab", () => {
  const slab = {
    widthM: 2,
    steelAreaMm2: 12_000,
    barDiameterMm: 32,
    depthMm: { fixed: 1000 },
    coverMm: { fixed: 54 },
    concreteStrengthMPa: { fixed: 50 },
    steelYieldMPa: { fixed: 425 },
    concreteKnPerM3: { fixed: 25 },
    asphaltKnPerM3: { fixed: 22 },
    asphaltDepthMm: { fixed: 100 },
  };
  const assessSlab = (changes, more = {}) =>
    assess({ resistance: undefined, deadLoad: { slab: { ...slab, ...changes } }, ...more });

  it("has the weight and the resistance of a hand calculation", () => {
    // 5100 kN of steel, a block of 60 mm and a lever of 900 mm; 54.4 kN/m over 20 m.
    expect(assessSlab({}).details[0]).toMatchObject({
      medianResistance: expect.closeTo(4590, 9),
      medianDeadEffect: expect.closeTo(2720, 9),
    });
  });

  it("fails as often as integration over its steel's strength says", () => {
    const resistance = (fy) => (12_000 * fy * (930 - (12_000 * fy) / (0.85 * 50 * 2000) / 2)) / 1e6;
    const pf = overNormal((z) => normalCdf((3720 - resistance(425 + 21 * z)) / 75));
    expectPf(assessSlab({ steelYieldMPa: normal(425, 21) }), pf);
  });

  it("leaves out asphalt depths below zero", () => {
    const { medianDeadEffect } = assessSlab({ asphaltDepthMm: normal(0, 40) }).details[0];
    expect(medianDeadEffect).toBeCloseTo(100 * (25 + 0.022 * 40 * 0.67449), 2);
  });

  it("gives only the dead load when a resistance is given", () => {
    expectPf(assessSlab({}, { resistance: normal(4220, 100) }), normalCdf(-4));
  });
});
