import { createSlot, kernel, numbersAt } from "../../../kernel/kernel.ts";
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

const slots = Array.from({ length: 10 }, createSlot);

export function scoreTable(lane: LaneModel, unit: number): ScoreTable {
  const { shares, effects, lengths, pulseOfKind, heights, gapCells, firstCells } = lane;
  const [{ cells }, kinds] = [lane.pulses, shares.length];
  const given = [effects.map((effect) => effect / unit), shares, lengths, pulseOfKind, heights, gapCells, firstCells];
  const inputs = given.map((values, at) => slots[at].put(values));
  const nearestFollower = Math.min(...lengths) + gapCells.findIndex((chance) => chance > 0);
  const [size, scored] = [(cells + 1) * SCORES, cells * kinds];
  const [rowsAt, scoresAt, topsAt] = [3 * size + SCORES, Math.ceil(scored / 4), 2 * (cells + 1)].map((count, at) =>
    slots[given.length + at].reserve(count),
  );
  kernel.tabulateScores(cells, kinds, ...inputs, nearestFollower, rowsAt, scoresAt, topsAt);
  const rows = numbersAt(rowsAt, 3 * size + SCORES).slice();
  const scores = new Uint8Array(kernel.memory.buffer, scoresAt >>> 0, 2 * scored).slice();
  const [first, follower] = [0, 1].map((front) => ({
    scores: scores.subarray(front * scored, (front + 1) * scored),
    chances: rows.subarray(front * size, (front + 1) * size),
  }));
  return { lane, first, follower, afterRear: rows.subarray(2 * size, 3 * size), total: rows.subarray(3 * size) };
}

/** The distribution of the sum of two independent scores. */
export function addScores(first: Float64Array, second: Float64Array): Float64Array {
  const sum = new Float64Array(SCORES);
  const top = second.findLastIndex((chance) => chance > 0);
  for (let own = 0; own < SCORES; own++) {
    const chance = first[own];
    for (let other = 0; other <= top && chance > 0; other++)
      sum[Math.min(own + other, OVERFLOW)] += chance * second[other];
  }
  return sum;
}
