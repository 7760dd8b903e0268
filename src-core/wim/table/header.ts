import { type FieldPath, refuse } from "../../input-error.ts";
import { nearestName } from "../../scenario/parse-input.ts";
import { isUnit } from "../formats/units.ts";
import type { Columns } from "../import-input.ts";
import { parseNumber } from "../text/number.ts";
import { type Heading, parseHeading } from "./heading.ts";
import { type ColumnPlan, recogniseColumns } from "./recognise.ts";

export interface Header {
  /** Empty when the table has no header. */
  names: string[];
  headings: Heading[];
  plan: ColumnPlan;
  /** The index of the first row under the header. */
  firstRecord: number;
}

const MOST_TITLE_ROWS = 60;
const MOST_COLUMNS = 2000;

const fold = (name: string) =>
  name
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[\s_]+/g, "");
const isNumber = (cell: string) => !Number.isNaN(parseNumber(cell, "POINT"));

function isRecord(cells: string[]): boolean {
  const filled = cells.filter((cell) => cell !== "");
  return (
    filled.length >= 2 &&
    2 * filled.filter((cell) => isNumber(cell) || /^[[(]?\d[^\p{L}]+$/u.test(cell)).length >= filled.length
  );
}

/** Names under a row of group names, such as 1, 2, 3 under a merged cell `Axle weight`. */
function underGroups(groups: string[], names: string[]): string[] {
  let group = "";
  return Array.from({ length: Math.max(groups.length, names.length) }, (_, at) => {
    group = groups[at] || group;
    const name = names[at] ?? "";
    return name === "" ? (groups[at] ?? "") : /\d/.test(name) ? `${group} ${name}` : name;
  });
}

function headerAt(rows: string[][], at: number, names: string[]): Header {
  const below = rows[at + 1] ?? [];
  const bare = (cell = "") => cell.replace(/^[([]|[)\]]$/g, "");
  const isUnitRow = !below.some(isNumber) && below.some((cell) => cell === "-" || isUnit(bare(cell)));
  const headings = names.slice(0, MOST_COLUMNS).map(parseHeading);
  for (const [column, heading] of isUnitRow ? headings.entries() : []) {
    if (isUnit(bare(below[column]))) heading.unit = bare(below[column]);
  }
  return { names, headings, plan: recogniseColumns(headings), firstRecord: at + (isUnitRow ? 2 : 1) };
}

function recognisedHeader(rows: string[][]): Header | undefined {
  const top = rows.slice(0, MOST_TITLE_ROWS);
  for (const grouped of [false, true]) {
    for (const [at, cells] of top.entries()) {
      if (cells.length < 2 || isRecord(grouped ? (top[at - 1] ?? ["0", "0"]) : cells)) continue;
      if (grouped && !cells.some((cell) => /^\D*1\D*$/.test(cell))) continue;
      const header = headerAt(rows, at, grouped ? underGroups(top[at - 1], cells) : cells);
      if (header.plan.weights.length > 0) return header;
    }
  }
  return undefined;
}

/** With `columns` given, the header is whatever row of names stands above the first record. */
function plainHeader(rows: string[][]): Header | undefined {
  const firstRecord = rows.findIndex(isRecord);
  if (firstRecord < 0) return undefined;
  const isNames = (cells: string[]) => cells.filter((cell) => cell !== "" && cell !== "-" && !isUnit(cell)).length >= 2;
  const at = rows.slice(0, firstRecord).findLastIndex(isNames);
  return { ...(at < 0 ? headerAt([], 0, []) : headerAt(rows, at, rows[at])), firstRecord };
}

function applyColumns({ names, plan }: Header, columns: Columns, file: string): ColumnPlan {
  function position(column: string | number, ...path: FieldPath): number {
    if (typeof column === "number") return column - 1;
    const at = names.findIndex((name) => fold(name) === fold(column));
    if (at >= 0) return at;
    if (/^[1-9]\d{0,3}$/.test(column)) return Number(column) - 1;
    const near = nearestName(column, names.filter(Boolean));
    const hint =
      names.length === 0
        ? "it has no header, so give a position from 1"
        : near
          ? `did you mean ${JSON.stringify(near)}?`
          : "give its position from 1";
    return refuse(["columns", ...path], `${file} has no column ${JSON.stringify(column)}; ${hint}`);
  }
  const { axles, axleWeights, otherWheels, spacings, ...single } = columns;
  const given = { ...plan };
  for (const [role, column] of Object.entries(single)) {
    if (column !== undefined) given[role as keyof typeof single] = position(column, role);
  }
  const list = (key: string, all: (string | number)[] = []) => all.map((column, at) => position(column, key, at));
  if (axles || axleWeights)
    Object.assign(given, { weights: list("axleWeights", axleWeights), otherWheels: [], flaw: undefined });
  if (otherWheels) given.otherWheels = list("otherWheels", otherWheels);
  if (axles || spacings) given.spacings = list("spacings", spacings);
  if (axles) given.tail = { from: position(axles.from, "axles", "from"), order: axles.order };
  return given;
}

/** The header among a table's first rows, with the user's `columns` laid over it. Undefined: no axles can be found. */
export function findHeader(rows: string[][], columns: Columns | undefined, file: string): Header | undefined {
  const header = recognisedHeader(rows) ?? (columns?.axles || columns?.axleWeights ? plainHeader(rows) : undefined);
  if (!header) return undefined;
  const plan = columns ? applyColumns(header, columns, file) : header.plan;
  if (plan.otherWheels.length > 0 && plan.otherWheels.length !== plan.weights.length) {
    plan.flaw ??= `there are ${plan.weights.length} columns for one side's wheels and ${plan.otherWheels.length} for the other's`;
  }
  if (plan.flaw)
    refuse(
      ["columns"],
      `${file}, line ${header.firstRecord}: ${plan.flaw}; mend the header, or give axleWeights and spacings`,
    );
  return { ...header, plan };
}
