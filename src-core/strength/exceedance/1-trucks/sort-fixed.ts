import type { Fleet } from "../../../vehicle/fleet.ts";
import type { FixedCrossings } from "./crossings.ts";

/** Each layout has so many equal bands of effect, from 0. A kind is a layout times `bands`, plus a band. */
export interface Banding {
  width: number;
  bands: number;
  kinds: number;
  layoutOf: Uint8Array;
}

/** What is summed over a kind's crossings, each times its share. */
export const EFFECT = 0;
export const GROSS_KG = 1;
export const WHEELBASE_M = 2;
export const VIOLATES = 3;
export const SUMS = 4;

interface Sorted {
  /** Indices of the crossings by kind, and where each kind starts. */
  order: Int32Array;
  starts: Int32Array;
  /** The share of each and of those before it in its kind. */
  running: Float64Array;
  sums: Float64Array;
}

export function greatestFixed({ count, vehicle, scale }: FixedCrossings, peaks: Float32Array): number {
  let greatest = 0;
  for (let at = 0; at < count; at++) {
    const effect = peaks[vehicle[at]] * scale[at];
    if (effect > greatest) greatest = effect;
  }
  return greatest;
}

let kindsOfCrossings = new Uint16Array(0);

export function sortFixed(fixed: FixedCrossings, peaks: Float32Array, fleet: Fleet, banding: Banding): Sorted {
  const { count, vehicle, scale, share, violates } = fixed;
  const { grossKg, wheelbaseM } = fleet;
  const { bands, kinds, layoutOf } = banding;
  if (kindsOfCrossings.length < count) kindsOfCrossings = new Uint16Array(count);
  const kindOf = kindsOfCrossings;
  const perEffect = 1 / banding.width;
  const starts = new Int32Array(kinds + 2);
  const sums = new Float64Array(SUMS * kinds);
  for (let at = 0; at < count; at++) {
    const own = vehicle[at];
    const effect = peaks[own] * scale[at];
    const kind = layoutOf[own] * bands + ((effect * perEffect) | 0);
    kindOf[at] = kind;
    starts[kind + 2]++;
    sums[SUMS * kind + EFFECT] += share[at] * effect;
    sums[SUMS * kind + GROSS_KG] += share[at] * grossKg[own] * scale[at];
    sums[SUMS * kind + WHEELBASE_M] += share[at] * wheelbaseM[own];
    sums[SUMS * kind + VIOLATES] += share[at] * violates[at];
  }
  for (let kind = 1; kind < starts.length; kind++) starts[kind] += starts[kind - 1];
  const order = new Int32Array(count);
  const running = new Float64Array(count);
  const shares = new Float64Array(kinds);
  for (let at = 0; at < count; at++) {
    const place = starts[kindOf[at] + 1]++;
    order[place] = at;
    running[place] = shares[kindOf[at]] += share[at];
  }
  return { order, running, starts, sums };
}
