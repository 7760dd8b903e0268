import { type FileSummary, REASONS, type Reason, type Rejection } from "../summary.ts";

const FIRST_LINES = 10;

export interface FileEntry extends FileSummary {
  /** Its line n has the place `base + n`. */
  base: number;
  /** Whether an earlier file has exactly the same content. */
  isRepeat: boolean;
}

/** Accounts for every record. A record's place is its line, counted through all the files. */
export function createLedger() {
  const files: FileEntry[] = [];
  const rejected = new Map<Reason, { count: number; first: { place: number; detail: string | null }[] }>();
  const [notes, warnings] = [new Set<string>(), new Set<string>()];

  function fileAt(place: number): FileEntry {
    let [low, high] = [0, files.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (files[middle].base < place) low = middle;
      else high = middle - 1;
    }
    return files[low];
  }

  const locate = (place: number) => ({ file: fileAt(place).name, line: place - fileAt(place).base });

  return {
    files,
    notes,
    warnings,
    counts: { light: 0, merged: 0 },
    fileAt,
    where: (place: number) => `${locate(place).file}, line ${locate(place).line}`,
    reject(reason: Reason, place: number, detail: string | null = null): void {
      const entry = rejected.get(reason) ?? { count: 0, first: [] };
      if (entry.count++ === 0) rejected.set(reason, entry);
      if (entry.first.length === FIRST_LINES && place > entry.first[FIRST_LINES - 1].place) return;
      entry.first = [...entry.first, { place, detail }].sort((a, b) => a.place - b.place).slice(0, FIRST_LINES);
    },
    rejections: (): Rejection[] =>
      [...rejected]
        .map(([reason, { count, first }]) => ({
          reason,
          description: REASONS[reason],
          count,
          firstLines: first.map(({ place, detail }) => ({ ...locate(place), detail })),
        }))
        .sort((a, b) => b.count - a.count),
  };
}

export type Ledger = ReturnType<typeof createLedger>;
