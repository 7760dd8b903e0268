import { expect, test } from "vitest";
import { Random } from "../../../src-core/stats/random.ts";
import { DAMAGE_PER_T3, exactBeta, fatigueScenario, recordOf, replayed, resampled, run } from "../scenarios.ts";

const scenario = fatigueScenario({ traffic: replayed, fatigue: { years: 1 } });
const halfWidth = ({ lower, upper }) => (upper - lower) / 2;

function recordFrom(seed, count, timeS, weightT = (random) => 10 + 40 * random.coarse()) {
  const random = new Random(seed, "record", 0);
  return recordOf(Array.from({ length: count }, (_, i) => ({ timeS: timeS(i), axlesKg: [1000 * weightT(random, i)] })));
}

test.each([
  ["trucks", (i) => 60 * i],
  ["days", (i) => 4320 * i],
])("betaRecord, by %s, covers the β of the traffic behind 182 to 198 of 200 short records", (_, timeS) => {
  const truth = exactBeta((DAMAGE_PER_T3 * 730_000 * (50 ** 4 - 10 ** 4)) / 160);
  const intervals = Array.from({ length: 200 }, (_, seed) => run(scenario, recordFrom(seed, 400, timeS)).betaRecord);
  const covered = intervals.filter(({ lower, upper }) => lower <= truth && truth <= upper).length;
  expect(covered).toBeGreaterThanOrEqual(182);
  expect(covered).toBeLessThanOrEqual(198);
});

test("simulating longer narrows β but not betaRecord", () => {
  const record = recordFrom(1, 400, (i) => 60 * i);
  const [short, long] = [50_000, 800_000].map((trucks) =>
    run(fatigueScenario({ traffic: resampled(), precision: { trucks } }), record),
  );
  expect(halfWidth(long.beta) / halfWidth(short.beta)).toBeLessThan(0.35);
  expect(halfWidth(long.betaRecord) / halfWidth(short.betaRecord)).toBeGreaterThan(0.98);
});

test("a handful of trucks that do most of the damage are warned of", () => {
  const record = recordFrom(
    1,
    400,
    (i) => 60 * i,
    (_, i) => (i < 3 ? 120 : 10),
  );
  expect(run(scenario, record).warnings.join()).toMatch(/10 of the record's 400 trucks do 93% of the damage/);
});
