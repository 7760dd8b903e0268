import { writeTurns } from "../beam/cubic.ts";
import type { TruckStream } from "../traffic/truck-stream.ts";
import type { NumberBuffer } from "./buffer.ts";
import { PIECE } from "./crossing.ts";
import { type Crossings, crossingKey } from "./crossings.ts";

/** One detail as the trucks of each lane load it. */
export interface LoadedDetail {
  crossings: Crossings;
  /** By lane: the lane factor times the dynamic factor. */
  factors: Float64Array;
  /** By lane: 1 in reverse. */
  reverse: Uint8Array;
}

/** Events this close together happen at once, with no state between. */
const SAME_TIME_S = 1e-9;
/** Crossings that are not kept are dropped when they fill this many numbers. */
const SCRATCH_LIMIT = 1 << 21;

// Each truck on the bridge has a row here.
const [ENTRY, SPEED, PACE, WEIGHT, ROW] = [0, 1, 2, 3, 4];
let rows = new Float64Array(0);
let pieceOf = new Int32Array(0);
let keyOf = new Int32Array(0);

function makeRoom(trucks: number): void {
  if (trucks <= pieceOf.length) return;
  rows = new Float64Array(2 * trucks * ROW);
  pieceOf = new Int32Array(2 * trucks);
  keyOf = new Int32Array(2 * trucks);
}

/**
 * Appends the history of trucks that share the bridge, exactly. Between two events, at which some axle reaches a knot,
 * their sum is one cubic in time. It is formed afresh at each event, so no error builds up however long the platoon.
 */
export function appendPlatoon(
  detail: LoadedDetail,
  stream: TruckStream,
  from: number,
  to: number,
  out: NumberBuffer,
): void {
  const { crossings, factors, reverse } = detail;
  const { isLinear, hasJumps } = crossings.line;
  const { entryS } = stream;
  makeRoom(to - from);
  const table = rows,
    pieceAt = pieceOf,
    keys = keyOf;
  const originS = entryS[from];
  crossings.forget();
  let pieces = crossings.pieces.values;
  let onBridge = 0;
  let waiting = from;
  let nextEntryS = 0;
  for (let nowS = 0; nowS < Infinity; ) {
    while (nextEntryS <= nowS + SAME_TIME_S) {
      if (!crossings.keeps && crossings.pieces.length > SCRATCH_LIMIT) {
        crossings.forget();
        for (let slot = 0; slot < onBridge; slot++) pieceAt[slot] = crossings.piecesAt(keys[slot]);
      }
      const lane = stream.lane[waiting];
      const row = onBridge * ROW;
      table[row + ENTRY] = nextEntryS;
      table[row + SPEED] = stream.speedMs[waiting];
      table[row + PACE] = 1 / stream.speedMs[waiting];
      table[row + WEIGHT] = stream.scale[waiting] * factors[lane];
      keys[onBridge] = crossingKey(stream.vehicle[waiting], reverse[lane]);
      pieceAt[onBridge] = crossings.piecesAt(keys[onBridge]);
      pieces = crossings.pieces.values;
      if (factors[lane] !== 0) onBridge++;
      nextEntryS = ++waiting < to ? entryS[waiting] - originS : Infinity;
    }
    let c0 = 0,
      c1 = 0,
      c2 = 0,
      c3 = 0;
    let nextS = nextEntryS;
    for (let slot = 0; slot < onBridge; slot++) {
      const row = slot * ROW;
      const enteredS = table[row + ENTRY];
      let piece = pieceAt[slot];
      let endsS = enteredS + pieces[piece + PIECE] * table[row + PACE];
      while (endsS <= nowS + SAME_TIME_S) {
        piece += PIECE;
        endsS = enteredS + pieces[piece + PIECE] * table[row + PACE];
      }
      if (endsS === Infinity) {
        // The truck has left: the last row takes its place, and is looked at next.
        onBridge--;
        for (let column = 0; column < ROW; column++) table[row + column] = table[onBridge * ROW + column];
        pieceAt[slot] = pieceAt[onBridge];
        keys[slot--] = keys[onBridge];
        continue;
      }
      pieceAt[slot] = piece;
      nextS = Math.min(nextS, endsS);
      const speed = table[row + SPEED];
      const weight = table[row + WEIGHT];
      const x = (nowS - enteredS) * speed - pieces[piece];
      const cubic = pieces[piece + 4];
      const half = pieces[piece + 3] + x * cubic;
      const slope = pieces[piece + 2] + x * half;
      c0 += weight * (pieces[piece + 1] + x * slope);
      c1 += weight * speed * (slope + x * (half + x * cubic));
      c2 += weight * speed * speed * (half + 2 * x * cubic);
      c3 += weight * speed * speed * speed * cubic;
    }
    const values = out.reserve(4);
    let end = out.length;
    values[end++] = c0;
    if (onBridge > 0) {
      const lasts = nextS - nowS;
      if (!isLinear) end = writeTurns(c0, c1, c2, c3, lasts, values, end);
      if (hasJumps) values[end++] = c0 + lasts * (c1 + lasts * (c2 + lasts * c3));
    }
    out.length = end;
    nowS = nextS;
  }
}
