import { inPlainWords } from "../../form/wording.ts";
import { plural } from "../../format.ts";

/** One warning of each kind, with where it first occurs and how often: those that differ only in figures are alike. */
export function gatherWarnings<Row extends { warnings: string[] }>(
  rows: Row[],
  place: (row: Row) => string,
  noun: string,
) {
  const kinds = new Map<string, { first: Row; warning: string; rows: Set<Row>; identical: boolean }>();
  for (const row of rows) {
    for (const warning of row.warnings) {
      const key = warning.replace(/-?\d[\d.,]*(e[+-]?\d+)?/g, "#");
      const kind = kinds.get(key) ?? { first: row, warning, rows: new Set(), identical: true };
      kind.identical &&= kind.warning === warning;
      kind.rows.add(row);
      kinds.set(key, kind);
    }
  }
  return [...kinds.values()].map(({ first, warning, identical, rows: { size } }) => {
    if (rows.length === 1 || (identical && size === rows.length)) return inPlainWords(warning);
    return `${place(first)}: ${inPlainWords(warning)}${size > 1 ? ` The like holds for ${plural(size - 1, `more ${noun}`)}.` : ""}`;
  });
}
