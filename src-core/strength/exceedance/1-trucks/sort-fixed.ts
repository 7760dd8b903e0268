import type { Fleet } from "../../../vehicle/fleet.ts";
import type { FixedCrossings } from "./crossings.ts";

/** So many equal bands of effect, from 0. */
export interface Banding {
  width: number;
  bands: number;
}

interface Sorted {
  /** Indices of the crossings by rising band, with their running share, and where each band starts. */
  order: Int32Array;
  running: Float64Array;
  starts: Int32Array;
  /** By band, weighted by share: effect, gross weight and violation. */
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

let bandsOfCrossings = new Uint8Array(0);

export function sortFixed(
  fixed: FixedCrossings,
  peaks: Float32Array,
  { grossKg }: Fleet,
  { width, bands }: Banding,
): Sorted {
  const { count, vehicle, scale, share, violates } = fixed;
  if (bandsOfCrossings.length < count) bandsOfCrossings = new Uint8Array(count);
  const bandOf = bandsOfCrossings;
  const perEffect = 1 / width;
  const starts = new Int32Array(bands + 2);
  const sums = new Float64Array(3 * bands);
  for (let at = 0; at < count; at++) {
    const effect = peaks[vehicle[at]] * scale[at];
    const band = (effect * perEffect) | 0;
    bandOf[at] = band;
    starts[band + 2]++;
    sums[3 * band] += share[at] * effect;
    sums[3 * band + 1] += share[at] * grossKg[vehicle[at]] * scale[at];
    sums[3 * band + 2] += share[at] * violates[at];
  }
  for (let band = 1; band < starts.length; band++) starts[band] += starts[band - 1];
  const order = new Int32Array(count);
  const running = new Float64Array(count + 1);
  for (let at = 0; at < count; at++) order[starts[bandOf[at] + 1]++] = at;
  // Summed from the top, where the shares are smallest, so that none is lost in rounding.
  for (let place = count - 1, sum = 0; place >= 0; place--) running[place] = sum -= share[order[place]];
  return { order, running, starts, sums };
}
