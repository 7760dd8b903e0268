import { Numbers } from "./numbers";

/** Events this close together, in metres or in seconds, happen at once, with no state between. */
export const AT_ONCE: f64 = 1e-9;
export const PIECE_NUMBERS: i32 = 5;

/** A cubic in the distance or time from `start`, up to the next piece's start. A run of pieces ends with Infinity. */
@unmanaged
export class Piece {
  start: f64 = 0;
  c0: f64 = 0;
  c1: f64 = 0;
  c2: f64 = 0;
  c3: f64 = 0;
  /** The start of the piece after this one. */
  end: f64 = 0;

  /** The piece `count` places on. */
  @inline
  plus(count: i32): Piece {
    return changetype<Piece>(changetype<usize>(this) + count * PIECE_NUMBERS * 8);
  }

  @inline
  set(start: f64, c0: f64, c1: f64, c2: f64, c3: f64): void {
    this.start = start;
    this.c0 = c0;
    this.c1 = c1;
    this.c2 = c2;
    this.c3 = c3;
  }

  @inline
  valueAt(x: f64): f64 {
    return this.c0 + x * (this.c1 + x * (this.c2 + x * this.c3));
  }

  /** Writes the first value, those at which the cubic turns, and the last if it may jump. Returns the new end. */
  @inline
  writePoints(length: f64, hasJumps: bool, out: Numbers, at: i32): i32 {
    const c1 = this.c1;
    const c2 = this.c2;
    const c3 = this.c3;
    let end = at;
    out[end++] = this.c0;
    // The slope lies within its three Bernstein coefficients, so most pieces are seen not to turn without a root.
    const middle = c1 + c2 * length;
    if (least(c1 * middle, c1 * (middle + length * (c2 + 3 * c3 * length))) <= 0) {
      // This form stays accurate as c3 vanishes. A root that is lost or not real is infinite or NaN, and fails below.
      const q = -c2 - copysign(sqrt(c2 * c2 - 3 * c3 * c1), c2);
      const nearer = c1 / q;
      const farther = q / (3 * c3);
      out[end] = this.valueAt(nearer);
      end += i32(nearer * (length - nearer) > 0);
      out[end] = this.valueAt(farther);
      end += i32(farther * (length - farther) > 0);
    }
    if (hasJumps) out[end++] = this.valueAt(length);
    return end;
  }
}

/** WebAssembly's own `min` branches, to allow for NaN. The vector form does not. */
export function least(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmin(f64x2.splat(a), f64x2.splat(b)), 0);
}

export function firstPiece(numbers: Numbers): Piece {
  return changetype<Piece>(numbers);
}
