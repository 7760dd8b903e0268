import { describe, expect, it } from "vitest";
import { createDistribution } from "../../../src-core/stats/distribution.ts";
import { normalCdf } from "../../../src-core/stats/normal.ts";
import { assess, expectPf, moment, normal, overNormal } from "./assess.ts";

const beta = { beta: { alpha: 2, beta: 4, min: 51, max: 557 } };
const otherLane = { trucksPerHour: 180, speedKmh: 72 };

/** The resistance leaves `reserve` for the live effect, and a truck in lane 1 gives 5 kN·m for each kN. */
function assessTrucks(heaviestTrucks, reserve, forward = [1, 0.6]) {
  const bridge = { spansM: [20], details: [moment(10, { laneFactors: { forward } })] };
  return assess({ resistance: { fixed: 500 + reserve }, liveEffect: { heaviestTrucks } }, { bridge });
}

const anyOf = (count, chance) => -Math.expm1(count * Math.log1p(-chance));

describe.each([
  ["beta", beta, [2770, 4000, 4300, 4200]],
  ["shifted lognormal", { lognormal: { mean: 219, sd: 84, shift: 51 } }, [12_000, 12_000, 15_000, 10_000]],
  ["truncated lognormal", { lognormal: { mean: 219, sd: 84, shift: 51, max: 557 } }, [2784, 4200, 4454, 4400]],
])("trucks of %s weight", (_, weightKn, reserves) => {
  const trucks = 1000;
  const { survival, fromNormal, upperQuantile } = createDistribution(weightKn);
  const heaviest = (z) => upperQuantile(-Math.expm1(Math.log1p(-normalCdf(-z)) / trucks));
  const exceeds = (reserve, otherKn) => survival((reserve - 3 * otherKn) / 5);

  it("fail the bridge singly with the chance 1 − Fⁿ", () => {
    const result = assessTrucks({ weightKn, trucks, situation: "SINGLE" }, reserves[0]);
    expectPf(result, anyOf(trucks, exceeds(reserves[0], 0)));
  });

  it("fail it beside any truck as integration says", () => {
    const result = assessTrucks({ weightKn, trucks, situation: "HEAVIEST_AND_RANDOM" }, reserves[1]);
    expectPf(
      result,
      overNormal((z) => anyOf(trucks, exceeds(reserves[1], fromNormal(z)))),
    );
  });

  it("fail it beside the other lane's heaviest as integration says", () => {
    const result = assessTrucks({ weightKn, trucks, situation: "BOTH_HEAVIEST" }, reserves[2]);
    expectPf(
      result,
      overNormal((z) => anyOf(trucks, exceeds(reserves[2], heaviest(Math.max(z, -8))))),
    );
  });

  it("fail it in chance pairs as the convolution says", () => {
    const result = assessTrucks({ weightKn, trucks, situation: "PAIRS", otherLane }, reserves[3]);
    expect(result.heaviestWeight.pairs).toBeCloseTo(50, 9);
    expectPf(
      result,
      anyOf(
        50,
        overNormal((z) => exceeds(reserves[3], fromNormal(z))),
      ),
    );
  });
});

describe("pairs of trucks", () => {
  const pairs = { weightKn: normal(300, 40), trucks: 1e6, situation: "PAIRS", otherLane };

  it("are counted with either lane's time on the bridge, or both", () => {
    const countOf = (pairCount) =>
      assessTrucks({ ...pairs, pairCount, ownLane: { speedKmh: 36 } }, 4000).heaviestWeight.pairs;
    expect(["OTHER_LANE_OCCUPIED", "OWN_LANE_OCCUPIED", "EITHER"].map(countOf)).toEqual(
      [5e4, 1e5, 1.5e5].map((count) => expect.closeTo(count, 6)),
    );
  });

  it("get no relief from a lane with a negative factor", () => {
    expectPf(assessTrucks(pairs, 2800, [1, -0.5]), anyOf(5e4, normalCdf(-6.5)));
  });

  it("of two certain weights can hold one of each", () => {
    const mixture = [1 - 1e-5, 1e-5].map((share, i) => ({ share, distribution: { fixed: [100, 500][i] } }));
    expectPf(assessTrucks({ ...pairs, trucks: 1000, weightKn: { mixture } }, 2500), anyOf(50, 1e-5));
  });

  it("in one lane stand at their least spacing, with the heavier at the peak", () => {
    const ownLane = { ...otherLane, minSpacingM: 6 };
    const result = assessTrucks({ ...pairs, situation: "SUCCESSIVE", ownLane }, 3500);
    const either = overNormal((z) => {
      const firstKn = 300 + 40 * z;
      return normalCdf((300 - Math.min((3500 - 5 * firstKn) / 2, (3500 - 2 * firstKn) / 5)) / 40);
    });
    expectPf(result, anyOf(1e6 * (1 - Math.exp(-0.05)), either));
  });
});

describe("an uncertain upper bound", () => {
  const upperBoundKn = normal(557, 30);
  const cut = { lognormal: { mean: 219, sd: 84, shift: 51, max: 400 } };

  it.each([
    ["stretches a beta", beta, (max) => ({ beta: { ...beta.beta, max } })],
    ["truncates a lognormal", cut, (max) => ({ lognormal: { ...cut.lognormal, max } })],
  ])("%s, for one truck and for pairs", (_, weightKn, boundedAt) => {
    const given = (f) => overNormal((z) => f(createDistribution(boundedAt(557 + 30 * z))), 0.1);
    const input = { weightKn, upperBoundKn, trucks: 1000 };
    const single = given(({ survival }) => anyOf(1000, survival(620)));
    expectPf(assessTrucks({ ...input, situation: "SINGLE" }, 3100), single);
    const paired = given(({ survival, fromNormal }) =>
      anyOf(
        50,
        overNormal((z) => survival(860 - 0.6 * fromNormal(z)), 0.1),
      ),
    );
    expectPf(assessTrucks({ ...input, situation: "PAIRS", otherLane }, 4300), paired);
  });
});

describe("the heaviest weight", () => {
  const input = { weightKn: { uniform: { min: 100, max: 200 } }, trucks: 9, situation: "SINGLE" };

  it("of uniform trucks has the moments and the distribution of the closed form", () => {
    const { meanKn, sdKn, points } = assessTrucks(input, 999).heaviestWeight;
    expect([meanKn, sdKn]).toEqual([expect.closeTo(190, 4), expect.closeTo(100 * Math.sqrt(9 / 1100), 4)]);
    const { weightKn, cdf, densityPerKn } = points[40];
    expect(cdf).toBeCloseTo((weightKn / 100 - 1) ** 9, 4);
    expect(densityPerKn).toBeCloseTo(0.09 * (weightKn / 100 - 1) ** 8, 4);
  });

  it("has its mean averaged over an uncertain bound", () => {
    const upperBoundKn = { uniform: { min: 200, max: 400 } };
    expect(assessTrucks({ ...input, upperBoundKn }, 1900).heaviestWeight.meanKn).toBeCloseTo(280, 3);
  });
});
