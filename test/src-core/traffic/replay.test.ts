import { expect, test } from "vitest";
import { resolveDetails } from "../../../src-core/beam/details.ts";
import { parseScenario } from "../../../src-core/scenario/scenario.ts";
import { powerSum, steppedHistory } from "../history/plain.ts";
import {
  DAMAGE_PER_T3,
  fatigueScenario,
  recordOf,
  refusalOf,
  relativeError,
  replayed,
  run,
  syntheticTrucks,
} from "../scenarios.ts";

const scenario = fatigueScenario({ traffic: replayed });
const abreast = [
  { timeS: 0, axlesKg: [30_000] },
  { timeS: 0, axlesKg: [30_000], lane: 2 },
];

test("a replay does the damage of the time-stepped history, with an interval of no width", () => {
  const trucks = syntheticTrucks(60, { meanGapS: 2 });
  const input = fatigueScenario({
    traffic: replayed,
    bridge: { spansM: [20, 25] },
    detail: { laneFactors: { forward: [0.7], reverse: [-0.2] } },
  });
  const history = steppedHistory(resolveDetails(parseScenario(input).bridge)[0], trucks, 0.005);
  const { details, beta, traffic, converged } = run(input, recordOf(trucks));
  expect(relativeError(details[0].damagePerTruck.value, (powerSum(history, 3) * 1e-4 ** 3) / 1e6 / 60)).toBeLessThan(
    1e-4,
  );
  expect([beta.lower, beta.upper]).toEqual([expect.closeTo(beta.value, 12), expect.closeTo(beta.value, 12)]);
  expect([traffic.trucks, converged]).toEqual([60, true]);
});

test("trucks abreast add up, unless the record cannot show it, which is said", () => {
  expect(
    relativeError(run(scenario, recordOf(abreast)).details[0].damagePerTruck.value, (DAMAGE_PER_T3 * 60 ** 3) / 2),
  ).toBeLessThan(1e-9);
  for (const record of [
    recordOf(abreast, { timeStepS: 3600 }),
    recordOf(abreast, { timeStepS: null }),
    recordOf(abreast.map((truck) => ({ ...truck, speedKmh: 0 }))),
  ]) {
    const { details, warnings } = run(scenario, record);
    expect(relativeError(details[0].damagePerTruck.value, DAMAGE_PER_T3 * 30 ** 3)).toBeLessThan(1e-9);
    expect(warnings[0]).toMatch(/one at a time/);
  }
});

test("the ADTT comes from the record's complete days, and is asked for when there are none", () => {
  const input = fatigueScenario({ traffic: { ...replayed, adtt: undefined } });
  expect(run(input, recordOf(abreast, { adtt: 123, completeDays: [0] })).traffic.adtt).toBe(123);
  expect(refusalOf(() => run(input, recordOf(abreast)))).toMatch(/^traffic.adtt: is missing.*no complete day/);
});

test("a recorded lane with no factor, and a record with no spacings, are refused", () => {
  const oneLane = fatigueScenario({ traffic: replayed, detail: { laneFactors: { forward: [1] } } });
  expect(refusalOf(() => run(oneLane, recordOf(abreast)))).toMatch(
    /^bridge.details\[0\].laneFactors.forward: forward lane 2/,
  );
  expect(refusalOf(() => run(scenario, recordOf(abreast, { hasSpacings: false })))).toMatch(/no axle spacings/);
});
