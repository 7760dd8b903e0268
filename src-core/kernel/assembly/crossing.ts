import { writeAxles } from "./host";
import { List, Numbers } from "./numbers";
import { AT_ONCE, firstPiece, least, PIECE_NUMBERS, Piece } from "./piece";

const MOST_AXLES: i32 = 1024;
/** Reversals smaller than this share of the greatest effect are round-off on a plateau. */
const ROUND_OFF: f64 = 1e-11;

const axles = new StaticArray<f64>(2 * MOST_AXLES);
const pieceOfAxle = new StaticArray<i32>(MOST_AXLES);

export function axlesAt(): usize {
  return changetype<usize>(axles);
}

/**
 * Writes a lone vehicle's effect against the distance that its first axle has travelled. A new piece starts whenever an
 * axle reaches a knot of the line, whose first piece is the road before the bridge. The last piece is zero.
 */
export function writeCrossing(line: Numbers, vehicle: i32, out: List): void {
  const count = writeAxles(vehicle);
  for (let axle = 0; axle < count; axle++) pieceOfAxle[axle] = 0;
  out.length = 0;
  const first = firstPiece(out.reserve(count * line.length + 1));
  let pieces = 0;
  for (let travelledM: f64 = 0; travelledM < Infinity; pieces++) {
    let c0: f64 = 0,
      c1: f64 = 0,
      c2: f64 = 0,
      c3: f64 = 0;
    let nextM: f64 = Infinity;
    for (let axle = 0; axle < count; axle++) {
      const kn = axles[2 * axle];
      const behindM = axles[2 * axle + 1];
      let index = pieceOfAxle[axle];
      index += i32(firstPiece(line).plus(index).end <= travelledM - behindM + AT_ONCE);
      while (firstPiece(line).plus(index).end <= travelledM - behindM + AT_ONCE) index++;
      pieceOfAxle[axle] = index;
      const piece: Piece = firstPiece(line).plus(index);
      nextM = least(nextM, piece.end + behindM);
      const x = travelledM - behindM - piece.start;
      const half = piece.c2 + x * piece.c3;
      const slope = piece.c1 + x * half;
      c0 += kn * (piece.c0 + x * slope);
      c1 += kn * (slope + x * (half + x * piece.c3));
      c2 += kn * (half + 2 * x * piece.c3);
      c3 += kn * piece.c3;
    }
    first.plus(pieces).set(travelledM, c0, c1, c2, c3);
    travelledM = nextM;
  }
  first.plus(pieces).start = Infinity;
  out.length = pieces * PIECE_NUMBERS + 1;
}

/** Shrinks straight pieces with no jumps to pairs of a distance and an effect. Fetching a crossing is most of its cost. */
export function keepCorners(crossing: List): void {
  const numbers = crossing.values;
  const corners = crossing.length / PIECE_NUMBERS;
  for (let corner = 0; corner < corners; corner++) {
    numbers[2 * corner] = numbers[PIECE_NUMBERS * corner];
    numbers[2 * corner + 1] = numbers[PIECE_NUMBERS * corner + 1];
  }
  numbers[2 * corners] = Infinity;
  numbers[2 * corners + 1] = 0;
  crossing.length = 2 * corners + 2;
}

/** Writes a crossing's turning points, down to the final zero. */
export function writeTurningPoints(crossing: List, hasJumps: bool, out: List): void {
  out.length = 0;
  const points = out.reserve(crossing.length);
  let count = 0;
  for (let piece = firstPiece(crossing.values); piece.end < Infinity; piece = piece.plus(1)) {
    count = piece.writePoints(piece.end - piece.start, hasJumps, points, count);
  }
  points[count++] = 0;
  let noise: f64 = 0;
  for (let i = 0; i < count; i++) noise = max(noise, ROUND_OFF * abs(points[i]));
  let last: f64 = 0;
  let rising: f64 = 0;
  for (let i = 0; i < count; i++) {
    const value = abs(points[i]) > noise ? points[i] : 0;
    const step = value - last;
    if (step * rising > 0) points[out.length - 1] = value;
    else if (abs(step) > noise) points[out.length++] = value;
    else continue;
    rising = step;
    last = value;
  }
}
