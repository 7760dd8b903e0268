import { createRecent } from "../../../base/recent.ts";
import { sumOf } from "../../../base/sums.ts";
import { type Fleet, fleetOfVehicles } from "../../../vehicle/fleet.ts";
import { type Banded, bandsOf } from "../1-trucks/bands.ts";
import { type Course, higherOrdinateOn } from "../1-trucks/course.ts";
import { lonePeaks } from "../1-trucks/lone-peaks.ts";
import { chanceBeyond, firstGaps, freeFlowGaps, type Gaps, queueGaps } from "./gaps.ts";
import { type Pulse, pulseOf } from "./pulse.ts";
import { type Stream, spacingOf } from "./regime.ts";

/**
 * A stream in whole cells, counted back from just past the stretch that matters. A kind is a band of trucks, or after
 * them a queue's car. The cells only choose what to draw; the vehicles drawn have their own lengths and gaps.
 */
export interface LaneModel {
  stream: Stream;
  banded: Banded;
  pulse: Pulse;
  car: Fleet | null;
  /** A front in cell c has its key axle in the pulse's cell c + lead − `headroom`. */
  cells: number;
  headroom: number;
  /**
   * On a short span only the vehicle that does most is scored, and its neighbours come by chance. Cells cannot tell
   * whether two trucks in a file fit on it, and crediting those that do not would swamp the meetings that matter.
   */
  scoresOne: boolean;
  /** The pulse for any vehicle but the first, from `slack` cells earlier. Far down a file its place is less sure. */
  followerHeights: Float64Array;
  slack: number;
  /** By kind. `effects` have the lane's factor. */
  shares: Float64Array;
  effects: Float64Array;
  leads: Int32Array;
  lengths: Int32Array;
  gaps: Gaps;
  spacingM: number;
  meanWheelbaseM: number;
  /** A gap counts as `floor(gap / cell + gapShift + U)` cells, and at least 1, so that the count drifts neither way. */
  gapShift: number;
  /** The chance of each count; the last is that of leaving the cells. */
  gapCells: Float64Array;
  /** The same for the first front, with no rounding up. */
  first: Gaps;
  firstCells: Float64Array;
}

/** The rounding's U takes this many values. */
export const DITHERS = 4;

/** The chance that a gap counts as `cells` or more, when U has its `dither`-th value. */
export const chanceOfCells = (lane: Pick<LaneModel, "gaps" | "gapShift" | "pulse">, cells: number, dither: number) =>
  cells <= 1 ? 1 : chanceBeyond(lane.gaps, (cells - lane.gapShift - (dither + 0.5) / DITHERS) * lane.pulse.cellM);

/** A line must be this much longer than the gap for more than the nearest trucks of a file to matter. */
const SHARED_M = 23;
/** Nor is one truck enough where a second does this much, as over a pier with a truck on each span. */
const FILE_MATTERS = 1.35;
const SHORT_TRUCK_M = 6;
const LONG_FILE_M = 80;
const PROBES = 60;

/** The most that two point loads do, at least so far apart, over what one does. */
function pairOverOne(course: Course, apartM: number): number {
  let [most, behind] = [0, 0];
  for (let probe = 0; probe <= PROBES; probe++) {
    const atM = (course.lengthM * probe) / PROBES;
    behind = Math.max(behind, higherOrdinateOn(course, atM), 0);
    most = Math.max(
      most,
      behind + higherOrdinateOn(course, atM + apartM),
      higherOrdinateOn(course, atM - apartM) + higherOrdinateOn(course, atM),
    );
  }
  return most / course.max;
}

const recentCars = createRecent<Fleet>(16);

/** `windowS` is the longest time for which a sample is followed. */
export function laneModel(stream: Stream, windowS: number): LaneModel {
  const { course, population, factor, queue, speedMs } = stream;
  const banded = bandsOf(course, population);
  const pulse = pulseOf(course, population.mix);
  const { cellM } = pulse;
  const car = queue && queue.truckShare < 1 ? recentCars(queue, "", () => fleetOfVehicles([queue.car])) : null;
  const truckShare = queue?.truckShare ?? 1;
  const kinds = banded.bands.map((band) => ({ ...band, share: truckShare * band.share }));
  const cars = car && {
    share: 1 - truckShare,
    effect: lonePeaks(course, car)[0],
    leadM: 0,
    wheelbaseM: car.wheelbaseM[0],
  };
  const all = cars ? [...kinds, cars] : kinds;
  const total = sumOf(all.map(({ share }) => share));
  const shares = Float64Array.from(all, ({ share }) => share / total);
  const leads = Int32Array.from(all, ({ leadM }) => Math.round(leadM / cellM));
  // A cell of each length is counted with the gap, so that every step moves on.
  const lengths = Int32Array.from(all, ({ wheelbaseM }) => Math.max(Math.round(wheelbaseM / cellM) - 1, 0));
  const headroom = Math.max(...leads);
  const { spacingM, wheelbaseM } = spacingOf(stream);
  const closestM = stream.queue ? stream.queue.gapM.mean : stream.headway.minGapM;
  const scoresOne =
    pulse.adverseM < SHARED_M + closestM && pairOverOne(course, closestM + SHORT_TRUCK_M) < FILE_MATTERS;
  const slack = +(pulse.adverseM > LONG_FILE_M);
  const followerHeights = Float64Array.from({ length: pulse.heights.length + 2 * slack }, (_, at) =>
    Math.max(...pulse.heights.subarray(Math.max(at - 2 * slack, 0), at + 1)),
  );
  const cells = pulse.heights.length + headroom + slack;

  const stretch = { stepM: cellM / 2, reachM: course.lengthM + cells * cellM + 2 * speedMs * windowS + 100 };
  const gaps = stream.queue
    ? queueGaps(stream.queue.gapM, stretch)
    : freeFlowGaps(stream.headway, spacingM, wheelbaseM, stretch);
  const gapShift = wheelbaseM / cellM - sumOf(shares.map((share, kind) => share * lengths[kind]));
  const gapCells = new Float64Array(cells + 1);
  for (let dither = 0; dither < DITHERS && !scoresOne; dither++) {
    for (let count = cells, beyond = 0; count >= 1; count--) {
      const onwards = chanceOfCells({ gaps, gapShift, pulse }, count, dither);
      gapCells[count] += (onwards - beyond) / DITHERS;
      beyond = onwards;
    }
  }
  const first = firstGaps(gaps, spacingM, wheelbaseM, { ...stretch, stepM: cellM });
  const onwards = (cell: number) => (cell > cells ? 0 : (first.onwards[cell] ?? 0));
  const firstCells = Float64Array.from(gapCells, (_, cell) => onwards(cell) - onwards(cell + 1));
  const effects = Float64Array.from(all, ({ effect }) => factor * effect);
  return {
    ...{
      stream,
      banded,
      pulse,
      car,
      cells,
      headroom,
      scoresOne,
      followerHeights,
      slack,
      shares,
      effects,
      leads,
      lengths,
    },
    ...{ gaps, spacingM, meanWheelbaseM: wheelbaseM, gapShift, gapCells, first, firstCells },
  };
}
