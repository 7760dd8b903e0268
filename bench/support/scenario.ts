import { readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parse } from "yaml";
import type { ScenarioInput } from "../../src-core/scenario/scenario.ts";

export const fromRoot = (path: string): string => fileURLToPath(new URL(`../../${path}`, import.meta.url));

/** A scenario file with its paths made absolute, so that changed copies can be written anywhere. */
export function readScenario(file: string): ScenarioInput {
  return parse(readFileSync(file, "utf8"), (key, value) =>
    key === "path" && typeof value === "string" ? resolve(dirname(file), value) : value,
  );
}

export const twoLanes = (): ScenarioInput => readScenario(fromRoot("bench/scenarios/two-lanes.yaml"));
