import { writeTurns } from "../beam/cubic.ts";
import type { InfluenceLine } from "../beam/influence-line.ts";
import type { Fleet } from "../traffic/fleet.ts";
import { KN_PER_KG } from "../units.ts";
import { NumberBuffer } from "./buffer.ts";
import { AT_ONCE, PIECE } from "./layout.ts";

/** Reversals smaller than this share of the greatest effect are round-off on a plateau. */
const ROUND_OFF = 1e-11;

/** The line as pieces, from a stretch before the bridge to one past it. Each ends where the next starts. */
export function packLine({ pieces, lengthM }: InfluenceLine): Float64Array {
  const onBridge = pieces.flatMap(({ fromM, cubic }) => [fromM, ...cubic]);
  return new Float64Array([0, 0, 0, 0, 0].concat(onBridge, [lengthM, 0, 0, 0, 0, Infinity]));
}

let behindM = new Float64Array(0);
let pieceOfAxle = new Int32Array(0);

/**
 * Appends a lone vehicle's effect against the distance that its first axle has travelled. A new piece starts whenever
 * an axle reaches a knot of the line. The last is zero, and is followed by Infinity.
 */
export function appendCrossing(line: Float64Array, fleet: Fleet, vehicle: number, out: NumberBuffer): void {
  const first = fleet.firstAxle[vehicle];
  const axles = fleet.firstAxle[vehicle + 1] - first;
  if (axles > behindM.length) [behindM, pieceOfAxle] = [new Float64Array(axles), new Int32Array(axles)];
  const behind = behindM;
  const pieceOf = pieceOfAxle;
  const { axleKg, spacingMm } = fleet;
  for (let axle = 0, mm = 0; axle < axles; axle++) {
    mm += spacingMm[first + axle];
    behind[axle] = mm / 1000;
    pieceOf[axle] = 0;
  }
  const values = out.reserve(axles * line.length + 1);
  let end = out.length;
  for (let travelledM = 0; travelledM < Infinity; end += PIECE) {
    let c0 = 0,
      c1 = 0,
      c2 = 0,
      c3 = 0;
    let nextM = Infinity;
    for (let axle = 0; axle < axles; axle++) {
      const atM = travelledM - behind[axle];
      let piece = pieceOf[axle];
      while (line[piece + PIECE] <= atM + AT_ONCE) piece += PIECE;
      pieceOf[axle] = piece;
      const reachesM = line[piece + PIECE] + behind[axle];
      if (reachesM < nextM) nextM = reachesM;
      if (piece === 0) break;
      const kn = axleKg[first + axle] * KN_PER_KG;
      const x = atM - line[piece];
      const cubic = line[piece + 4];
      const half = line[piece + 3] + x * cubic;
      const slope = line[piece + 2] + x * half;
      c0 += kn * (line[piece + 1] + x * slope);
      c1 += kn * (slope + x * (half + x * cubic));
      c2 += kn * (half + 2 * x * cubic);
      c3 += kn * cubic;
    }
    values[end] = travelledM;
    values[end + 1] = c0;
    values[end + 2] = c1;
    values[end + 3] = c2;
    values[end + 4] = c3;
    travelledM = nextM;
  }
  values[end] = Infinity;
  out.length = end + 1;
}

const candidates = new NumberBuffer();

/** Appends the turning points of the crossing that starts at `from`: their number, then each, down to the final zero. */
export function appendTurningPoints(
  crossings: NumberBuffer,
  from: number,
  line: InfluenceLine,
  out: NumberBuffer,
): void {
  const pieces = crossings.values;
  const found = candidates.reserve(crossings.length - from);
  let count = 0;
  for (let at = from; pieces[at + PIECE] < Infinity; at += PIECE) {
    const length = pieces[at + PIECE] - pieces[at];
    const c0 = pieces[at + 1],
      c1 = pieces[at + 2],
      c2 = pieces[at + 3],
      c3 = pieces[at + 4];
    found[count++] = c0;
    if (!line.isLinear) count = writeTurns(c0, c1, c2, c3, length, found, count);
    if (line.hasJumps) found[count++] = c0 + length * (c1 + length * (c2 + length * c3));
  }
  found[count++] = 0;
  let noise = 0;
  for (let i = 0; i < count; i++) noise = Math.max(noise, ROUND_OFF * Math.abs(found[i]));
  const values = out.reserve(count + 1);
  const start = out.length;
  let end = start + 1;
  for (let i = 0, last = 0, rising = 0; i < count; i++) {
    const value = Math.abs(found[i]) > noise ? found[i] : 0;
    const step = value - last;
    if (step * rising > 0) values[end - 1] = value;
    else if (Math.abs(step) > noise) values[end++] = value;
    else continue;
    rising = step;
    last = value;
  }
  values[start] = end - start - 1;
  out.length = end;
}
