import { writeTurns } from "../beam/cubic.ts";
import type { TruckStream } from "../traffic/truck-stream.ts";
import type { NumberBuffer } from "./buffer.ts";
import { crossingKey } from "./crossings.ts";
import { AT_ONCE, ENTRY, PACE, PIECE, ROW, SPEED, WEIGHT } from "./layout.ts";
import type { LoadedDetail } from "./loaded-detail.ts";

/** Crossings that are not kept are dropped when they fill this many numbers. */
const SCRATCH_LIMIT = 1 << 21;

/** The trucks on the bridge. */
const deck = { rows: new Float64Array(0), pieceAt: new Int32Array(0), keys: new Int32Array(0) };

function makeRoom(trucks: number): void {
  deck.rows = new Float64Array(2 * trucks * ROW);
  deck.pieceAt = new Int32Array(2 * trucks);
  deck.keys = new Int32Array(2 * trucks);
}

/** Puts a truck in the next free slot, and returns the number of trucks on the bridge. */
function admit(
  { crossings, factors, reverse }: LoadedDetail,
  stream: TruckStream,
  truck: number,
  first: number,
  onBridge: number,
): number {
  const { rows, pieceAt, keys } = deck;
  const lane = stream.lane[truck];
  if (factors[lane] === 0) return onBridge;
  if (!crossings.keeps && crossings.pieces.length > SCRATCH_LIMIT) {
    crossings.forget();
    for (let slot = 0; slot < onBridge; slot++) pieceAt[slot] = crossings.piecesAt(keys[slot]);
  }
  const row = onBridge * ROW;
  rows[row + ENTRY] = stream.entryS[truck] - stream.entryS[first];
  rows[row + SPEED] = stream.speedMs[truck];
  rows[row + PACE] = 1 / stream.speedMs[truck];
  rows[row + WEIGHT] = stream.scale[truck] * factors[lane];
  keys[onBridge] = crossingKey(stream.vehicle[truck], reverse[lane]);
  pieceAt[onBridge] = crossings.piecesAt(keys[onBridge]);
  return onBridge + 1;
}

/** Takes a truck off the bridge: the last slot's truck moves into its place. */
function release(slot: number, last: number): void {
  const { rows, pieceAt, keys } = deck;
  for (let column = 0; column < ROW; column++) rows[slot * ROW + column] = rows[last * ROW + column];
  pieceAt[slot] = pieceAt[last];
  keys[slot] = keys[last];
}

/**
 * Appends the history of trucks that share the bridge, exactly. Between two events, at which some axle reaches a knot,
 * their sum is one cubic in time. It is formed afresh at each event, so no error builds up however long the platoon.
 */
export function appendSharedCrossing(
  detail: LoadedDetail,
  stream: TruckStream,
  from: number,
  to: number,
  out: NumberBuffer,
): void {
  const { crossings } = detail;
  const { isLinear, hasJumps } = crossings.line;
  const { entryS } = stream;
  if (to - from > deck.keys.length) makeRoom(to - from);
  const { rows, pieceAt } = deck;
  crossings.forget();
  let onBridge = 0;
  let nowS = 0;
  for (let truck = from; truck < to; truck++) {
    onBridge = admit(detail, stream, truck, from, onBridge);
    const untilS = truck + 1 < to ? entryS[truck + 1] - entryS[from] : Infinity;
    const pieces = crossings.pieces.values;
    // No event gives more than four points, and no truck has more events left than its crossing has numbers.
    const values = out.reserve(onBridge * crossings.longest + 4);
    let end = out.length;
    while (nowS + AT_ONCE < untilS) {
      let c0 = 0,
        c1 = 0,
        c2 = 0,
        c3 = 0;
      let nextS = untilS;
      for (let slot = 0; slot < onBridge; slot++) {
        const enteredS = rows[slot * ROW + ENTRY];
        const pace = rows[slot * ROW + PACE];
        let piece = pieceAt[slot];
        piece += PIECE * +(enteredS + pieces[piece + PIECE] * pace <= nowS + AT_ONCE);
        while (enteredS + pieces[piece + PIECE] * pace <= nowS + AT_ONCE) piece += PIECE;
        const endsS = enteredS + pieces[piece + PIECE] * pace;
        if (endsS === Infinity) {
          release(slot--, --onBridge);
          continue;
        }
        pieceAt[slot] = piece;
        if (endsS < nextS) nextS = endsS;
        const speed = rows[slot * ROW + SPEED];
        const weight = rows[slot * ROW + WEIGHT];
        const x = (nowS - enteredS) * speed - pieces[piece];
        if (isLinear) {
          c0 += weight * (pieces[piece + 1] + x * pieces[piece + 2]);
          c1 += weight * speed * pieces[piece + 2];
          continue;
        }
        const cubic = pieces[piece + 4];
        const half = pieces[piece + 3] + x * cubic;
        const slope = pieces[piece + 2] + x * half;
        c0 += weight * (pieces[piece + 1] + x * slope);
        c1 += weight * speed * (slope + x * (half + x * cubic));
        c2 += weight * speed * speed * (half + 2 * x * cubic);
        c3 += weight * speed * speed * speed * cubic;
      }
      values[end++] = c0;
      if (onBridge > 0) {
        const lasts = nextS - nowS;
        if (!isLinear) end = writeTurns(c0, c1, c2, c3, lasts, values, end);
        if (hasJumps) values[end++] = c0 + lasts * (c1 + lasts * (c2 + lasts * c3));
      }
      nowS = nextS;
    }
    out.length = end;
  }
}
