import { readdirSync, readFileSync } from "node:fs";
import {
  buildSchema,
  findBreakingChanges,
  findDangerousChanges,
  isInputObjectType,
  lexicographicSortSchema,
  printSchema,
} from "graphql";
import { expect, it } from "vitest";
import { schema } from "../../graphql/schema.ts";

const RELEASES = new URL("../fixtures/releases/", import.meta.url);

const fieldsOf = (type) => Object.values(type?.getFields?.() ?? {});
const ownTypes = (each) => Object.values(each.getTypeMap()).filter(({ name }) => !name.startsWith("__"));

/** graphql-js overlooks two changes to inputs: a changed default, and a type that becomes @oneOf. */
function changedInputs(released, current) {
  return ownTypes(released)
    .filter((type) => isInputObjectType(type) && isInputObjectType(current.getType(type.name)))
    .flatMap((type) => {
      const now = current.getType(type.name);
      const changed = fieldsOf(type).filter(
        ({ name, defaultValue }) =>
          JSON.stringify(defaultValue) !== JSON.stringify(now.getFields()[name]?.defaultValue),
      );
      const choice = now.isOneOf && !type.isOneOf ? [`${type.name} became @oneOf.`] : [];
      return [...choice, ...changed.map(({ name }) => `${type.name}.${name} changed its default.`)];
    });
}

function breakingChanges(released, current) {
  const defaults = findDangerousChanges(released, current).filter(({ type }) => type === "ARG_DEFAULT_VALUE_CHANGE");
  const found = [...findBreakingChanges(released, current), ...defaults].map(({ description }) => description);
  return [...found, ...changedInputs(released, current)];
}

const printed = printSchema(lexicographicSortSchema(schema));

it("is the one in schema.graphql (npm run schema rewrites it)", () => {
  const committed = readFileSync(new URL("../../graphql/schema.graphql", import.meta.url), "utf8");
  expect(printSchema(buildSchema(committed))).toBe(printed);
});

it.each(readdirSync(RELEASES))("breaks no client of release %s", (version) => {
  expect(
    breakingChanges(
      buildSchema(readFileSync(new URL(`${version}/schema.graphql`, RELEASES), "utf8")),
      buildSchema(printed),
    ),
  ).toEqual([]);
});

it.each([
  ["resultJson: JSON", "resultText: JSON"],
  ["progress: Float!", "progress: Float"],
  ["  CANCELLED\n", ""],
  ["adtt: Float\n", "adtt: Float!\n"],
  ["daysPerYear: Float = 365", "daysPerYear: Float = 250"],
  ["first: Int = 20", "first: Int = 10"],
  ["input WimUnitsInput {", "input WimUnitsInput @oneOf {"],
])("would notice %j becoming %j", (before, after) => {
  expect(breakingChanges(buildSchema(printed), buildSchema(printed.replaceAll(before, after)))).not.toEqual([]);
});

it("describes every type, field and argument", () => {
  const described = ownTypes(schema).flatMap((type) => [
    [type.name, type],
    ...fieldsOf(type).flatMap((field) => [
      [`${type.name}.${field.name}`, field],
      ...(field.args ?? []).map((argument) => [`${type.name}.${field.name}(${argument.name})`, argument]),
    ]),
  ]);
  expect(described.filter(([, { description }]) => !description).map(([name]) => name)).toEqual([]);
});

it("has no Int for a count that can pass 2³¹", () => {
  const counts = ownTypes(schema).flatMap((type) =>
    fieldsOf(type)
      .filter(({ name }) => /^(max)?(trucks|samples|failures|records)$/i.test(name))
      .map(({ name, type: fieldType }) => `${type.name}.${name}: ${fieldType}`),
  );
  expect(counts.length).toBeGreaterThan(5);
  expect(counts.filter((count) => /: Int/.test(count))).toEqual([]);
});
