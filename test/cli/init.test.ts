import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { digits, workspace } from "./command.ts";
import { wimDay } from "./inputs.ts";

it("writes the same runnable scenario in YAML and JSON, each pointing at the schema beside it", async () => {
  const { run, json, path } = workspace();
  expect([(await run(["init"])).code, (await run(["init", "new/b.json"])).code]).toEqual([0, 0]);
  expect(readFileSync(path("scenario.yaml"), "utf8")).toMatch(
    /^# yaml-language-server: \$schema=.\/scenario.schema.json/,
  );
  const { $schema } = JSON.parse(readFileSync(path("new/b.json"), "utf8"));
  expect(JSON.parse(readFileSync(path("new", $schema), "utf8")).required).toContain("bridge");
  expect(digits(await json(["run", "new/b.json"]))).toBe(digits(await json(["run", "scenario.yaml"])));
});

it("suggests a WIM record and a policy that work once uncommented", async () => {
  const { run, json, path } = workspace({ "trucks.csv": wimDay(4) });
  await run(["init"]);
  const input = readFileSync(path("scenario.yaml"), "utf8")
    .replace(/^ +preset:.*\n/m, "")
    .replace(/# (resample|policy):/g, "$1:");
  expect((await json(["run", "-"], { input })).traffic.overweightShare).toBeCloseTo(3 / 24);
});

it.each(["scenario.yaml", "scenario.schema.json"])("leaves the user's own %s alone", async (name) => {
  const { refusal, path } = workspace({ [name]: "mine" });
  expect(await refusal(["init"])).toContain(`${name} exists`);
  expect(readFileSync(path(name), "utf8")).toBe("mine");
});
