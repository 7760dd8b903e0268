import { Integers, Numbers } from "./numbers";

/** Word `index` of the SplitMix64 stream that starts at `seed`. No word waits for the one before. */
function word(seed: u64, index: i32): u64 {
  let z = seed + u64(index) * 0x9e3779b97f4a7c15;
  z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9;
  z = (z ^ (z >> 27)) * 0x94d049bb133111eb;
  return z ^ (z >> 31);
}

function fillBits(high: u32, low: u32, count: i32, out: Integers): void {
  const seed = (u64(high) << 32) | (u64(low) & 0xffffffff);
  const words = changetype<StaticArray<u64>>(out);
  for (let i = 0; 2 * i < count; i++) words[i] = word(seed, i);
}

/** Whole numbers below `bound`, all as likely. */
export function drawEvenly(high: u32, low: u32, count: i32, bound: u32, out: Integers): void {
  fillBits(high, low, count, out);
  for (let i = 0; i < count; i++) out[i] = i32(((u64(out[i]) & 0xffffffff) * u64(bound)) >> 32);
}

/**
 * The quick part of a ziggurat: the low 8 bits choose a layer, and the other 24 a place within it. Draws outside their
 * layer's core are left for the host, in `waiting`, as 256 × index + layer. Returns their number.
 */
export function drawLayers(
  high: u32,
  low: u32,
  count: i32,
  edges: Numbers,
  isSigned: bool,
  out: Numbers,
  waiting: Integers,
): i32 {
  fillBits(high, low, count, waiting);
  const middle: f64 = isSigned ? 0.5 : 0.5 + 0x800000;
  const perStep: f64 = 1.0 / (isSigned ? 0x800000 : 0x1000000);
  let outside = 0;
  for (let i = 0; i < count; i++) {
    const bits = waiting[i];
    const layer = bits & 255;
    const x = (f64(bits >> 8) + middle) * perStep * edges[layer];
    out[i] = x;
    waiting[outside] = (i << 8) | layer;
    outside += i32(abs(x) >= edges[layer + 1]);
  }
  return outside;
}
