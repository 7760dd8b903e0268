import { expect, it } from "vitest";
import { digits, workspace } from "./command.ts";
import { fatigueScenario, wimDay } from "./inputs.ts";

const files = {
  "s.json": fatigueScenario(undefined, 3_000_000),
  "short.json": fatigueScenario({ resample: { wim: { path: "day.csv" } } }, 1_000_000),
  "long.json": fatigueScenario(undefined, 50_000_000),
  "notes.cjs": 'process.on("worker", () => console.error("a thread started"));',
  "study.json": { scenario: fatigueScenario(), axes: { adtt: [1000, 2000] } },
  "day.csv": wimDay(4),
  "padded.csv": `${wimDay(4)}${"\n".repeat(1_000_000)}`,
};

// Node aborts the process if a thread is stopped within such a require, and a command may end while a thread loads.
// The moment lasts microseconds, so the test looks for the cause.
it.each([
  ["run", "s.json", "--workers", "2", "--shards", "2"],
  ["study", "study.json", "--workers", "2"],
  ["wim", "day.csv", "--fit"],
])("loads no ES module by require in any thread of %s", async (...args) => {
  const env = { NODE_OPTIONS: "--trace-require-module=all" };
  const { code, stderr } = await workspace(files).run([...args, "--json"], { env });
  expect({ code, stderr }).toEqual({ code: 0, stderr: "" });
});

async function watched(space, ...args) {
  const { code, stdout, stderr } = await space.run([...args, "--json"], {
    env: { NODE_OPTIONS: "--require ./notes.cjs" },
  });
  expect(code, stderr).toBe(0);
  return { hasThreads: stderr.includes("a thread started"), answer: JSON.parse(stdout) };
}

it("does a short run in its own thread, and gives the digits of one that is shared out", async () => {
  const space = workspace(files);
  const here = await watched(space, "run", "short.json", "--workers", "2");
  const shared = await watched(space, "run", "short.json", "--workers", "2", "--shards", "2");
  expect([here.hasThreads, shared.hasThreads]).toEqual([false, true]);
  expect(digits(here.answer)).toBe(digits(shared.answer));
});

it.each([
  [false, ["list"]],
  [false, ["wim", "day.csv"]],
  [true, ["wim", "padded.csv"]],
  [false, ["run", "long.json", "--workers", "2", "--estimate"]],
  [true, ["run", "long.json", "--workers", "2"]],
  [true, ["run", "long.json", "--workers", "1", "--shards", "1"]],
])("starts threads only for long work: %s for %j", async (hasThreads, args) => {
  expect((await watched(workspace(files), ...args)).hasThreads).toBe(hasThreads);
});
