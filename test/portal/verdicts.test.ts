import { expect, test } from "vitest";
import { resultVerdict } from "../../portal/views/result/result-verdict.ts";
import { gatherWarnings } from "../../portal/views/study/gather-warnings.ts";
import { inventoryVerdict, leadCase } from "../../portal/views/study/inventory-verdict.ts";
import { studyVerdict } from "../../portal/views/study/study-verdict.ts";

const interval = (lower, value, upper) => ({ lower, value, upper });
const about = (value) => interval(value - 0.01, value, value + 0.01);
const NOTHING = interval(null, null, null);

const scenario = {
  analysis: { fatigue: { years: 100, targetBeta: 2 } },
  precision: { confidence: 0.95 },
  policy: { limit: { grossT: 44 }, violationRate: 0.2 },
};

const said = ({ tone, headline, reasons }) => `${tone}: ${headline}. ${reasons.join(" ")}`.replaceAll("\u00a0", " ");

test.for([
  ["clear of the target", { beta: about(2.5) }, /^good: The bridge meets/],
  ["below it", { beta: about(1.5), lifeYears: about(61) }, /^bad: .* does not meet .* in about 61 years/],
  [
    "above it, with an interval that is not",
    { beta: interval(1.98, 2.03, 2.08) },
    /^doubt: Too close .*1\.98 to 2\.08/,
  ],
  ["below it, with an interval that is not", { beta: interval(1.9, 1.97, 2.04) }, /^doubt: Too close/],
  [
    "above it, from a short record",
    { beta: about(2.1), betaRecord: interval(1.9, 2.1, 2.3) },
    /^doubt: .*probably meets.*1\.90 to 2\.30/,
  ],
  [
    "below it, from a short record",
    { beta: about(1.9), betaRecord: interval(1.7, 1.9, 2.1) },
    /^doubt: .*probably misses/,
  ],
  ["above it, from a record with no lower bound", { beta: about(3), betaRecord: interval(null, 3, 3.4) }, /^doubt: /],
  [
    "only bounded, as no failure was seen",
    { beta: interval(4.48, null, null), pf: interval(0, 0, 3.689e-6), failures: 0, samples: 1e6 },
    /^good: .*at least 4\.48.*No failure was seen in 1 million samples.*at most 1 in 270,000/,
  ],
  ["bounded too loosely to tell", { beta: interval(1.8, null, null), pf: interval(0, 0, 0.036) }, /^doubt: /],
  ["unbounded, as nothing does damage", { beta: NOTHING, pf: interval(0, 0, 0) }, /^good: .*is zero in this model/],
  ["absent, as failure is certain", { beta: NOTHING, pf: interval(1, 1, 1) }, /^bad: /],
  ["unknown", { beta: NOTHING, pf: NOTHING }, /^doubt: No reliability can be given/],
  ["given no target", { beta: about(3), targetBeta: null }, /^plain: No target.*β is 3\.00\./],
])("the verdict is honest when β is %s", ([, fields, expected]) => {
  const result = {
    scenario,
    targetBeta: 2,
    pf: interval(0.01, 0.02, 0.03),
    betaRecord: null,
    lifeYears: null,
    ...fields,
  };
  expect(said(resultVerdict(result))).toMatch(expected);
});

const solvedAt = (violationRate, value, more) => ({
  at: { violationRate },
  targetBeta: 2,
  outcome: "SOME_SAFE",
  solved: interval(value, value, value),
  safeRanges: [{ min: 20, max: value }],
  ...more,
});

test.for([
  [
    "the scenario's own rate",
    [solvedAt(0, 50), solvedAt(0.2, 46.27), solvedAt(0.4, 40)],
    /^good: .* is 46\.2 t\..*if 20% of/,
  ],
  [
    "the strictest case, when the own rate is not among them",
    [solvedAt(0, 50), solvedAt(0.4, 40)],
    /is 40\.0 t\..*if 40% of/,
  ],
  ["the limit that is sure", [solvedAt(0.2, 46, { solved: interval(44.5, 46, 47) })], /stay at or below 44\.5 t/],
  ["a limit that is not sure at all", [solvedAt(0.2, 46, { solved: interval(null, 46, 47) })], /^doubt: /],
  [
    "lower limits that are unsafe",
    [solvedAt(0.2, 60, { safeRanges: [{ min: 31.24, max: 60 }] })],
    /not always safer.*31\.3 t to 60\.0 t/,
  ],
  [
    "a short record",
    [solvedAt(0.2, 46, { solvedRecord: interval(41.5, 46, 50) })],
    /only a sample, stay at or below 41\.5 t/,
  ],
  [
    "a record too short for any limit",
    [solvedAt(0.2, 46, { solvedRecord: interval(null, 46, 60) })],
    /^doubt: .*No weight limit tried meets it with 95% confidence/,
  ],
  [
    "no safe limit",
    [solvedAt(0.2, null, { outcome: "NONE_SAFE", safeRanges: [] })],
    /^bad: No weight limit from 20\.0 t to 70\.0 t/,
  ],
  [
    "a range that is all safe",
    [solvedAt(0.2, 70, { outcome: "ALL_SAFE" })],
    /^good: Every weight limit.*Higher values were not tried/,
  ],
])("a solved study speaks of %s", ([, points, expected]) => {
  expect(said(studyVerdict({ input: { scenario, solve: { for: "LIMIT_T", min: 20, max: 70 } }, points }))).toMatch(
    expected,
  );
});

test("a sweep names the highest limit that surely meets the target, and the lower one that does not", () => {
  const points = [1.5, 2.4, 2.005, 1.2].map((beta, index) => ({
    at: { limitT: 20 + 10 * index },
    targetBeta: 2,
    beta: about(beta),
  }));
  expect(said(studyVerdict({ input: { scenario }, points }))).toMatch(
    /30 t is the highest.*At 40 t it is too close.*not met at 20 t/,
  );
});

test("a sweep names no limit that the record is too short to settle", () => {
  const points = [2.6, 2.1].map((beta, index) => ({
    at: { limitT: 30 + 10 * index },
    targetBeta: 2,
    beta: about(beta),
    betaRecord: interval(beta - 0.2, beta, beta + 0.2),
  }));
  expect(said(studyVerdict({ input: { scenario }, points }))).toMatch(/30 t is the highest.*At 40 t it is too close/);
});

test("a network's verdict owns up to the rows that did not run", () => {
  const cases = [{ at: {}, bridges: 40, belowTarget: 0, borderline: 0, unknown: 0 }];
  const study = { input: { scenario }, network: { cases, solutions: [] }, bridges: [], rejectedRows: [{}, {}] };
  expect(said(inventoryVerdict(study, leadCase(study, cases)))).toMatch(
    /^doubt: All 40 bridges.*2 rows of the table could not be used/,
  );
});

test("warnings that differ only in their figures are given once", () => {
  const rows = ["A", "B", "C"].map((id, index) => ({
    id,
    warnings: ["Same.", ...(index > 0 ? [`${index} trucks do it.`] : [])],
  }));
  expect(gatherWarnings(rows, ({ id }) => id, "bridge")).toEqual([
    "Same.",
    "B: 1 trucks do it. The like holds for 1 more bridge.",
  ]);
});
