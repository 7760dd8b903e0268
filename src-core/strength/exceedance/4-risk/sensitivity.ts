import { sumOf } from "../../../base/sums.ts";
import { POINTS_ON_LINE } from "../../../reliability/lines.ts";
import { STRIDE, valueAt } from "../levels.ts";
import { type Capacities, FAILED, type Points } from "./capacities.ts";
import { chanceOfAny, levelIn, passesAt, type Stage, type Timeline } from "./integrate.ts";

const GROUPS = 2;
/** A curve that falls more than this between two points of a line is read between them too, at up to so many levels. */
const [STEEP, MOST_READINGS] = [3, 16];
/** So many levels past a curve's end may hold meetings that were not drawn. */
const PAST_THE_END = 60;

/**
 * The levels that a point stands for, if the curve is steep there; otherwise 0. Under a limit a curve ends within less
 * than one step of a line, and the points alone would often pass over all the levels that are in doubt.
 */
function steepWidthAt(points: Points, point: number, details: number, detail: number, stage: Stage): number {
  const other = point % POINTS_ON_LINE === 0 ? point + 1 : point - 1;
  const level = levelIn(points, point, point * details + detail, stage);
  const beside = levelIn(points, other, other * details + detail, stage);
  if (level === FAILED || beside === FAILED) return 0;
  const [curve, half] = [stage.passes[detail], Math.abs(level - beside) >> 1];
  if (level - half > curve.from + curve.values.length + PAST_THE_END) return 0;
  return valueAt(curve, level - half) >= STEEP * valueAt(curve, level + half) ? 2 * half : 0;
}

/** How a detail's chance of failure depends on the passes of each coarse level. */
export function sensitivityOf(capacities: Capacities, { past, future }: Timeline, detail: number) {
  const { families, details } = capacities;
  /** What the chance gains as the passes of that level grow by a factor. */
  const gains = new Map<number, number>();
  /** The chance of standing with a capacity there, times the share of the period for which it is. */
  const exposed = new Map<number, number>();
  const years = sumOf(future.map(({ times }) => times));
  let failed = 0;
  let standing = 0;

  /** With the point's capacity `rise` levels higher. */
  function add(points: Points, point: number, rise: number, share: number): void {
    const at = point * details + detail;
    let passes = 0;
    for (const stage of future) passes += passesAt(points, point, at, stage.passes[detail], stage, rise);
    let weight = share * points.weights[point];
    for (const stage of past) weight *= Math.exp(-passesAt(points, point, at, stage.passes[detail], stage, rise));
    const survives = passes > 0 ? weight * Math.exp(-passes) : weight;
    failed += weight * chanceOfAny(passes);
    standing += survives;
    if (survives === 0) return;
    for (const stage of future) {
      const knot = Math.round((levelIn(points, point, at, stage) + rise) / STRIDE);
      exposed.set(knot, (exposed.get(knot) ?? 0) + (survives * stage.times) / years);
      if (passes === 0) continue;
      gains.set(
        knot,
        (gains.get(knot) ?? 0) + survives * passesAt(points, point, at, stage.passes[detail], stage, rise),
      );
    }
  }

  families.forEach(({ modes }, family) => {
    for (let group = 0; group < GROUPS && modes.includes(detail); group++) {
      const points = capacities.pointsOf(family, group);
      for (let point = 0; point < points.weights.length; point++) {
        const width = steepWidthAt(points, point, details, detail, future[future.length - 1]);
        const readings = Math.min(Math.max(Math.ceil(width / STRIDE), 1), MOST_READINGS);
        for (let reading = 0; reading < readings; reading++)
          add(points, point, Math.round(width * ((reading + 0.5) / readings - 0.5)), 1 / readings);
      }
    }
  });
  return { gains, exposed, rarer: Math.min(failed, standing) };
}
