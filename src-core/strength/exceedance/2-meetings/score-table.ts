import type { LaneModel } from "./lane-model.ts";

// A snapshot's score is a rough effect in whole units: each vehicle's kind, times its pulse in its cell. Its
// distribution can be worked out exactly, so snapshots can be drawn for any score, however rare, and weighed back.

/** Scores run up to this. It stands for itself and every higher one, and is never drawn. */
export const OVERFLOW = 128;
export const SCORES = OVERFLOW + 1;

/** What a vehicle scores with its front in each cell, by kind; and the chance that it and those behind make each score. */
export interface Front {
  scores: Uint8Array;
  chances: Float64Array;
  /** By cell: the highest score that has a chance. */
  tops: Int32Array;
}

export interface ScoreTable {
  lane: LaneModel;
  first: Front;
  follower: Front;
  /** By cell, then by score: the chance that the vehicles after a rear there make it. */
  afterRear: Float64Array;
  /** The lane's whole score. */
  total: Float64Array;
}

/** Adds `chance` times a row, moved up by `shift`. Returns the highest score touched. */
function addShifted(
  out: Float64Array,
  to: number,
  row: Float64Array,
  from: number,
  top: number,
  shift: number,
  chance: number,
) {
  const whole = Math.min(top, OVERFLOW - shift - 1);
  for (let score = 0; score <= whole; score++) out[to + score + shift] += chance * row[from + score];
  let beyond = 0;
  for (let score = Math.max(whole + 1, 0); score <= top; score++) beyond += row[from + score];
  out[to + OVERFLOW] += chance * beyond;
  return Math.min(top + shift, OVERFLOW);
}

/** Works back from the last cell, after which nothing scores. */
export function scoreTable(lane: LaneModel, unit: number): ScoreTable {
  const { shares, effects, lengths, pulseOfKind, gapCells, firstCells } = lane;
  const { cells } = lane.pulses;
  const units = effects.map((effect) => effect / unit);
  const kinds = shares.length;
  const rows = () => new Float64Array((cells + 1) * SCORES).fill(1, cells * SCORES, cells * SCORES + 1);
  const front = (): Front => ({
    scores: new Uint8Array(cells * kinds),
    chances: rows(),
    tops: new Int32Array(cells + 1),
  });
  const [first, follower, afterRear, rearTops] = [front(), front(), rows(), new Int32Array(cells + 1)];

  /** The distribution after a distance from `cell` with these chances. */
  function addAfter(
    out: Float64Array,
    to: number,
    cell: number,
    distances: Float64Array,
    { chances, tops }: Front,
  ): number {
    let top = 0;
    for (let count = 0; count <= cells; count++) {
      if (!(distances[count] > 0)) continue;
      const next = Math.min(cell + count, cells);
      top = Math.max(top, addShifted(out, to, chances, next * SCORES, tops[next], 0, distances[count]));
    }
    return top;
  }

  function addFront({ scores, chances, tops }: Front, cell: number, heights: Float64Array[]): void {
    const row = cell * kinds;
    for (let kind = 0; kind < kinds; kind++) {
      const score = units[kind] * heights[kind][cell] + 0.5;
      scores[row + kind] = score < OVERFLOW ? score : OVERFLOW;
    }
    for (let kind = 0, chance = 0; kind < kinds; kind++) {
      const rear = Math.min(cell + lengths[kind], cells);
      chance += shares[kind];
      if (kind + 1 < kinds && scores[row + kind + 1] === scores[row + kind] && lengths[kind + 1] === lengths[kind])
        continue;
      const top = addShifted(
        chances,
        cell * SCORES,
        afterRear,
        rear * SCORES,
        rearTops[rear],
        scores[row + kind],
        chance,
      );
      tops[cell] = Math.max(tops[cell], top);
      chance = 0;
    }
  }

  const [firstHeights, followerHeights] = [
    pulseOfKind.map(({ first }) => first),
    pulseOfKind.map(({ follower }) => follower),
  ];
  const nearestFollower = Math.min(...lengths) + gapCells.findIndex((chance) => chance > 0);
  for (let cell = cells - 1; cell >= 0; cell--) {
    rearTops[cell] = addAfter(afterRear, cell * SCORES, cell, gapCells, follower);
    if (cell >= nearestFollower) addFront(follower, cell, followerHeights);
    if (firstCells[cell] > 0) addFront(first, cell, firstHeights);
  }
  const total = new Float64Array(SCORES);
  addAfter(total, 0, 0, firstCells, first);
  return { lane, first, follower, afterRear, total };
}

/** The distribution of the sum of two independent scores. */
export function addScores(first: Float64Array, second: Float64Array): Float64Array {
  const sum = new Float64Array(SCORES);
  const top = second.findLastIndex((chance) => chance > 0);
  for (let score = 0; score < SCORES; score++)
    if (first[score] > 0) addShifted(sum, 0, second, 0, top, score, first[score]);
  return sum;
}
