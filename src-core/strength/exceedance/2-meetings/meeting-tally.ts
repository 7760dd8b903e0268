import { zeros } from "../../../base/sums.ts";

/** Snapshots are dealt to this many independent replicates, whose scatter gives the error of anything read from them. */
export const REPLICATES = 8;
/**
 * The rows of a tally: the weights; each trait times the weight; the weight that one more peak of just that level
 * would have, for every sample; and then each replicate's weights. A bound of the tail has only the first.
 */
export const [WEIGHTS, TRUCKS, HEAVIEST_KG, VIOLATORS, ONE_HIT, REPLICATE] = [0, 1, 2, 3, 4, 5];

/** Sums over samples, by coarse level from `from`. */
export interface MeetingTally {
  samples: number;
  from: number;
  rows: number[][];
  /** The highest level, not coarse, that a peak reached: under a limit the curve can end abruptly there. */
  highest: number | null;
}

const endOf = ({ from, rows }: MeetingTally): number => from + rows[WEIGHTS].length;

export function emptyTally(samples: number, rowCount: number, from: number, end: number): MeetingTally {
  const rows = Array.from({ length: rowCount }, () => zeros(end > from ? end - from : 0));
  return { samples, from: end > from ? from : 0, rows, highest: null };
}

/** Changes neither. */
export function joinTallies(first: MeetingTally, second: MeetingTally): MeetingTally {
  const parts = [first, second].filter((part) => endOf(part) > part.from);
  const [from, end] = [Math.min(...parts.map((part) => part.from)), Math.max(...parts.map(endOf))];
  const joined = emptyTally(first.samples + second.samples, first.rows.length, from, end);
  for (const part of parts) {
    if (part.highest !== null) joined.highest = Math.max(joined.highest ?? -Infinity, part.highest);
    part.rows.forEach((own, row) => {
      const [sums, offset] = [joined.rows[row], part.from - from];
      for (let at = 0; at < own.length; at++) sums[offset + at] += own[at];
    });
  }
  return joined;
}

/** A row's sum at a coarse level. */
export function sumAt({ from, rows }: MeetingTally, row: number, knot: number): number {
  return knot >= from && knot - from < rows[row].length ? rows[row][knot - from] : 0;
}

/** What one more peak of just that level would add to the rate. */
export const oneHitAt = (tally: MeetingTally, knot: number): number => sumAt(tally, ONE_HIT, knot) / tally.samples ** 2;

/** How far a replicate's rate is from the whole tally's, as a share of that. */
export function deviationAt(tally: MeetingTally, replicate: number, knot: number): number {
  const whole = sumAt(tally, WEIGHTS, knot);
  return whole > 0 ? (REPLICATES * sumAt(tally, REPLICATE + replicate, knot)) / whole - 1 : 0;
}

/** The standard error of a mean, from the replicates' deviations. */
export function errorOf(deviation: (replicate: number) => number): number {
  let squares = 0;
  for (let replicate = 0; replicate < REPLICATES; replicate++) squares += deviation(replicate) ** 2;
  return Math.sqrt(squares / (REPLICATES * (REPLICATES - 1)));
}
