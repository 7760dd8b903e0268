import { expect, it } from "vitest";
import { workspace } from "./command.ts";
import { fatigueScenario, wimDay } from "./inputs.ts";

const files = {
  "s.json": fatigueScenario(undefined, 3_000_000),
  "study.json": { scenario: fatigueScenario(), axes: { adtt: [1000, 2000] } },
  "day.csv": wimDay(4),
};

// Node aborts the process if a thread is stopped within such a require, and a command may end while a thread loads.
// The moment lasts microseconds, so the test looks for the cause.
it.each([
  ["run", "s.json", "--workers", "2"],
  ["study", "study.json", "--workers", "2"],
  ["wim", "day.csv", "--fit"],
])("loads no ES module by require in any thread of %s", async (...args) => {
  const env = { NODE_OPTIONS: "--trace-require-module=all" };
  const { code, stderr } = await workspace(files).run([...args, "--json"], { env });
  expect({ code, stderr }).toEqual({ code: 0, stderr: "" });
});
