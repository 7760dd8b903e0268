import { InputError, refuse } from "../../base/input-error.ts";
import type { RejectedRow } from "../study-result.ts";
import { beyondBasis, shapeOf } from "./basis/apply-basis.ts";
import type { ExcludedRow } from "./bridge-facts.ts";
import { type Entries, type Entry, isRated, LONGEST_TEXT, withoutFields } from "./entries.ts";
import { exclusionOf, lackOfRating } from "./exclusions.ts";
import { FIELDS, ROW_FIELDS } from "./fields.ts";
import type { BridgeRow, InventoryInput, RowField } from "./inventory-input.ts";
import { withNearestSite } from "./places.ts";
import { type Note, notesOn, rowWarnings } from "./row-warnings.ts";

/** An accepted row of the inventory. */
export interface Bridge {
  line: number;
  row: BridgeRow;
  warnings: string[];
  /** Under the inventory's `otherHeadings`. */
  otherCells?: string[];
}

const REASONS_SHOWN = 5;

function checkCells(row: BridgeRow): void {
  if (row.id.trim() === "") refuse(["id"], "is empty; give each bridge an id");
  for (const field of ROW_FIELDS) {
    const { range: [min, max] = [0, 0], isWhole } = FIELDS[field];
    for (const value of [row[field] ?? []].flat()) {
      if (typeof value === "string") {
        if (value.length > LONGEST_TEXT)
          refuse([field], `has ${value.length} characters; give at most ${LONGEST_TEXT}`);
      } else if (value < min || value > max || (isWhole && !Number.isInteger(value))) {
        const percent = FIELDS[field].units?.["%"] ? ", or a percentage with its % sign" : "";
        refuse([field], `is ${value}; give a ${isWhole ? "whole " : ""}number from ${min} to ${max}${percent}`);
      }
    }
  }
}

/** Inline rows, numbered from 1, without the fields that the analysis has no use for. */
export function inlineEntries(rows: BridgeRow[], unused: RowField[]): Entries {
  const dropped = unused.filter((field) => rows.some((row) => row[field] !== undefined));
  return {
    entries: rows.map((row, index) => ({
      line: index + 1,
      row: withoutFields(row, unused),
      blanks: [],
    })),
    warnings: dropped.length > 0 ? [`This analysis does not use the inventory's ${dropped.join(", ")}.`] : [],
    otherHeadings: [],
  };
}

export interface Acceptance {
  inventory: InventoryInput;
  unused: RowField[];
  /** Throws an InputError for a row that cannot run. */
  check(row: BridgeRow): void;
}

function exclusionUnder(row: BridgeRow, { inventory: { basis }, unused }: Acceptance, hasRatings: boolean) {
  if (!isRated(unused)) return undefined;
  return (
    exclusionOf(row) ?? (hasRatings || basis ? lackOfRating(row) : undefined) ?? (basis && beyondBasis(row, basis))
  );
}

export function refuseEveryRow(rejectedRows: RejectedRow[], excludedRows: ExcludedRow[]): never {
  const reasons = [...rejectedRows, ...excludedRows.map(({ line, reason }) => ({ line, message: reason }))];
  const messages = [
    `none of its ${reasons.length} rows can run`,
    ...reasons.slice(0, REASONS_SHOWN).map(({ line, message }) => `line ${line}: ${message}`),
  ];
  throw new InputError(messages.map((message) => ({ path: ["inventory"], message })));
}

/** Sorts the rows into bridges that run, rows of a kind that is not covered, and rows that cannot be read. */
export function acceptBridges(entries: Entry[], acceptance: Acceptance) {
  const { inventory, check } = acceptance;
  const { basis, sites } = inventory;
  const accepted: (Omit<Bridge, "warnings"> & { notes: Note[] })[] = [];
  const excludedRows: ExcludedRow[] = [];
  const rejectedRows: RejectedRow[] = [];
  const lineOfId = new Map<string, number>();
  const hasRatings = entries.some(({ row }) => (row?.ratingFactor ?? row?.ratingT) !== undefined);
  for (const entry of entries) {
    const { line } = entry;
    if (!entry.row) {
      if ("exclusion" in entry) excludedRows.push({ line, id: entry.id, ...entry.exclusion });
      else rejectedRows.push({ line, id: entry.id, message: entry.message });
      continue;
    }
    const row = withNearestSite(entry.row, sites);
    const id = row.id.slice(0, LONGEST_TEXT) || null;
    try {
      const exclusion = exclusionUnder(row, acceptance, hasRatings);
      if (exclusion) {
        excludedRows.push({ line, id, ...exclusion });
        continue;
      }
      // To a basis, a count of 0 is a missing one.
      checkCells(basis && row.adtt === 0 ? { ...row, adtt: undefined } : row);
      if (lineOfId.has(row.id))
        refuse(["id"], `is also that of line ${lineOfId.get(row.id)}; give each bridge its own`);
      check(row);
      lineOfId.set(row.id, line);
      accepted.push({ line, row, otherCells: entry.otherCells, notes: notesOn(row, entry.blanks, inventory) });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      rejectedRows.push({ line, id, message: error.message.replaceAll("\n", "; ") });
    }
  }
  const bridges = accepted.map(
    ({ notes, ...bridge }): Bridge => ({ ...bridge, warnings: notes.map(({ ofBridge }) => ofBridge) }),
  );
  const warnings = rowWarnings({ accepted, rejectedRows, excludedRows }, inventory);
  return { bridges: basis ? byShape(bridges) : bridges, excludedRows, rejectedRows, warnings };
}

function byShape(bridges: Bridge[]): Bridge[] {
  const keyed = bridges.map((bridge) => ({ bridge, ...shapeOf(bridge.row) }));
  return keyed
    .sort((a, b) => (a.kind === b.kind ? a.spanM - b.spanM : a.kind < b.kind ? -1 : 1))
    .map(({ bridge }) => bridge);
}
