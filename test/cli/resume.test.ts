import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { runScenario } from "../../src-core/index.ts";
import { digits, until, workspace } from "./command.ts";
import { fatigueScenario } from "./inputs.ts";

// Long enough that a test on a busy machine still acts before the run ends.
const SCENARIO = fatigueScenario(undefined, 30_000_000);
const RUN = ["run", "s.json", "--workers", "1", "--shards", "32"];

let uninterrupted = "";
function expected() {
  uninterrupted ||= JSON.stringify(runScenario(SCENARIO));
  return uninterrupted;
}

/** The files under a folder of the store, each with the time when it was written. */
function stored(folder) {
  try {
    const names = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith(".json"));
    return Object.fromEntries(names.map((name) => [name, statSync(join(folder, name)).mtimeMs]));
  } catch {
    return {};
  }
}

const whenStored = (folder, count) => until(() => Object.keys(stored(folder)).length >= count);

/** Only the last round has all 32 shards. The partials of those before it are soon deleted. */
const lastRound = (folder) => Object.entries(stored(folder)).filter(([name]) => /\d-00032-\d+\.json$/.test(name));

it("reuses the shards of a killed run, whatever the workers", async () => {
  const { begin, path } = workspace({ "s.json": SCENARIO });
  const partials = path(".betaspan/partials");
  const first = begin(RUN);
  await until(() => lastRound(partials).length >= 4);
  first.child.kill("SIGKILL");
  await first.ended;
  const finished = Object.fromEntries(lastRound(partials));

  const second = begin(["run", "s.json", "--json", "--workers", "2"]);
  await until(() => lastRound(partials).length >= Object.keys(finished).length + 4);
  expect(stored(partials)).toMatchObject(finished);
  const result = JSON.parse((await second.ended).stdout);
  expect(Object.keys(finished)[0]).toContain(result.run.id);
  expect(result.run.attempt).toBe(2);
  expect(digits(result)).toBe(expected());
});

it("gives the same answer after a kill at each stage", async () => {
  const { begin, json, path } = workspace({ "s.json": SCENARIO });
  for (const stage of ["", "scenarios", "tickets", "requests", "runs", "rounds", "partials"]) {
    const { child, ended } = begin(RUN);
    await whenStored(path(".betaspan", stage), 1);
    child.kill("SIGKILL");
    await ended;
  }
  expect(digits(await json(RUN))).toBe(expected());
  expect(Object.keys(stored(path(".betaspan/runs")))).toHaveLength(1);
});

it("stops on Ctrl-C with advice and no result, and goes on from there", async () => {
  const { begin, json, path } = workspace({ "s.json": SCENARIO });
  const { child, ended } = begin([...RUN, "--json"]);
  await whenStored(path(".betaspan/partials"), 2);
  child.kill("SIGINT");
  expect(await ended).toMatchObject({
    signal: "SIGINT",
    stdout: "",
    stderr: expect.stringContaining("the same command"),
  });
  const result = await json(RUN);
  expect([result.run.attempt, digits(result)]).toEqual([2, expected()]);
});

it("finishes a run that two commands share when its driver is killed", async () => {
  const { begin, path } = workspace({ "s.json": SCENARIO });
  const driver = begin(RUN);
  await whenStored(path(".betaspan/partials"), 1);
  const follower = begin([...RUN, "--json"]);
  await until(() => lastRound(path(".betaspan/partials")).length >= 12);
  driver.child.kill("SIGKILL");
  expect(digits(JSON.parse((await follower.ended).stdout))).toBe(expected());
});

it("takes up a server's run again after a kill of the command", async () => {
  const { begin, json, path, serve } = workspace({ "s.json": SCENARIO });
  const args = [...RUN, "--endpoint", (await serve()).url];
  const { child } = begin(args);
  await whenStored(path(".betaspan/partials"), 1);
  child.kill("SIGKILL");
  await whenStored(path(".betaspan/results"), 1);
  expect(digits(await json(args))).toBe(expected());
  expect(Object.keys(stored(path(".betaspan/runs")))).toHaveLength(1);
});

it("cancels on the server at Ctrl-C, and resumes there", async () => {
  const { begin, json, path, serve } = workspace({ "s.json": SCENARIO });
  const { url } = await serve(["--workers", "1"]);
  const args = [...RUN, "--endpoint", url];
  const { child, ended } = begin(args);
  await whenStored(path(".betaspan/partials"), 4);
  child.kill("SIGINT");
  expect((await ended).stderr).toContain("was cancelled on the server");
  const result = await json(args);
  expect([result.run.attempt, digits(result)]).toEqual([2, expected()]);
});
