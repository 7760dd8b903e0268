import { parseHTML } from "linkedom";
import { expect, test } from "vitest";
import { withValue } from "../../portal/form/draft.ts";
import { EXAMPLES } from "../../portal/pages/editor/examples.ts";
import { renderReport } from "../../portal/report/node.ts";
import { run } from "../src-core/scenarios.ts";

const [GIRDER, CONTINUOUS, SLAB, LOAD_TEST] = EXAMPLES;
const MARKUP = `"'></title></style><img src=x onerror=alert(1)>`;

const quick = (example) => ({
  ...example,
  precision: example.analysis.fatigue ? { trucks: 20_000 } : { samples: 2000 },
});

function reportOf(scenario) {
  const result = run(scenario);
  const html = renderReport({ result });
  const { document } = parseHTML(html);
  const charts = [...document.querySelectorAll("figure h3")].map((heading) => heading.textContent);
  return { result, html, document, charts, text: document.body.textContent.replaceAll("\u00a0", " ") };
}

const changed = (example, path, value) => quick(withValue(example, path.split("."), value));

test.for([
  [
    "fatigue",
    quick(CONTINUOUS),
    ["β over the years", "Damage by truck weight", "Stress spectrum", "Damage by stress range"],
  ],
  [
    "a tail fit",
    changed(SLAB, "analysis.strength.liveEffect.tailFit.days", 40),
    ["Gumbel plot of the greatest traffic effects", "Probability of failure along the bridge"],
  ],
  ["a load test", quick(LOAD_TEST), ["Reliability", "Where the damage probably is"]],
  [
    "a detail that nothing damages",
    changed(GIRDER, "bridge.details.0.snCurve.eurocode3", { categoryMPa: 5000, cutOff: true }),
    ["Stress spectrum"],
  ],
  [
    "readings that cannot be explained",
    changed(LOAD_TEST, "analysis.strength.damage.measurements.0.deflectionMm", -50),
    ["Reliability"],
  ],
  [
    "a count with no failure",
    changed(
      withValue(LOAD_TEST, ["analysis", "strength", "damage"], undefined),
      "analysis.strength.estimator",
      "CRUDE",
    ),
    [],
  ],
  ["the batch method", changed(GIRDER, "analysis.fatigue.scatter", "BATCH_LOGNORMAL"), ["β over the years"]],
])("the report of %s has its charts, warnings and assumptions, and no broken figure", ([, scenario, wanted]) => {
  const { result, html, document, charts } = reportOf(scenario);
  expect(charts).toEqual(expect.arrayContaining(wanted));
  expect(document.querySelectorAll(".sentences li")).toHaveLength(
    new Set([...result.warnings, ...result.assumptions]).size,
  );
  expect(html).not.toMatch(/NaN|Infinity|undefined|\[object/);
});

test("the report gives the seed, the version and every number of the input", () => {
  const scenario = { ...quick(LOAD_TEST), seed: 40_961 };
  const { text, result } = reportOf(scenario);
  expect(text).toContain(`betaspan engine ${result.engineVersion} · seed 40961`);
  const inputs = text.slice(text.indexOf("Every input")).replace(/(?<=\d),(?=\d)/g, "");
  const numbers = JSON.stringify([scenario.bridge, scenario.analysis]).match(/(?<=[:[,])[\d.]+/g);
  expect(numbers.filter((number) => !new RegExp(`(?<![\\d.])${number}(?![\\d])`).test(inputs))).toEqual([]);
});

test("names stay text, and the file loads nothing", () => {
  const named = withValue({ ...quick(SLAB), name: MARKUP }, ["bridge", "details", 0, "name"], MARKUP);
  const { html, document } = reportOf(withValue(named, ["traffic", "source", "classes", 0, "name"], MARKUP));
  expect(document.querySelector("h1").textContent).toBe(MARKUP);
  expect(html).not.toContain("<img");
  expect(document.querySelectorAll("script, link, iframe, [src], [href]")).toHaveLength(0);
  expect(html).not.toMatch(/url\(|@import|https?:/);
});
