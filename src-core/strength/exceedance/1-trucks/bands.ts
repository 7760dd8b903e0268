import { firstAbove } from "../../../base/first-above.ts";
import { createRecent } from "../../../base/recent.ts";
import type { Population } from "../../../policy/population.ts";
import type { Random } from "../../../stats/random.ts";
import type { Fleet } from "../../../vehicle/fleet.ts";
import type { TailedMix } from "../../../vehicle/weight-tail.ts";
import type { Course } from "./course.ts";
import { type FixedCrossings, fixedCrossings, type Spread, spreadsOf, type TailLaw, topOf } from "./crossings.ts";
import { leadsOn, lonePeaks } from "./lone-peaks.ts";

/** One crossing, as drawn. */
export interface Drawn {
  vehicle: number;
  scale: number;
  /** The share of its vehicle's law that is heavier; 0 if its scale is certain. */
  rarer: number;
  violates: boolean;
}

/** A crossing's scale had the weight tail another law. It keeps to its side of the limit. */
export function scaleUnder({ quantile, weightFactor }: TailLaw, { mix, enforcement }: Population, drawn: Drawn) {
  const { vehicle, scale, rarer, violates } = drawn;
  const { tail } = mix as TailedMix;
  if (rarer === 0 || !tail || tail.places[vehicle] < 0) return scale;
  const other = weightFactor * tail.scalesAt(quantile)[tail.places[vehicle]].upperQuantile(rarer);
  const limit = enforcement?.overFrom[vehicle] ?? Infinity;
  return violates ? Math.max(other, limit) : Math.min(other, limit);
}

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
/** Fixed crossings are sorted this finely once, and the bands of each law of the tail are cut from that. */
const BINS = 1024;
/** A truck rarer than this is counted alone, but takes no part in meetings. */
const RAREST = 1e-18;
const TYPICAL_OF = 6;

interface Sorted {
  greatest: number;
  /** Indices of fixed crossings by rising bin, with their running share, and where each bin starts. */
  order: Int32Array;
  running: Float64Array;
  starts: Int32Array;
  /** Running over the bins, weighted by share: effect, gross weight and violation. */
  sums: Float64Array;
}

function sortFixed(
  { count, vehicle, scale, share, violates }: FixedCrossings,
  peaks: Float32Array,
  fleet: Fleet,
): Sorted {
  let greatest = 0;
  for (let at = 0; at < count; at++) greatest = Math.max(greatest, peaks[vehicle[at]] * scale[at]);
  const perEffect = greatest > 0 ? (BINS * (1 - 1e-9)) / greatest : 0;
  const [starts, sums] = [new Int32Array(BINS + 2), new Float64Array(3 * (BINS + 1))];
  for (let at = 0; at < count; at++) {
    const effect = peaks[vehicle[at]] * scale[at];
    const next = ((effect * perEffect) | 0) + 1;
    starts[next + 1]++;
    sums[3 * next] += share[at] * effect;
    sums[3 * next + 1] += share[at] * fleet.grossKg[vehicle[at]] * scale[at];
    sums[3 * next + 2] += share[at] * violates[at];
  }
  for (let bin = 1; bin < starts.length; bin++) starts[bin] += starts[bin - 1];
  const [order, running] = [new Int32Array(count), new Float64Array(count + 1)];
  for (let at = 0; at < count; at++) order[starts[((peaks[vehicle[at]] * scale[at] * perEffect) | 0) + 1]++] = at;
  // Summed from the top, where the shares are smallest, so that none is lost in rounding.
  for (let place = count - 1; place >= 0; place--) running[place] = running[place + 1] - share[order[place]];
  return { greatest, order, running, starts, sums };
}

/** Part of a spread, with the shares of its law from each end up. */
interface Slice {
  spread: Spread;
  from: number;
  to: number;
  shareFrom: number;
  shareTo: number;
  /** The share of this slice and of those before it in its band. */
  running: number;
}

function sliceSpreads(spreads: Spread[], peaks: Float32Array, width: number): Slice[][] {
  const slices = Array.from({ length: BANDS }, (): Slice[] => []);
  for (const spread of spreads) {
    const { law, vehicle, share } = spread;
    const top = Math.min(spread.to, topOf(law, RAREST));
    let [from, shareFrom] = [spread.from, law.shareFrom(spread.from)];
    for (let band = Math.min(Math.floor((peaks[vehicle] * from) / width), BANDS - 1); from < top; band++) {
      const to = band === BANDS - 1 ? top : Math.min(((band + 1) * width) / peaks[vehicle], top);
      const shareTo = law.shareFrom(to);
      const running = (slices[band].at(-1)?.running ?? 0) + share * (shareFrom - shareTo);
      if (shareFrom > shareTo) slices[band].push({ spread, from, to, shareFrom, shareTo, running });
      [from, shareFrom] = [to, shareTo];
    }
  }
  return slices;
}

/** A slice is narrow, so the law is taken as exponential within it, or as even where it ends. */
function scaleIn({ from, to, shareFrom, shareTo }: Slice, place: number): number {
  const fall = shareTo > RAREST * 1e-3 && shareTo > 1e-3 * shareFrom ? Math.log(shareTo / shareFrom) : 0;
  const along = fall < -1e-6 ? Math.log1p(place * Math.expm1(fall)) / fall : place;
  return from + along * (to - from);
}

function sliceAt(slices: Slice[], share: number): Slice {
  let low = 0;
  for (let high = slices.length - 1; low < high; ) {
    const middle = (low + high) >> 1;
    if (slices[middle].running <= share) low = middle + 1;
    else high = middle;
  }
  return slices[low];
}

const recentBands = createRecent<Banded>(48);

export function bandsOf(course: Course, population: Population): Banded {
  return recentBands([course, population], "", () => {
    const { fleet } = population.mix;
    const [peaks, leadOf, fixed] = [lonePeaks(course, fleet), leadsOn(course, fleet), fixedCrossings(population)];
    const sorted = sortFixed(fixed, peaks, fleet);
    const { order, running, starts, sums } = sorted;
    const spreads = spreadsOf({ population, tail: null }, peaks);
    const greatest = spreads.reduce(
      (most, { vehicle, law, to }) => Math.max(most, peaks[vehicle] * Math.min(to, topOf(law, RAREST))),
      sorted.greatest,
    );
    const width = greatest / BANDS || 1;
    const binAt = (band: number) =>
      band === 0 ? 0 : sorted.greatest > 0 ? Math.min(Math.round((BINS * band * width) / sorted.greatest), BINS) : BINS;

    function bandOf(slices: Slice[], band: number): Band[] {
      const [first, end] = [binAt(band), binAt(band + 1)];
      const fixedShare = running[starts[end]] - running[starts[first]];
      const spreadShare = slices.at(-1)?.running ?? 0;
      const share = fixedShare + spreadShare;
      if (!(share > 0)) return [];
      const draw: Band["draw"] = (place, random, out) => {
        if (place * share < fixedShare) {
          const found = firstAbove(running, running[starts[first]] + place * share, starts[first]) - 1;
          const at = order[Math.min(found, starts[end] - 1)];
          out.vehicle = fixed.vehicle[at];
          out.scale = fixed.scale[at];
          out.rarer = 0;
          out.violates = fixed.violates[at] === 1;
          return;
        }
        const slice = sliceAt(slices, random.coarse() * spreadShare);
        out.vehicle = slice.spread.vehicle;
        const within = Math.min((place * share - fixedShare) / spreadShare, 1);
        out.scale = scaleIn(slice, within);
        out.rarer = slice.shareTo + (1 - within) * (slice.shareFrom - slice.shareTo);
        out.violates = slice.spread.violates;
      };
      const totals = [0, 0, 0];
      for (let bin = first + 1; bin <= end; bin++) for (let at = 0; at < 3; at++) totals[at] += sums[3 * bin + at];
      slices.forEach(({ spread, from, to, shareFrom, shareTo }) => {
        const part = spread.share * (shareFrom - shareTo);
        totals[0] += (part * peaks[spread.vehicle] * (from + to)) / 2;
        totals[1] += (part * fleet.grossKg[spread.vehicle] * (from + to)) / 2;
        totals[2] += part * +spread.violates;
      });
      let [leadM, wheelbaseM] = [0, 0];
      const drawn = { vehicle: 0, scale: 0, rarer: 0, violates: false };
      for (let place = 0.5 / TYPICAL_OF; place < 1; place += 1 / TYPICAL_OF) {
        draw(place, { coarse: () => place } as Random, drawn);
        leadM += leadOf(drawn.vehicle) / TYPICAL_OF;
        wheelbaseM += fleet.wheelbaseM[drawn.vehicle] / TYPICAL_OF;
      }
      const [effect, grossKg, violatorShare] = totals.map((total) => total / share);
      return [{ share, effect, leadM, wheelbaseM, grossKg, violatorShare, draw }];
    }

    const bands = sliceSpreads(spreads, peaks, width).flatMap(bandOf);
    const cumulative = Float64Array.from(bands, ({ share }) => share);
    for (let band = 1; band < bands.length; band++) cumulative[band] += cumulative[band - 1];
    return { fleet, peaks, leadOf, bands, cumulative };
  });
}
