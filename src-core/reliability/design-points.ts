import { findCrossing } from "../stats/find-root.ts";

/** A β beyond this is reported as a bound: the squares of such weights would leave the range of a double. */
export const GREATEST_BETA = 30;

const LONGEST_RAY = 60;
const PROBE = 8;
const DIFFERENCE = 0.02;
const MOST_STEPS = 40;
const SAME_POINT = 0.5;
/** A point that adds less than e⁻⁸ of the nearest one's probability is dropped. */
const NEGLIGIBLE_LOG_RATIO = 8;

export interface DesignPoint {
  distance: number;
  /** A unit vector, over the variables that matter. */
  direction: number[];
}

export interface Boundary {
  originFails: boolean;
  /** The variables that the margin depends on. */
  variables: number[];
  /** The locally nearest points on the other side from the origin, nearest first. None if it is out of reach. */
  points: DesignPoint[];
}

/** Positive on the origin's side, at `distance` along `direction`. */
type Along = (direction: number[], distance: number) => number;

function unit(vector: number[]): number[] | null {
  const length = Math.hypot(...vector);
  return length > 0 && length < Infinity ? vector.map((value) => value / length) : null;
}

function crossing(along: Along, direction: number[], guess: number, step: number): DesignPoint {
  const search = { guess, step, min: 0, max: LONGEST_RAY, tolerance: 1e-5 };
  const distance = findCrossing((radius) => along(direction, radius), search);
  return { direction, distance: Math.max(distance, 0) };
}

function downhill(along: Along, { direction, distance }: DesignPoint): number[] | null {
  const point = direction.map((value) => value * distance);
  const slopes = direction.map((value, index) => {
    point[index] = value * distance - DIFFERENCE;
    const before = along(point, 1);
    point[index] = value * distance + DIFFERENCE;
    const after = along(point, 1);
    point[index] = value * distance;
    return before - after;
  });
  return unit(slopes);
}

/** One Hasofer–Lind step, shortened until it leads nearer the origin, so that kinks and jumps cannot make it cycle. */
function stepNearer(along: Along, from: DesignPoint): DesignPoint | null {
  const target = downhill(along, from);
  if (!target) return null;
  let best: number[] | null = null;
  let deepest = Math.min(along(from.direction, from.distance), 0);
  for (let share = 1; share > 1e-3; share /= 2) {
    const direction = unit(from.direction.map((value, index) => value + share * (target[index] - value)));
    const depth = direction ? along(direction, from.distance) : 0;
    if (depth < deepest) [best, deepest] = [direction, depth];
    else if (best) break;
  }
  return best && crossing(along, best, from.distance, 0.05 * from.distance + 1e-3);
}

const separation = (a: DesignPoint, b: DesignPoint) =>
  Math.hypot(...a.direction.map((value, index) => value * a.distance - b.direction[index] * b.distance));

/** The local design point below `start`, or null if the way leads to a known one. */
function descend(along: Along, start: number[], known: DesignPoint[]): DesignPoint | null {
  let point = crossing(along, start, known[0]?.distance ?? 4, 2);
  if (point.distance === Infinity) return null;
  for (let step = 0; step < MOST_STEPS; step++) {
    if (known.some((other) => other.distance < point.distance + 0.01 && separation(other, point) < SAME_POINT)) {
      return null;
    }
    const next = stepNearer(along, point);
    if (!next || !(next.distance < point.distance)) break;
    const gain = point.distance - next.distance;
    point = next;
    if (gain < 2e-5) break;
  }
  return point;
}

/** The steepest way, every variable alone, all together, and all but one: a mixture can hide a mode behind any. */
function startingDirections(along: Along, signs: number[]): number[][] {
  const steepest = downhill(along, { direction: signs, distance: 0 });
  const alone = signs.map((_, only) => signs.map((sign, index) => (index === only ? sign : 0)));
  const allButOne = signs.map((_, left) => signs.map((sign, index) => (index === left ? 0 : sign)));
  const starts = [steepest ?? signs, signs, ...alone, ...(signs.length > 2 ? allButOne : [])];
  return starts.map(unit).filter((start) => start !== null);
}

/** The first-order reliability method (FORM) for one margin of standard normal variables, from several starts. */
export function findBoundary(margin: (u: Float64Array) => number, dimension: number): Boundary {
  const u = new Float64Array(dimension);
  const atOrigin = margin(u);
  const side = atOrigin < 0 ? -1 : 1;
  const variables: number[] = [];
  const signs: number[] = [];
  for (let variable = 0; variable < dimension; variable++) {
    const [low, high] = [-PROBE, PROBE].map((value) => margin(u.fill(value, variable, variable + 1)));
    u[variable] = 0;
    if (low === atOrigin && high === atOrigin) continue;
    variables.push(variable);
    signs.push(side * high <= side * low ? 1 : -1);
  }
  const along: Along = (direction, distance) => {
    for (let index = 0; index < variables.length; index++) u[variables[index]] = distance * direction[index];
    return side * margin(u);
  };
  const found: DesignPoint[] = [];
  for (const start of startingDirections(along, signs)) {
    const point = descend(along, start, found);
    if (point) found.push(point);
  }
  found.sort((a, b) => a.distance - b.distance);
  const farthest = Math.min(GREATEST_BETA, Math.sqrt((found[0]?.distance ?? 0) ** 2 + 2 * NEGLIGIBLE_LOG_RATIO));
  return { originFails: side < 0, variables, points: found.filter((point) => point.distance <= farthest) };
}
