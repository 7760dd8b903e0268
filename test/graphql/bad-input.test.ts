import { describe, expect, it } from "vitest";
import { createService } from "../../functions/service/service.ts";
import { executeInProcess } from "../../graphql/execute.ts";
import { bridge, scenarioOf } from "./inputs.ts";
import { useServer } from "./test-server.ts";

const api = useServer();

const CREATE = "mutation($scenario: ScenarioInput!) { createScenario(input: $scenario) { id } }";
const withDetail = (fields) => scenarioOf({ bridge: { ...bridge, details: [{ ...bridge.details[0], ...fields }] } });
const withTraffic = (fields) => scenarioOf({ traffic: { ...scenarioOf().traffic, ...fields } });
const literal = (value) =>
  JSON.stringify(value)
    .replace(/"(\w+)":/g, "$1:")
    .replaceAll('"FORWARD"', "FORWARD");

const FAULTS = [
  ["bridge.details[0].dynamicFacter", 'did you mean "dynamicFactor"', withDetail({ dynamicFacter: 1 })],
  ["bridge.details[0].dynamicFactor", "must be a number", withDetail({ dynamicFactor: "high" })],
  ["bridge.details[0].name", "is missing", withDetail({ name: undefined })],
  ["bridge.details[0].influence", "exactly one", withDetail({ influence: { moment: { atM: 1 }, shear: { atM: 1 } } })],
  ["bridge.details[0].influence.moment.atM", "beyond the bridge", withDetail({ influence: { moment: { atM: 21 } } })],
  ["seed", "whole number", scenarioOf({ seed: 1.5 })],
  ["seed", "at most", scenarioOf({ seed: 2 ** 31 })],
  ["traffic.headway.model", "POISSON", withTraffic({ headway: { model: "POISON" } })],
  ["traffic.source.replay.wim.path", "unknown key", withTraffic({ source: { replay: { wim: { path: "a.csv" } } } })],
  ["traffic.source.resample.wim.datasetId", "no dataset", scenarioOf({ datasetId: "../../runs" })],
];

const WAYS = {
  "a variable": (scenario) => api.send(CREATE, { scenario }),
  "a literal": (scenario) => api.send(`mutation { createScenario(input: ${literal(scenario)}) { id } }`),
  "a variable, in process": (scenario) => executeInProcess(createService(api.host, "local"), CREATE, { scenario }),
};

describe.each(Object.entries(WAYS))("as %s", (_, send) => {
  it.each(FAULTS)("names %s: %s", async (field, words, scenario) => {
    const { errors } = await send(scenario);
    expect(errors).toHaveLength(1);
    expect(errors[0].extensions).toMatchObject({ code: "BAD_USER_INPUT", field });
    expect(errors[0].extensions.problems[0].message).toContain(words);
    expect(errors[0].message).toContain(field);
  });
});

it.each(FAULTS)("validateScenario gives the fault in %s as data", async (field, words, input) => {
  const { problems } = await api.ask(
    "query($input: JSON!) { validateScenario(input: $input) { problems { field message } } }",
    { input },
  );
  expect(problems[0]).toEqual({ field, message: expect.stringContaining(words) });
});

it("gives the path as a list, and every problem", async () => {
  const { errors } = await api.send(CREATE, { scenario: withDetail({ dynamicFactor: -1, girder: 0 }) });
  expect(errors[0].extensions.problems.map(({ path }) => path)).toEqual([
    ["bridge", "details", 0, "girder"],
    ["bridge", "details", 0, "dynamicFactor"],
  ]);
  expect(errors[0].extensions.path).toEqual(["bridge", "details", 0, "girder"]);
});

it.each([
  ["input", CREATE, {}],
  ["first", "{ runs(first: 101) { nodes { id } } }"],
  ["first", "{ scenarios(first: -1) { nodes { id } } }"],
  ["first", '{ runs(first: "ten") { nodes { id } } }'],
  ["first", "query($n: Int) { datasets(first: $n) { nodes { id } } }", { n: 5000 }],
  ["after", '{ runs(after: "../x") { nodes { id } } }'],
  ["id", 'mutation { cancelRun(id: "../x") { id } }'],
  ["id", 'mutation { resumeRun(id: "run-0") { id } }'],
  ["shards", 'mutation { resumeRun(id: "run-0", shards: 0) { id } }'],
  ["scenarioId", 'mutation { startRun(scenarioId: "") { id } }'],
  ["uploadId", 'mutation { importWim(input: {uploadId: "/etc"}) { id } }'],
  ["uploadId", "mutation { importWim(input: {}) { id } }"],
  ["path", 'mutation { importWim(input: {path: "a.csv"}) { id } }'],
  ["columns.time", 'mutation { importWim(input: {uploadId: "a", columns: {time: true}}) { id } }'],
  [
    "bridge.spansM[0]",
    "query($b: BridgeInput!) { influenceLines(bridge: $b) { name } }",
    { b: { ...bridge, spansM: ["a"] } },
  ],
  [
    "bridge.spansM[0]",
    "query($b: BridgeInput!) { influenceLines(bridge: $b) { name } }",
    { b: { ...bridge, spansM: [0] } },
  ],
])("names %s in %s", async (field, query, variables) => {
  expect((await api.send(query, variables)).errors[0].extensions).toMatchObject({ code: "BAD_USER_INPUT", field });
});

it.each(["", "..", "../runs/local/x", "run-../x", "run-A", "run-\u0000", `run-${"a".repeat(999)}`, "__proto__"])(
  "finds nothing under the id %j",
  async (id) => {
    const fields = ["run", "study", "scenario", "dataset", "wimImport"];
    const query = `query($id: ID!) { ${fields.map((field) => `${field}(id: $id) { id }`).join(" ")} }`;
    expect(await api.send(query, { id })).toEqual({
      status: 200,
      data: Object.fromEntries(fields.map((field) => [field, null])),
    });
  },
);

it("refuses input that nests without end, in a variable or in the query", async () => {
  const nested = `${"[".repeat(100_000)}${"]".repeat(100_000)}`;
  const bodies = [
    `{"query": "query($a: JSON!) { validateScenario(input: $a) { problems { message } } }", "variables": {"a": ${nested}}}`,
    `{"query": ${JSON.stringify(CREATE)}, "variables": {"scenario": {"name": ${nested}}}}`,
    `{"query": "{ validateScenario(input: ${"[".repeat(1400)}${"]".repeat(1400)}) { problems { message } } }"}`,
  ];
  for (const body of bodies) {
    const response = await fetch(`${api.url}/graphql`, {
      method: "POST",
      headers: { "content-type": "application/json" },
      body,
    });
    expect(await response.text()).toContain("nests");
    expect(response.status).toBeLessThan(500);
  }
});
