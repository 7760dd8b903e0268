import { createRecent } from "../../../base/recent.ts";
import { sumOf } from "../../../base/sums.ts";
import type { Fleet } from "../../../vehicle/fleet.ts";
import { type Course, LOW } from "../1-trucks/course.ts";
import { layoutsOn } from "../1-trucks/kinds.ts";
import { effectOf, lonePeaks, peakFrontsOn } from "../1-trucks/lone-peaks.ts";

/** The cells of a course, counted back from `topM` against the traffic. A front outside them adds next to nothing. */
export interface Cells {
  topM: number;
  cellM: number;
  cells: number;
}

/** What a vehicle does, as a share of its own peak, with its front in each cell. */
export interface Pulse {
  /** The first in its lane is placed so that it peaks where its layout does. A follower's place is less sure. */
  first: Float64Array;
  follower: Float64Array;
}

export interface Pulses extends Cells {
  byLayout: Pulse[];
  /** How far ahead of its cell a vehicle must be, to peak where its layout does. */
  shiftOf(vehicle: number): number;
  /** The travel over which one truck loads the detail. */
  crossingM: number;
}

const CELLS = 40;
const USUAL_TRUCK_M = 6;
/** Vehicles are placed one behind another, so on a long stretch coarse cells would add up to a large error. */
const LONG = { cellM: 2, mostCells: 160 };
/** No cells are kept for more of a vehicle than this. */
const LONGEST_TRUCK_M = 40;
/** A peak further than this from its layout's is on another hump of the line. */
const MOST_SHIFT_M = 2.5;
/** A pulse is a mean that leans to the higher values, e times for each such share of the peak: so does a rare meeting. */
const LEAN = 0.03;
const PROBES_IN_CELL = 3;
/**
 * How many probes to each side of its cell a vehicle is scored as if it might be. Two trucks at a jump make a spike
 * briefer than any step, so there it is further.
 */
const BLUR = { first: 1, follower: 2, atJump: 2 };

/** For vehicles whose fronts are these distances ahead of their cells. */
export function pulseOf(
  course: Course,
  fleet: Fleet,
  { topM, cellM, cells }: Cells,
  vehicles: number[],
  shiftsM: number[],
): Pulse {
  const peaks = lonePeaks(course, fleet);
  const loading = vehicles.flatMap((vehicle, at) => (peaks[vehicle] > 0 ? { vehicle, shiftM: shiftsM[at] } : []));
  function heights(isShifted: boolean, blur: number): Float64Array {
    const leaning = new Float64Array(cells * PROBES_IN_CELL + 2 * blur);
    for (const { vehicle, shiftM } of loading) {
      for (let probe = 0; probe < leaning.length; probe++) {
        const frontM = topM - ((probe - blur + 0.5) * cellM) / PROBES_IN_CELL + (isShifted ? shiftM : 0);
        leaning[probe] += Math.exp(effectOf(course, fleet, vehicle, frontM) / peaks[vehicle] / LEAN);
      }
    }
    const probes = PROBES_IN_CELL + 2 * blur;
    return new Float64Array(cells).map((_, cell) => {
      const sum = sumOf(leaning, cell * PROBES_IN_CELL, cell * PROBES_IN_CELL + probes);
      return sum > probes * loading.length ? LEAN * Math.log(sum / probes / loading.length) : 0;
    });
  }
  const jump = course.hasJumps ? BLUR.atJump : 0;
  return { first: heights(true, BLUR.first + jump), follower: heights(false, BLUR.follower + jump) };
}

function findPulses(course: Course, fleet: Fleet): Pulses {
  const { fromM, toM } = course.adverse;
  const { of, typical } = layoutsOn(course, fleet);
  const frontOf = peakFrontsOn(course, fleet);
  const usualFronts = typical.map((vehicles) => vehicles.map(frontOf).sort((a, b) => a - b)[vehicles.length >> 1]);
  function shiftOf(vehicle: number): number {
    const shiftM = frontOf(vehicle) - usualFronts[of[vehicle]];
    return Math.abs(shiftM) <= MOST_SHIFT_M ? shiftM : 0;
  }
  const stretchM = toM - fromM + USUAL_TRUCK_M;
  const cellM = stretchM / Math.min(Math.max(stretchM / LONG.cellM, CELLS), LONG.mostCells);
  const longestM = Math.min(Math.max(...typical.flat().map((vehicle) => fleet.wheelbaseM[vehicle])), LONGEST_TRUCK_M);
  const topM = toM + longestM + cellM;
  const all = { topM, cellM, cells: Math.ceil((topM - fromM) / cellM) + 1 };
  const pulses = typical.map((vehicles) => pulseOf(course, fleet, all, vehicles, vehicles.map(shiftOf)));

  const ends = pulses
    .map(({ follower }) => [
      follower.findIndex((height) => height > LOW),
      follower.findLastIndex((height) => height > LOW) + 1,
    ])
    .filter(([from]) => from >= 0);
  const [from, to] =
    ends.length > 0 ? [Math.min(...ends.map(([from]) => from)), Math.max(...ends.map(([, to]) => to))] : [0, all.cells];
  return {
    topM: topM - from * cellM,
    cellM,
    cells: to - from,
    byLayout: pulses.map(({ first, follower }) => ({
      first: first.slice(from, to),
      follower: follower.slice(from, to),
    })),
    shiftOf,
    crossingM: cellM * (ends.length > 0 ? Math.max(...ends.map(([from, to]) => to - from)) : all.cells),
  };
}

const recentPulses = createRecent<Pulses>(512);

/** They only guide the sampling. */
export const pulsesOf = (course: Course, fleet: Fleet): Pulses =>
  recentPulses([course, fleet], "", () => findPulses(course, fleet));
