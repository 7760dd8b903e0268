import { firstAbove } from "../../../base/first-above.ts";
import { createRecent } from "../../../base/recent.ts";
import type { Population } from "../../../policy/population.ts";
import type { Random } from "../../../stats/random.ts";
import type { Fleet } from "../../../vehicle/fleet.ts";
import type { Course } from "./course.ts";
import { type Drawn, type FixedCrossings, fixedCrossings, spreadsOf } from "./crossings.ts";
import { type Layouts, layoutsOf } from "./layouts.ts";
import { lonePeaks } from "./lone-peaks.ts";
import { aimed, drawSlice, greatestSpread, type Slices, sliceSpreads } from "./slices.ts";
import { EFFECT, GROSS_KG, greatestFixed, SUMS, sortFixed, VIOLATES, WHEELBASE_M } from "./sort-fixed.ts";

/** The crossings of one layout whose lone effect lies in one band, with their means. */
export interface Kind {
  layout: number;
  share: number;
  effect: number;
  wheelbaseM: number;
  grossKg: number;
  violatorShare: number;
  /** Those of a certain scale, as a part of `order`, with their running share; and the others. */
  first: number;
  running: Float64Array;
  slices: Slices | null;
}

/** A lane's crossings, sorted into kinds on one course. */
export interface Kinds {
  fleet: Fleet;
  peaks: Float32Array;
  /** By layout and then by rising effect. None is empty. */
  kinds: Kind[];
  /** Runs up their shares. */
  cumulative: Float64Array;
  /** The greatest effect of any crossing, over the greatest that a kind has on average. */
  beyondKinds: number;
  fixed: FixedCrossings;
  order: Int32Array;
}

/** On a long span one truck is a small part of the effect, so fewer kinds tell trucks apart well enough. */
const FINENESS = [
  { upToM: 25, layouts: 12, bands: 40 },
  { upToM: 70, layouts: 6, bands: 32 },
  { upToM: Infinity, layouts: 4, bands: 24 },
];

const finenessOn = ({ adverse }: Course) =>
  FINENESS.find(({ upToM }) => adverse.toM - adverse.fromM <= upToM) ?? FINENESS[0];

export const layoutsOn = (course: Course, fleet: Fleet): Layouts => layoutsOf(fleet, finenessOn(course).layouts);

const recentKinds = createRecent<Kinds>(48);

export function kindsOf(course: Course, population: Population): Kinds {
  return recentKinds([course, population], "", () => {
    const { fleet } = population.mix;
    const [peaks, fixed, layouts] = [lonePeaks(course, fleet), fixedCrossings(population), layoutsOn(course, fleet)];
    const spreads = spreadsOf({ population, tail: null }, peaks).map((spread) => aimed(spread, population.mix));
    const greatest = Math.max(greatestFixed(fixed, peaks), greatestSpread(spreads, peaks));
    const { bands } = finenessOn(course);
    const width = (greatest * (1 + 1e-9)) / bands || 1;
    const banding = { width, bands, kinds: bands * layouts.typical.length, layoutOf: layouts.of };
    const { order, running, starts, sums } = sortFixed(fixed, peaks, fleet, banding);
    const kinds: Kind[] = [];
    sliceSpreads(spreads, peaks, fleet, banding, sums).forEach((slices, kind) => {
      const first = starts[kind];
      const end = starts[kind + 1];
      const share = (end > first ? running[end - 1] : 0) + (slices?.running.at(-1) ?? 0);
      if (!(share > 0)) return;
      kinds.push({
        layout: Math.floor(kind / bands),
        share,
        effect: sums[SUMS * kind + EFFECT] / share,
        wheelbaseM: sums[SUMS * kind + WHEELBASE_M] / share,
        grossKg: sums[SUMS * kind + GROSS_KG] / share,
        violatorShare: sums[SUMS * kind + VIOLATES] / share,
        first,
        running: running.subarray(first, end),
        slices,
      });
    });
    const cumulative = new Float64Array(kinds.length);
    for (let kind = 0, sum = 0; kind < kinds.length; kind++) cumulative[kind] = sum += kinds[kind].share;
    const beyondKinds = greatest / Math.max(...kinds.map(({ effect }) => effect)) || 1;
    return { fleet, peaks, kinds, cumulative, beyondKinds, fixed, order };
  });
}

/** Draws one crossing of a kind. */
export function drawOfKind({ kinds, fixed, order }: Kinds, kind: number, random: Random, out: Drawn): void {
  const { share, first, running, slices } = kinds[kind];
  const fixedShare = running.length > 0 ? running[running.length - 1] : 0;
  const place = share * random.coarse();
  const which = random.coarse();
  if (slices && place >= fixedShare) {
    drawSlice(slices, which, Math.min((place - fixedShare) / (share - fixedShare), 1), out);
    return;
  }
  const at = order[first + Math.min(firstAbove(running, place), running.length - 1)];
  out.vehicle = fixed.vehicle[at];
  out.scale = fixed.scale[at];
  out.rarer = 0;
  out.violates = fixed.violates[at] === 1;
}
