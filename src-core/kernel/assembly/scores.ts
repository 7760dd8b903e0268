// The distribution of a lane's score, for strength/exceedance/2-meetings/score-table.ts, which says what it means.
import { Integers, Numbers } from "./numbers";

const OVERFLOW: i32 = 128;
const SCORES: i32 = OVERFLOW + 1;
/** Far below any chance that is drawn. Cutting rows off here saves work, and keeps their products from being subnormal. */
const NEGLIGIBLE: f64 = 1e-32;

function rowAt(rows: usize, cell: i32): usize {
  return rows + usize((cell * SCORES) << 3);
}

/** Adds `chance` times a row whose highest score is `top`, moved up by `shift`. */
function addShifted(out: usize, row: usize, top: i32, shift: i32, chance: f64): void {
  const whole = min(top + 1, OVERFLOW - shift);
  const to = out + usize(shift << 3);
  const factor = f64x2.splat(chance);
  let score = 0;
  for (; score + 4 <= whole; score += 4) {
    const at = usize(score << 3);
    v128.store(to + at, f64x2.add(v128.load(to + at), f64x2.mul(factor, v128.load(row + at))));
    v128.store(to + at, f64x2.add(v128.load(to + at, 16), f64x2.mul(factor, v128.load(row + at, 16))), 16);
  }
  for (; score < whole; score++) {
    const at = usize(score << 3);
    store<f64>(to + at, load<f64>(to + at) + chance * load<f64>(row + at));
  }
  let beyond: f64 = 0;
  for (; score <= top; score++) beyond += load<f64>(row + usize(score << 3));
  store<f64>(out, load<f64>(out, OVERFLOW << 3) + chance * beyond, OVERFLOW << 3);
}

/** Clears a finished row's negligible end, and returns its highest score. */
function topOf(row: usize): i32 {
  let top = OVERFLOW;
  for (; top > 0 && load<f64>(row + usize(top << 3)) < NEGLIGIBLE; top--) store<f64>(row + usize(top << 3), 0);
  return top;
}

/** The distribution after a distance from `cell` with these chances. */
function addAfter(out: usize, cell: i32, cells: i32, distances: Numbers, fronts: usize, tops: usize): void {
  for (let count = 0; count <= cells; count++) {
    const next = min(cell + count, cells);
    if (distances[count] > 0)
      addShifted(out, rowAt(fronts, next), load<i32>(tops + usize(next << 2)), 0, distances[count]);
  }
}

/**
 * Works back from the last cell, after which nothing scores. `heights` has each pulse's cells for a first vehicle and
 * then for a follower. `rows` gets the chances from a first vehicle's front, a follower's and a rear, each by cell, and
 * then the lane's; `scores` gets bytes for a first vehicle and a follower, by cell and kind. `tops` is room to work in.
 */
export function tabulateScores(
  cells: i32,
  kinds: i32,
  units: Numbers,
  shares: Numbers,
  lengths: Integers,
  pulses: Integers,
  heights: Numbers,
  gapCells: Numbers,
  firstCells: Numbers,
  nearestFollower: i32,
  rows: usize,
  scores: usize,
  tops: usize,
): void {
  const each = cells + 1;
  memory.fill(rows, 0, usize(((3 * each + 1) * SCORES) << 3));
  memory.fill(scores, 0, usize(2 * cells * kinds));
  memory.fill(tops, 0, usize((3 * each) << 2));
  for (let part = 0; part < 3; part++) store<f64>(rowAt(rows, part * each + cells), 1);
  const rears = rowAt(rows, 2 * each);
  const rearTops = tops + usize((2 * each) << 2);
  for (let cell = cells - 1; cell >= 0; cell--) {
    addAfter(rowAt(rears, cell), cell, cells, gapCells, rowAt(rows, each), tops + usize(each << 2));
    store<i32>(rearTops + usize(cell << 2), topOf(rowAt(rears, cell)));
    for (let front = 0; front < 2; front++) {
      if (front === 0 ? !(firstCells[cell] > 0) : cell < nearestFollower) continue;
      const own = scores + usize((front * cells + cell) * kinds);
      const out = rowAt(rows, front * each + cell);
      for (let kind = 0; kind < kinds; kind++) {
        const score = i32(units[kind] * heights[(2 * pulses[kind] + front) * cells + cell] + 0.5);
        store<u8>(own + usize(kind), u8(min(score, OVERFLOW)));
      }
      let chance: f64 = 0;
      for (let kind = 0; kind < kinds; kind++) {
        const score = i32(load<u8>(own + usize(kind)));
        const rear = min(cell + lengths[kind], cells);
        chance += shares[kind];
        if (kind + 1 < kinds && load<u8>(own + usize(kind), 1) === score && lengths[kind + 1] === lengths[kind])
          continue;
        addShifted(out, rowAt(rears, rear), load<i32>(rearTops + usize(rear << 2)), score, chance);
        chance = 0;
      }
      store<i32>(tops + usize((front * each + cell) << 2), topOf(out));
    }
  }
  addAfter(rowAt(rows, 3 * each), 0, cells, firstCells, rows, tops);
}
