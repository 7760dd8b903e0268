import { createSlot, integersAt, kernel, numbersAt } from "../kernel/kernel.ts";
import { type Random, ZIGGURATS } from "./random.ts";

// Many draws at once, from the kernel. Each call seeds it with 64 bits of the caller's stream.

const drawsSlot = createSlot();
const tablesAt = { normal: createSlot().put(ZIGGURATS.normal), exponential: createSlot().put(ZIGGURATS.exponential) };

/** Fills `out` with whole numbers below `bound`, all as likely. */
export function drawEvenly(random: Random, bound: number, out: Int32Array): void {
  const at = drawsSlot.reserve(out.length + 2);
  kernel.drawEvenly(random.bits(), random.bits(), out.length, bound, at);
  out.set(integersAt(at, out.length));
}

/** Fills `out` with normals. Returns a number that is no greater than any of them. */
export function drawNormals(random: Random, mean: number, sd: number, out: Float64Array): number {
  const at = drawsSlot.reserve(out.length + 1);
  const least = kernel.drawLayers(random.bits(), random.bits(), out.length, tablesAt.normal, true, mean, sd, at);
  out.set(numbersAt(at, out.length));
  return least;
}

/** Exponentials of mean 1, left in the kernel until the next draws. Returns their address. */
export function drawExponentials(random: Random, count: number): number {
  const at = drawsSlot.reserve(count + 1);
  kernel.drawLayers(random.bits(), random.bits(), count, tablesAt.exponential, false, 0, 1, at);
  return at;
}
