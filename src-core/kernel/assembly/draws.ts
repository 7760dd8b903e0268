import { Integers, List, Numbers } from "./numbers";

let state: u64 = 0;

/** SplitMix64, for seeds and for the few draws that need more bits. */
function nextWord(): u64 {
  state += 0x9e3779b97f4a7c15;
  let z = (state ^ (state >> 30)) * 0xbf58476d1ce4e5b9;
  z = (z ^ (z >> 27)) * 0x94d049bb133111eb;
  return z ^ (z >> 31);
}

/** In (0, 1), with all the bits that a far tail needs. */
function uniform(): f64 {
  return (f64(nextWord() >> 12) + 0.5) / 0x10000000000000;
}

function rotated(words: v128, bits: i32): v128 {
  return v128.or(i32x4.shl(words, bits), i32x4.shr_u(words, 32 - bits));
}

/** Four xoshiro128++ generators (Blackman and Vigna), side by side. `out` needs room for three more. */
function fillBits(high: u32, low: u32, count: i32, out: Integers): void {
  state = (u64(high) << 32) | (u64(low) & 0xffffffff);
  let a = i64x2(nextWord(), nextWord());
  let b = i64x2(nextWord(), nextWord());
  let c = i64x2(nextWord(), nextWord());
  let d = i64x2(nextWord(), nextWord());
  for (let at = changetype<usize>(out), end = at + (count << 2); at < end; at += 16) {
    v128.store(at, i32x4.add(rotated(i32x4.add(a, d), 7), a));
    const shifted = i32x4.shl(b, 9);
    c = v128.xor(c, a);
    d = v128.xor(d, b);
    b = v128.xor(b, c);
    a = v128.xor(a, d);
    c = v128.xor(c, shifted);
    d = rotated(d, 11);
  }
}

/** Whole numbers below `bound`, all as likely. `out` needs room for three more. */
export function drawEvenly(high: u32, low: u32, count: i32, bound: u32, out: Integers): void {
  fillBits(high, low, count, out);
  const bounds = i32x4.splat(bound);
  for (let at = changetype<usize>(out), end = at + (count << 2); at < end; at += 16) {
    const bits = v128.load(at);
    const first = i64x2.extmul_low_i32x4_u(bits, bounds);
    v128.store(at, v128.shuffle<i32>(first, i64x2.extmul_high_i32x4_u(bits, bounds), 1, 3, 5, 7));
  }
}

// Marsaglia and Tsang's ziggurat. Its table holds the layers' edges, and then their heights.
const HEIGHTS: i32 = 257;

/** The low 8 bits choose a layer, and the other 24 a place within it. */
function completeDraw(firstBits: i32, table: Numbers, isNormal: bool): f64 {
  let bits = firstBits;
  while (true) {
    const layer = bits & 255;
    const x = (isNormal ? 2 * (f64(bits >> 8) + 0.5) : f64(bits >> 8) + 0.5 + 0x800000) * (table[layer] / 0x1000000);
    if (abs(x) < table[layer + 1]) return x;
    if (layer === 0 && !isNormal) return table[1] - Math.log(uniform());
    while (layer === 0) {
      const excess = -Math.log(uniform()) / table[1];
      if (-2 * Math.log(uniform()) > excess * excess) return copysign(table[1] + excess, x);
    }
    const lower = table[HEIGHTS + layer];
    const height = lower + uniform() * (table[HEIGHTS + layer + 1] - lower);
    if (height < Math.exp(isNormal ? -0.5 * x * x : -x)) return x;
    bits = i32(nextWord());
  }
}

const drawnBits = new List();
const unfinished = new List();

/**
 * Writes `shift` + `scale` × standard normals or exponentials, and returns a number that is no greater than any of them.
 * Two are made at a time, so `out` needs room for one more. The few outside their layer's core are completed afterwards.
 */
export function drawLayers(
  high: u32,
  low: u32,
  count: i32,
  table: Numbers,
  isNormal: bool,
  shift: f64,
  scale: f64,
  out: Numbers,
): f64 {
  const bits = changetype<Integers>(drawnBits.reserve(count + 2));
  const waiting = changetype<Integers>(unfinished.reserve(count + 1));
  fillBits(high, low, count, bits);
  const middle = f64x2.splat(isNormal ? 0.5 : 0.5 + 0x800000);
  const perStep = f64x2.splat(1.0 / (isNormal ? 0x800000 : 0x1000000));
  const shifts = f64x2.splat(shift);
  const scales = f64x2.splat(scale);
  let waitingCount = 0;
  for (let i = 0; i < count; i += 2) {
    const at = changetype<usize>(bits) + (i << 2);
    const one = v128.load(changetype<usize>(table) + (i32(load<u8>(at)) << 3));
    const other = v128.load(changetype<usize>(table) + (i32(load<u8>(at, 4)) << 3));
    const places = f64x2.add(f64x2.convert_low_i32x4_s(i32x4.shr_s(v128.load64_zero(at), 8)), middle);
    const x = f64x2.mul(f64x2.mul(places, perStep), v128.shuffle<f64>(one, other, 0, 2));
    v128.store(changetype<usize>(out) + (i << 3), f64x2.add(shifts, f64x2.mul(scales, x)));
    const outside = i64x2.bitmask(f64x2.ge(f64x2.abs(x), v128.shuffle<f64>(one, other, 1, 3)));
    if (!outside) continue;
    if (outside & 1) waiting[waitingCount++] = i;
    if (outside & 2) waiting[waitingCount++] = i + 1;
  }
  let least = -table[1];
  for (let next = 0; next < waitingCount; next++) {
    const i = waiting[next];
    const x = completeDraw(bits[i], table, isNormal);
    out[i] = shift + scale * x;
    least = min(least, x);
  }
  return shift + scale * least;
}
