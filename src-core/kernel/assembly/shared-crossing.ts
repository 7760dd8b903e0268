// The exact history of trucks that share the bridge. Between two events, at which some axle reaches a knot, their sum
// is one cubic in time. Trucks are added one at a time, and pieces end with their truck, so no error builds up however
// long the platoon. Each step is a loop of its own, with no branch that depends on the order of events.
import { Detail } from "./detail";
import { List, Numbers } from "./numbers";
import { AT_ONCE, firstPiece, Piece } from "./piece";
import { stream } from "./stream";

const entering = new List();
let sum = new List();
let spare = new List();

/** Writes a crossing as pieces in time, and returns the end of them. */
function writeInTime(crossing: Piece, weight: f64, speed: f64, pace: f64, enteredS: f64, out: Piece): Piece {
  const perS = weight * speed;
  let from = crossing;
  let to = out;
  for (; from.start < Infinity; from = from.plus(1), to = to.plus(1)) {
    to.set(
      enteredS + from.start * pace,
      weight * from.c0,
      perS * from.c1,
      perS * speed * from.c2,
      perS * speed * speed * from.c3,
    );
  }
  to.start = Infinity;
  return to;
}

/** The same for a crossing that is kept as corners. The terms that straight pieces lack are not written, or read. */
function writeCornersInTime(corners: Numbers, weight: f64, pace: f64, enteredS: f64, out: Piece): Piece {
  const scales = f64x2(pace, weight);
  const origin = f64x2(enteredS, 0);
  let to = out;
  let at = changetype<usize>(corners);
  for (let here = f64x2.mul(v128.load(at), scales); load<f64>(at) < Infinity; at += 16, to = to.plus(1)) {
    const next = f64x2.mul(v128.load(at, 16), scales);
    const step = f64x2.sub(next, here);
    v128.store(changetype<usize>(to), f64x2.add(here, origin));
    to.c1 = f64x2.extract_lane(step, 1) / f64x2.extract_lane(step, 0);
    here = next;
  }
  to.start = Infinity;
  return to;
}

/** Writes the sum of two runs of pieces, from the start of `own`, and returns the end of them. */
function writeSum(own: Piece, other: Piece, isPolygon: bool, out: Piece): Piece {
  let a = own;
  let b = other;
  let to = out;
  // Times are never negative, so they are in the same order as their bits, which are quicker to compare.
  for (let now = reinterpret<i64>(own.start); now < reinterpret<i64>(f64(Infinity)); to = to.plus(1)) {
    // Both cubics are moved to start now, by Horner's scheme.
    const nowS = reinterpret<f64>(now);
    const s = nowS - a.start;
    const t = nowS - b.start;
    if (isPolygon) {
      to.start = nowS;
      to.c0 = a.c0 + s * a.c1 + (b.c0 + t * b.c1);
      to.c1 = a.c1 + b.c1;
    } else {
      const halfA = a.c2 + s * a.c3;
      const halfB = b.c2 + t * b.c3;
      const slopeA = a.c1 + s * halfA;
      const slopeB = b.c1 + t * halfB;
      const c1 = slopeA + s * (halfA + s * a.c3) + (slopeB + t * (halfB + t * b.c3));
      to.set(nowS, a.c0 + s * slopeA + (b.c0 + t * slopeB), c1, halfA + halfB + 2 * (s * a.c3 + t * b.c3), a.c3 + b.c3);
    }
    const endA = reinterpret<i64>(a.end);
    const endB = reinterpret<i64>(b.end);
    now = select<i64>(endA, endB, endA < endB);
    a = select<Piece>(a.plus(1), a, endA <= endB);
    b = select<Piece>(b.plus(1), b, endB <= endA);
  }
  to.start = Infinity;
  return to;
}

/** Appends the history from `first` until a time, and returns the piece in which that time falls. */
function appendUntil(first: Piece, untilS: f64, detail: Detail, points: Numbers, out: List): Piece {
  let piece = first;
  let end = out.length;
  if (detail.isPolygon) {
    // A straight history turns only where its slope changes sign.
    let rising = -1;
    for (; piece.end < untilS; piece = piece.plus(1)) {
      const rises = i32(piece.c1 > 0);
      points[end] = piece.c0;
      end += i32(rises !== rising);
      rising = rises;
    }
    points[end++] = piece.c0;
  } else {
    const hasJumps = detail.hasJumps;
    for (; piece.end < untilS; piece = piece.plus(1)) {
      if (piece.end - piece.start > AT_ONCE) end = piece.writePoints(piece.end - piece.start, hasJumps, points, end);
    }
    if (untilS === Infinity) points[end++] = 0;
    else if (untilS - piece.start > AT_ONCE) end = piece.writePoints(untilS - piece.start, hasJumps, points, end);
  }
  out.length = end;
  return piece;
}

export function appendSharedCrossing(detail: Detail, from: i32, to: i32, out: List): void {
  const originS = stream.entryS[from];
  // What the trucks that have entered will still do.
  let pending = firstPiece(sum.values);
  let pendingEnd = pending;
  for (let truck = from; truck < to; truck++) {
    const lane = stream.lane[truck];
    const crossing = detail.piecesOf(stream.vehicle[truck] + detail.keyOffsets[lane]);
    // A sum has no more pieces than its parts, and no piece gives more points than it has numbers.
    const room = (i32(changetype<usize>(pendingEnd) - changetype<usize>(pending)) >> 3) + detail.longest;
    const next = firstPiece(spare.reserve(room));
    const own = truck === from ? next : firstPiece(entering.reserve(detail.longest));
    const speed = stream.speedMs[truck];
    const weight = stream.scale[truck] * detail.factors[lane];
    const enteredS = stream.entryS[truck] - originS;
    pendingEnd = detail.isPolygon
      ? writeCornersInTime(crossing, weight, 1 / speed, enteredS, own)
      : writeInTime(firstPiece(crossing), weight, speed, 1 / speed, enteredS, own);
    if (truck > from) pendingEnd = writeSum(own, pending, detail.isPolygon, next);
    const spent = sum;
    sum = spare;
    spare = spent;
    // The history is final until the next truck enters.
    const untilS = truck + 1 < to ? stream.entryS[truck + 1] - originS : Infinity;
    pending = appendUntil(next, untilS, detail, out.reserve(room), out);
  }
}
