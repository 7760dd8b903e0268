import { describe, expect, test } from "vitest";
import {
  DAMAGE_PER_T3,
  fatigueScenario,
  pointLoads,
  recordOf,
  refusalOf,
  relativeError,
  replayed,
  resampled,
  run,
} from "../scenarios.ts";

const [LIMIT_T, RATE, TARE_T] = [40, 0.25, 2.5];
const evenly = (from, to, count) => Array.from({ length: count }, (_, i) => from + ((to - from) * (i + 0.5)) / count);

/** What the policy does to equally likely weights, truck by truck. */
function byHand(weightsT, response) {
  const crossings = weightsT.flatMap((weightT) => {
    if (weightT <= LIMIT_T) return [{ weightT, count: 1 }];
    const trips = response === "RELOADED" ? (weightT - TARE_T) / (LIMIT_T - TARE_T) : 0;
    return [
      { weightT, count: RATE },
      { weightT: LIMIT_T, count: (1 - RATE) * trips },
    ];
  });
  const sum = (term) => crossings.reduce((total, { weightT, count }) => total + count * term(weightT), 0);
  const flow = response === "REPLACED" ? 1 : sum(() => 1) / weightsT.length;
  const payloadT = weightsT.reduce((total, weightT) => total + weightT - TARE_T, 0) / weightsT.length;
  return {
    damage: (DAMAGE_PER_T3 * sum((weightT) => weightT ** 3)) / sum(() => 1),
    adtt: 2000 * flow,
    overweightShare: weightsT.filter((weightT) => weightT > LIMIT_T).length / weightsT.length,
    violatorShare: sum((weightT) => Number(weightT > LIMIT_T)) / sum(() => 1),
    freightShare: (flow * sum((weightT) => weightT - TARE_T)) / sum(() => 1) / payloadT,
    violatorDamageShare: sum((weightT) => (weightT > LIMIT_T ? weightT ** 3 : 0)) / sum((weightT) => weightT ** 3),
  };
}

const weightsT = evenly(10, 70, 300);
const record = recordOf(weightsT.map((weightT) => ({ axlesKg: [Math.round(1000 * weightT)] })));
const SOURCES = {
  resample: resampled(),
  replay: replayed,
  classes: { source: pointLoads({ uniform: { min: 10, max: 70 } }) },
};

describe.each(["REPLACED", "REMOVED", "RELOADED"])("%s", (response) => {
  const policy = { limit: { grossT: LIMIT_T }, violationRate: RATE, response };

  test.each([
    ["resample", false],
    ["resample", true],
    ["classes", false],
    ["classes", true],
    ["replay", false],
  ])("on %s traffic (control variate: %s) matches the sum by hand", (source, controlVariate) => {
    const { damage, violatorDamageShare, ...flow } = byHand(weightsT, response);
    const { details, traffic } = run(
      fatigueScenario({ traffic: SOURCES[source], policy, precision: { controlVariate } }),
      record,
    );
    const { value, lower, upper } = details[0].damagePerTruck;
    expect(Math.abs(value - damage)).toBeLessThan(upper - lower + 1e-4 * damage);
    expect(relativeError(upper, lower)).toBeLessThan(0.01);
    for (const [name, expected] of Object.entries(flow))
      expect(relativeError(traffic[name], expected), name).toBeLessThan(1e-3);
    expect(details[0].violatorDamageShare).toBeCloseTo(violatorDamageShare, 2);
  });

  test("with jittered weights the exact flow and the control variate agree with plain simulation", () => {
    const scenario = (controlVariate) =>
      fatigueScenario({ traffic: resampled(0.2), policy, precision: { controlVariate, betaHalfWidth: 0.005 } });
    const [plain, controlled] = [run(scenario(false), record), run(scenario(true), record)];
    expect(Math.abs(plain.beta.value - controlled.beta.value)).toBeLessThan(0.012);
    expect(controlled.traffic.trucks).toBeLessThan(plain.traffic.trucks);
  });
});

test("a limit that leaves no trucks is refused", () => {
  const policy = { limit: { grossT: 5 }, violationRate: 0, response: "REPLACED" };
  expect(refusalOf(() => run(fatigueScenario({ traffic: resampled(), policy }), record))).toMatch(
    /^policy.limit: .*closes the bridge/,
  );
});

test("a low limit that enriches the stream in violators is warned of, and does lower β", () => {
  const at = (grossT) =>
    run(
      fatigueScenario({
        traffic: resampled(),
        policy: { limit: { grossT }, violationRate: RATE, response: "REPLACED" },
      }),
      record,
    );
  expect(at(12).beta.upper).toBeLessThan(at(35).beta.lower);
  expect(at(12).warnings.join()).toMatch(/a higher limit may give a higher β/);
});
