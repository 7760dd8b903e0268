import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Ajv } from "ajv";
import { expect, it } from "vitest";
import { parse } from "yaml";
import { DIST, ROOT } from "../../scripts/build/dist.ts";
import { workspace } from "../cli/command.ts";
import { resampling } from "../cli/inputs.ts";

const EXAMPLES = join(ROOT, "examples");
const names = readdirSync(EXAMPLES, { recursive: true }).filter((name) => /\.\w+$/.test(name));
const inputs = names.filter((name) => /\.(ya?ml|json)$/.test(name));
const textOf = (name) => readFileSync(join(EXAMPLES, name), "utf8");

const ajv = new Ajv({ strictRequired: false, strictTypes: false });
const validatorOf = (kind) => ajv.compile(JSON.parse(readFileSync(join(DIST, `schemas/${kind}.schema.json`), "utf8")));

const KINDS = [
  { key: "bridge", validate: validatorOf("scenario"), command: ["run", "--estimate"] },
  { key: "scenario", validate: validatorOf("study"), command: ["study", "--estimate"] },
  { key: "path", validate: validatorOf("import"), command: ["wim"] },
];

it.each(inputs)("accepts examples/%s, in the editor's schema and in the command", async (name) => {
  const value = parse(textOf(name));
  const { validate, command } = KINDS.find(({ key }) => key in value);
  expect(validate(value), JSON.stringify(validate.errors)).toBe(true);
  await workspace().json([...command, join(EXAMPLES, name)]);
});

it("has no data file that no example reads", () => {
  const unread = names.filter(
    (name) => !inputs.includes(name) && !inputs.some((input) => textOf(input).includes(name)),
  );
  expect(unread).toEqual([]);
});

it.each([
  [{ ...resampling({ datasetId: "x" }), $schema: "s.json" }, true],
  [resampling({ paths: ["a.csv"], units: { weight: "KG" } }), true],
  [resampling({ cleaning: "NONE" }), false],
  [resampling({ path: "a.csv", datasetId: "x" }), false],
  [{ ...resampling({ path: "a.csv" }), sead: 1 }, false],
  [{ ...resampling({ path: "a.csv" }), analysis: {} }, false],
])("judges scenario %# in the editor as the command does", (value, isValid) => {
  expect(KINDS[0].validate(value)).toBe(isValid);
});
