import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { afterAll, beforeAll, expect, it } from "vitest";
import manifest from "../../package.json" with { type: "json" };
import { ROOT } from "../../scripts/build/dist.ts";
import { addressOf, cleanEnvironment, digits, start } from "../cli/command.ts";
import { resampling, wimDay } from "../cli/inputs.ts";

// The published files in a project of their own, beside only the packages that package.json asks for.

const project = mkdtempSync(join(tmpdir(), "betaspan-installed-"));
const installed = join(project, "node_modules/betaspan");
const options = { cwd: project, env: cleanEnvironment(), encoding: "utf8", stdio: "pipe" };
const node = (...args) => execFileSync(process.execPath, args, options);
const script = (code) => JSON.parse(node("--input-type=module", "--eval", code));
const betaspan = (...args) => node(join(installed, manifest.bin.betaspan), ...args);

function link(name) {
  mkdirSync(dirname(join(project, "node_modules", name)), { recursive: true });
  symlinkSync(join(ROOT, "node_modules", name), join(project, "node_modules", name), "junction");
}

beforeAll(() => {
  for (const name of ["package.json", ...manifest.files])
    cpSync(join(ROOT, name), join(installed, name), { recursive: true });
  for (const name of Object.keys(manifest.dependencies)) link(name);
  writeFileSync(join(project, "day.csv"), wimDay(4));
  writeFileSync(join(project, "s.json"), JSON.stringify(resampling({ path: "day.csv" })));
});
afterAll(() => rmSync(project, { recursive: true, force: true }));

it("runs init, a scenario with its report, and a study", () => {
  betaspan("init");
  expect(betaspan("run", "scenario.yaml", "--report", "r.html")).toContain("THE TARGET");
  writeFileSync(
    join(project, "study.json"),
    JSON.stringify({ scenario: resampling({ path: "day.csv" }), axes: { years: [50, 100] } }),
  );
  expect(JSON.parse(betaspan("study", "study.json", "--json")).points).toHaveLength(2);
});

it("serves the portal", async () => {
  const url = await addressOf(
    start(process.execPath, [join(installed, manifest.bin.betaspan), "serve", "--port", "0"], options),
  );
  expect((await fetch(`${url}/portal.js`)).status).toBe(200);
});

it("exports just these names, which must keep working", () => {
  expect(script('console.log(JSON.stringify(Object.keys(await import("betaspan"))))')).toEqual([
    "DEFAULT_LIMITS",
    "ENGINE_VERSION",
    "InputError",
    "parseScenario",
    "readWim",
    "runScenario",
  ]);
  const declared = ["functions/library", "src-core"].flatMap((folder) => [
    ...readFileSync(join(installed, "dist/types", folder, "index.d.ts"), "utf8").matchAll(
      /export type \{(.*?)\}|type (\w+)/g,
    ),
  ]);
  expect(declared.flatMap(([, list, one]) => (list ?? one).match(/\w+/g)).sort()).toEqual([
    "Dataset",
    "DetailResult",
    "ImportOptionsInput",
    "Interval",
    "Limits",
    "Problem",
    "Result",
    "RunOptions",
    "Scenario",
    "ScenarioInput",
    "WimBytes",
    "WimSummary",
  ]);
});

it("goes from WIM bytes to the command's digits, as a library", () => {
  const result = script(`
    import { readFileSync } from "node:fs";
    import { readWim, runScenario } from "betaspan";
    const dataset = await readWim([{ name: "day.csv", bytes: readFileSync("day.csv") }]);
    const scenario = JSON.parse(readFileSync("s.json", "utf8"));
    scenario.traffic.source.resample.wim = { datasetId: dataset.id };
    console.log(JSON.stringify(runScenario(scenario, { datasets: [dataset] })));`);
  expect(digits(result)).toBe(digits(JSON.parse(betaspan("run", "s.json", "--json"))));
});

it("throws its own InputError for a dataset that was not given", () => {
  const problems = script(`
    import { InputError, runScenario } from "betaspan";
    try {
      runScenario(${JSON.stringify(resampling({ datasetId: "lost" }))});
    } catch (error) {
      console.log(JSON.stringify(error instanceof InputError && error.problems));
    }`);
  expect(problems[0].path).toEqual(["traffic", "source", "resample", "wim", "datasetId"]);
});

it("has types that accept the documented use and refuse a misspelt key", () => {
  const documented = /```ts\n(import[^`]*from "betaspan";[^`]*)```/.exec(
    readFileSync(join(ROOT, "docs/library.md"), "utf8"),
  )[1];
  const misspelt =
    "// @ts-expect-error\nconsole.log(result.betta, 1);\n// @ts-expect-error\nrunScenario({ ...result.scenario, sead: 1 });";
  writeFileSync(join(project, "use.mts"), documented + misspelt);
  link("@types/node");
  const flags = ["--noEmit", "--strict", "--module", "nodenext", "--types", "node"];
  expect(node(join(ROOT, "node_modules/typescript/bin/tsc"), ...flags, "use.mts")).toBe("");
  writeFileSync(join(project, "trucks.csv"), wimDay(4));
  expect(node("--input-type=module", "--eval", documented)).toMatch(/value: -?\d/);
});

it("synthesizes the construct once its optional peers are there", () => {
  for (const name of Object.keys(manifest.peerDependencies)) {
    expect(manifest.peerDependenciesMeta[name]).toEqual({ optional: true });
    link(name);
  }
  const { names, types } = script(`
    import { App, Stack } from "aws-cdk-lib";
    import * as cdk from "betaspan/cdk";
    const app = new App({ outdir: "cdk.out" });
    new cdk.Betaspan(new Stack(app, "Agency"), "Betaspan");
    const types = Object.values(app.synth().stacks[0].template.Resources).map(({ Type }) => Type);
    console.log(JSON.stringify({ names: Object.keys(cdk), types }));`);
  expect(names).toEqual(["Betaspan"]);
  expect(types).toContain("AWS::StepFunctions::StateMachine");
});

it("keeps the licences of what the command, the portal and the Lambdas bundle", () => {
  const notices = readFileSync(join(installed, "dist/THIRD-PARTY-LICENSES.txt"), "utf8");
  for (const name of ["commander", "graphql", "oidc-client-ts", "@aws-sdk/client-s3"])
    expect(notices).toContain(`\n${name} `);
  expect(notices).toContain(readFileSync(join(ROOT, "node_modules/commander/LICENSE"), "utf8").trim());
});

it("declares no package that nothing names", () => {
  const folders = ["src-core", "functions", "graphql", "cli", "infra", "portal", "bench", "scripts", "test"];
  const sources = folders.flatMap((folder) =>
    readdirSync(join(ROOT, folder), { recursive: true })
      .filter((name) => /\.tsx?$/.test(name))
      .map((name) => readFileSync(join(ROOT, folder, name), "utf8")),
  );
  const isTool = (name) => /^(@types\/.*|@biomejs\/biome|aws-cdk|tsx|typescript)$/.test(name);
  const isImported = (name) => sources.some((text) => new RegExp(`(from |import\\(?\\s*)"${name}["/]`).test(text));
  const declared = Object.keys({ ...manifest.dependencies, ...manifest.devDependencies });
  expect(declared.filter((name) => !isTool(name) && !isImported(name))).toEqual([]);
});
