import { firstAbove } from "../../../base/first-above.ts";
import { createRecent } from "../../../base/recent.ts";
import type { Population } from "../../../policy/population.ts";
import type { Random } from "../../../stats/random.ts";
import type { Fleet } from "../../../vehicle/fleet.ts";
import type { Course } from "./course.ts";
import { type Drawn, fixedCrossings, spreadsOf } from "./crossings.ts";
import { leadsOn, lonePeaks } from "./lone-peaks.ts";
import { addSlices, aimed, drawSlice, greatestSpread, type Slices, sliceSpreads } from "./slices.ts";
import { greatestFixed, sortFixed } from "./sort-fixed.ts";

/** The crossings whose lone effect lies between two values. The lengths are typical, and only guide the sampling. */
export interface Band {
  share: number;
  effect: number;
  leadM: number;
  wheelbaseM: number;
  grossKg: number;
  violatorShare: number;
  /** Draws one of them, in rising order of effect as `place` goes from 0 to 1. */
  draw(place: number, random: Random, out: Drawn): void;
}

/** A lane's crossings, sorted into bands of effect on one course. */
export interface Banded {
  fleet: Fleet;
  peaks: Float32Array;
  leadOf(vehicle: number): number;
  /** Rising, and none empty. */
  bands: Band[];
  /** Runs up the bands' shares. */
  cumulative: Float64Array;
}

const BANDS = 64;
const TYPICAL_OF = 6;

const recentBands = createRecent<Banded>(48);

export function bandsOf(course: Course, population: Population): Banded {
  return recentBands([course, population], "", () => {
    const { fleet } = population.mix;
    const [peaks, leadOf, fixed] = [lonePeaks(course, fleet), leadsOn(course, fleet), fixedCrossings(population)];
    const spreads = spreadsOf({ population, tail: null }, peaks).map((spread) => aimed(spread, population.mix));
    const greatest = Math.max(greatestFixed(fixed, peaks), greatestSpread(spreads, peaks));
    const width = (greatest * (1 + 1e-9)) / BANDS || 1;
    const { order, running, starts, sums } = sortFixed(fixed, peaks, fleet, { width, bands: BANDS });

    function bandOf(slices: Slices, band: number): Band[] {
      const [first, end] = [starts[band], starts[band + 1]];
      const own = running.subarray(first, end);
      const fixedShare = running[end] - running[first];
      const spreadShare = slices.running.at(-1) ?? 0;
      const share = fixedShare + spreadShare;
      if (!(share > 0)) return [];
      const draw: Band["draw"] = (place, random, out) => {
        const beyondFixed = place * share - fixedShare;
        if (beyondFixed >= 0) {
          drawSlice(slices, random.coarse(), Math.min(beyondFixed / spreadShare, 1), out);
          return;
        }
        const at = order[first + firstAbove(own, own[0] + place * share) - 1];
        out.vehicle = fixed.vehicle[at];
        out.scale = fixed.scale[at];
        out.rarer = 0;
        out.violates = fixed.violates[at] === 1;
      };
      const totals = sums.subarray(3 * band, 3 * band + 3);
      addSlices(totals, slices, peaks, fleet);
      let [leadM, wheelbaseM] = [0, 0];
      const drawn = { vehicle: 0, scale: 0.5, rarer: 0.5, violates: false };
      for (let place = 0.5 / TYPICAL_OF; place < 1; place += 1 / TYPICAL_OF) {
        draw(place, { coarse: () => place } as Random, drawn);
        leadM += leadOf(drawn.vehicle) / TYPICAL_OF;
        wheelbaseM += fleet.wheelbaseM[drawn.vehicle] / TYPICAL_OF;
      }
      const [effect, grossKg, violatorShare] = [totals[0] / share, totals[1] / share, totals[2] / share];
      return [{ share, effect, leadM, wheelbaseM, grossKg, violatorShare, draw }];
    }

    const bands = sliceSpreads(spreads, peaks, { width, bands: BANDS }).flatMap(bandOf);
    const cumulative = Float64Array.from(bands, ({ share }) => share);
    for (let band = 1; band < bands.length; band++) cumulative[band] += cumulative[band - 1];
    return { fleet, peaks, leadOf, bands, cumulative };
  });
}
