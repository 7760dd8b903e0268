import { unitNamed } from "../formats/units.ts";
import type { AxleOrder } from "../import-input.ts";
import type { Heading } from "./heading.ts";
import * as vocabulary from "./vocabulary.ts";

/** Which column, from 0, holds what. */
export interface ColumnPlan extends Partial<Record<vocabulary.SingleColumn, number>> {
  weights: number[];
  /** Where `weights` are one side's wheels, the other side's. */
  otherWheels: number[];
  spacings: number[];
  tail?: { from: number; order: AxleOrder };
  /** Why the numbered columns cannot be trusted as found. */
  flaw?: string;
}

type Column = Heading & { at: number };
/** Numbered columns with the same name, in the order of their numbers. */
type Family = Column[];

function familiesOf(columns: Column[]): Family[] {
  // `Axle 1 (kg)` and `Axle 1 (mm)` are told apart by their units alone.
  const isLength = ({ word, unit }: Column) =>
    !vocabulary.AXLE_SPACING.test(word) && unitNamed("spacing", unit) !== undefined;
  const families = new Map<string, Family>();
  for (const column of columns.filter(({ numbers }) => numbers.length > 0)) {
    const key = `${column.word} ${column.numbers.length} ${isLength(column)}`;
    families.set(key, families.get(key) ?? []);
    families.get(key)?.push(column);
  }
  return [...families.values()]
    .map((family) => family.sort((a, b) => a.numbers[0] - b.numbers[0]))
    .sort((a, b) => b.length - a.length);
}

function numberingFlaw(family: Family, what: string, latestStart: number): string | undefined {
  const numbers = family.map((column) => column.numbers[0]);
  // 12, 23, 34 name the pairs of axles.
  if (numbers.length === 0 || numbers.every((number, at) => String(number) === `${at + 1}${at + 2}`)) return undefined;
  const first = numbers[0] <= latestStart ? numbers[0] : 1;
  const at = numbers.findIndex((number, index) => number !== first + index);
  if (at < 0) return undefined;
  return `the header has ${numbers[at] > first + at ? `no column for ${what} ${first + at}` : `two columns for ${what} ${numbers[at]}`}`;
}

function axleFamilies(families: Family[]) {
  const isIn = (quantity: "weight" | "spacing", [first]: Family) => unitNamed(quantity, first.unit) !== undefined;
  const named = (pattern: RegExp) => families.filter(([first]) => pattern.test(first.word));
  const mayWeigh = (family: Family) => family[0].numbers.length === 1 && !isIn("spacing", family) && family.length > 1;
  const [left, right] = [0, 1].map((side) =>
    families.find((each) => mayWeigh(each) && vocabulary.wheelSide(each[0].word) === side),
  );
  const whole = named(vocabulary.AXLE_WEIGHT).find((each) => mayWeigh(each) && !(right && each === left));
  const wheels = whole || !left || !right ? undefined : [left, right];
  const weights = whole ?? wheels?.[0] ?? named(vocabulary.AXLE_ONLY).find(mayWeigh) ?? [];
  const maySpace = (family: Family) => family !== weights && !(right && family === left) && !isIn("weight", family);
  const spacings =
    named(vocabulary.AXLE_SPACING).find(maySpace) ??
    named(vocabulary.AXLE_WEIGHT).find(
      (each) => maySpace(each) && (each[0].numbers.length === 2 || isIn("spacing", each)),
    ) ??
    named(vocabulary.AXLE_ONLY).find(maySpace) ??
    [];
  return { weights, otherWheels: wheels?.[1] ?? [], spacings };
}

/** Finds the columns by their names. `weights` is empty when this row is no header. */
export function recogniseColumns(headings: Heading[]): ColumnPlan {
  const columns = headings.map((heading, at) => ({ ...heading, at }));
  const single = columns.filter(({ numbers }) => numbers.length === 0);
  const { weights, otherWheels, spacings } = axleFamilies(familiesOf(columns));
  const positions = (family: Family, list: RegExp) =>
    (family.length > 0 ? family : single.filter(({ word }) => list.test(word)).slice(0, 1)).map(({ at }) => at);
  const plan: ColumnPlan = {
    weights: positions(weights, vocabulary.WEIGHT_LIST),
    otherWheels: otherWheels.map(({ at }) => at),
    spacings: positions(spacings, vocabulary.SPACING_LIST),
    flaw:
      numberingFlaw(weights, "the weight of axle", 1) ??
      numberingFlaw(otherWheels, "the right wheel of axle", 1) ??
      numberingFlaw(spacings, "spacing", 2),
  };
  const taken = new Set([...plan.weights, ...plan.spacings]);
  for (const [role, patterns] of Object.entries(vocabulary.SINGLE_COLUMNS)) {
    const [found] = patterns.flatMap((pattern) =>
      single.filter(({ word, at }) => pattern.test(word) && !taken.has(at)),
    );
    if (found) plan[role as vocabulary.SingleColumn] = found.at;
  }
  return plan;
}
