import { createRecent } from "../../../base/recent.ts";
import { type Fleet, fleetOfVehicles } from "../../../vehicle/fleet.ts";
import { type Kinds, kindsOf } from "../1-trucks/kinds.ts";
import { lonePeaks } from "../1-trucks/lone-peaks.ts";
import { chanceBeyond, firstGaps, freeFlowGaps, type Gaps, queueGaps } from "./gaps.ts";
import { type Pulse, type Pulses, pulseOf, pulsesOf } from "./pulses.ts";
import { type Stream, spacingOf } from "./regime.ts";

/**
 * A stream in whole cells. Its kinds are those of its trucks, and after them a queue's car. The cells only choose what
 * to draw; the vehicles drawn have their own lengths and gaps.
 */
export interface LaneModel {
  stream: Stream;
  trucks: Kinds;
  pulses: Pulses;
  car: Fleet | null;
  /** By kind. `effects` have the lane's factor. */
  shares: Float64Array;
  effects: Float64Array;
  lengths: Int32Array;
  pulseOfKind: Int32Array;
  /** Each pulse in turn: its cells for a first vehicle, and then for a follower. */
  heights: Float64Array;
  gaps: Gaps;
  meanWheelbaseM: number;
  /**
   * A gap counts as `floor(gap / cell + shift + U)` cells, and at least 1, with a shift that lets the count drift neither
   * way. This is the chance of each count; the last is that of leaving the cells.
   */
  gapCells: Float64Array;
  /** By count and then by value of U: the chance of that count or more. */
  gapOnwards: Float64Array;
  /** The same for the first front, with no rounding up. */
  first: Gaps;
  firstCells: Float64Array;
}

/** The rounding's U takes this many values. */
export const DITHERS = 4;

const recentCars = createRecent<Fleet>(16);
const recentCarPulses = createRecent<Pulse>(64);

function kindsIn({ course, factor, queue }: Stream, { kinds, cumulative }: Kinds, pulses: Pulses) {
  const car = queue && queue.truckShare < 1 ? recentCars(queue, "", () => fleetOfVehicles([queue.car])) : null;
  const truckShare = queue?.truckShare ?? 1;
  const count = kinds.length + (car ? 1 : 0);
  const [shares, effects, lengths] = [new Float64Array(count), new Float64Array(count), new Int32Array(count)];
  const pulseOfKind = new Int32Array(count);
  function set(kind: number, share: number, effect: number, wheelbaseM: number, pulse: number): void {
    shares[kind] = share;
    effects[kind] = factor * effect;
    // A cell of each length is counted with the gap, so that every step moves on.
    lengths[kind] = Math.max(Math.round(wheelbaseM / pulses.cellM) - 1, 0);
    pulseOfKind[kind] = pulse;
  }
  const perShare = truckShare / cumulative[kinds.length - 1];
  for (let kind = 0; kind < kinds.length; kind++) {
    const { share, effect, wheelbaseM, layout } = kinds[kind];
    set(kind, perShare * share, effect, wheelbaseM, layout);
  }
  const all = [...pulses.byLayout];
  if (car) {
    set(kinds.length, 1 - truckShare, lonePeaks(course, car)[0], car.wheelbaseM[0], all.length);
    all.push(recentCarPulses([pulses, car], "", () => pulseOf(course, car, pulses, [0], [0])));
  }
  const heights = new Float64Array(2 * all.length * pulses.cells);
  for (const [pulse, { first, follower }] of all.entries()) {
    heights.set(first, 2 * pulse * pulses.cells);
    heights.set(follower, (2 * pulse + 1) * pulses.cells);
  }
  return { car, shares, effects, lengths, pulseOfKind, heights };
}

/** `windowS` is the longest time for which a sample is followed. */
export function laneModel(stream: Stream, windowS: number): LaneModel {
  const { course, population, speedMs } = stream;
  const [trucks, pulses] = [kindsOf(course, population), pulsesOf(course, population.mix.fleet)];
  const { cells, cellM } = pulses;
  const { car, shares, effects, lengths, pulseOfKind, heights } = kindsIn(stream, trucks, pulses);
  const { spacingM, wheelbaseM } = spacingOf(stream);
  const stretch = { stepM: cellM / 2, reachM: course.lengthM + cells * cellM + 2 * speedMs * windowS + 100 };
  const gaps = stream.queue
    ? queueGaps(stream.queue.gapM, stretch)
    : freeFlowGaps(stream.headway, spacingM, wheelbaseM, stretch);
  const gapShift = shares.reduce((left, share, kind) => left - share * lengths[kind], wheelbaseM / cellM);
  const [gapCells, gapOnwards] = [new Float64Array(cells + 1), new Float64Array((cells + 2) * DITHERS)];
  for (let count = cells; count >= 1; count--) {
    for (let dither = 0, at = count * DITHERS; dither < DITHERS; dither++, at++) {
      gapOnwards[at] = count === 1 ? 1 : chanceBeyond(gaps, (count - gapShift - (dither + 0.5) / DITHERS) * cellM);
      gapCells[count] += (gapOnwards[at] - gapOnwards[at + DITHERS]) / DITHERS;
    }
  }
  const first = firstGaps(gaps, spacingM, wheelbaseM, { ...stretch, stepM: cellM });
  const onwards = (cell: number) => (cell > cells ? 0 : (first.onwards[cell] ?? 0));
  const firstCells = gapCells.map((_, cell) => onwards(cell) - onwards(cell + 1));
  return {
    stream,
    trucks,
    pulses,
    car,
    shares,
    effects,
    lengths,
    pulseOfKind,
    heights,
    gaps,
    meanWheelbaseM: wheelbaseM,
    gapCells,
    gapOnwards,
    first,
    firstCells,
  };
}
