import { GOLDEN_RATIO } from "../base/golden-ratio.ts";
import { normalPdf } from "../stats/normal.ts";
import { Random } from "../stats/random.ts";
import { type LimitState, SOUND } from "./limit-state.ts";

// Line sampling: integrate along the direction in which a capacity falls fastest, and sample only across it. The lines
// do not depend on the load, so every policy tried on a bridge uses the same ones, and β is smooth in the policy.

/** Modes that weaken in the same directions, under one condition. */
export interface Family {
  modes: number[];
  condition: number;
  probability: number;
  /** Unit vectors. There are several when the capacity can fall in quite different ways. */
  rays: number[][];
}

/** Lines reach this far each way, so they resolve a β of up to `REACH` − 1. */
export const REACH = 9;
const STEP = 0.2;
export const POINTS_ON_LINE = (2 * REACH) / STEP;

const DIFFERENCE = 0.05;
const [NEAR, FAR] = [3.5, 5.5];
/** As cosines. */
const [SAME_RAY, SAME_FAMILY] = [0.95, 0.99];

function dot(first: ArrayLike<number>, second: ArrayLike<number>): number {
  let sum = 0;
  for (let at = 0; at < first.length; at++) sum += first[at] * second[at];
  return sum;
}

/** The directions in which a capacity is locally least, at a likely distance and at a far one. */
function raysOf(capacity: (u: Float64Array) => number, size: number): number[][] {
  const u = new Float64Array(size);
  function along(ray: number[], distance: number): number {
    for (let at = 0; at < size; at++) u[at] = distance * ray[at];
    return capacity(u);
  }
  function downhill(ray: number[], distance: number): number[] {
    along(ray, distance);
    const falls = ray.map((value, at) => {
      u[at] = distance * value - DIFFERENCE;
      const before = capacity(u);
      u[at] = distance * value + DIFFERENCE;
      const after = capacity(u);
      u[at] = distance * value;
      return before - after;
    });
    const length = Math.hypot(...falls);
    return length > 0 && length < Infinity ? falls.map((fall) => fall / length) : ray;
  }
  function descend(start: number[], distance: number): number[] {
    let ray = start;
    for (let step = 0; step < 3; step++) {
      const next = downhill(ray, distance);
      if (!(along(next, distance) < along(ray, distance))) break;
      ray = next;
    }
    return ray;
  }
  const axis = (only: number, sign: number) => Array.from({ length: size }, (_, at) => (at === only ? sign : 0));
  const rays = [descend(downhill(axis(0, 1), 0), NEAR)];
  // A mixture or a heavy tail can hide a worse direction behind one variable.
  for (const distance of [NEAR, FAR]) {
    const least = along(rays[0], 0.95 * distance);
    for (let variable = 0; variable < 2 * size; variable++) {
      const start = axis(variable >> 1, variable & 1 ? 1 : -1);
      if (!(along(start, distance) < least)) continue;
      const ray = descend(start, distance);
      if (rays.every((known) => dot(known, ray) < SAME_RAY)) rays.push(ray);
    }
  }
  return rays;
}

/** Under each condition that can occur, every mode is in one family. Here `margin` is the mode's capacity. */
export function familiesOf({ variables, modes, margin, conditions = [] }: LimitState): Family[] {
  const raysFor = (mode: number, condition: number) =>
    variables.length === 0 ? [[]] : raysOf((u) => margin(u, mode, condition), variables.length);
  const sound = Array.from({ length: modes }, (_, mode) => raysFor(mode, SOUND));
  const soundProbability = conditions.reduce((left, { probability }) => left - probability, 1);
  const isAlike = (first: number[][], second: number[][]) =>
    first.length === second.length && first.every((ray, at) => ray.length === 0 || dot(ray, second[at]) > SAME_FAMILY);
  return [{ probability: soundProbability, modes: [] as number[] }, ...conditions].flatMap((each, index) => {
    const [families, condition, { probability }] = [[] as Family[], index + SOUND, each];
    for (let mode = 0; mode < modes && probability > 1e-300; mode++) {
      const rays = each.modes.includes(mode) ? raysFor(mode, condition) : sound[mode];
      const family = families.find((known) => isAlike(known.rays, rays));
      if (family) family.modes.push(mode);
      else families.push({ modes: [mode], condition, probability, rays });
    }
    return families;
  });
}

/** Two opposite lines for each ray. */
export const pointsIn = ({ rays }: Family): number => 2 * POINTS_ON_LINE * rays.length;

/**
 * Visits one group's points, which by themselves give an unbiased integral over the standard normals, times the
 * family's probability. Groups are independent but for where their points fall along the lines, which is staggered.
 */
export function visitGroup(
  { rays, probability }: Family,
  { seed, group }: { seed: number; group: number },
  visit: (u: Float64Array, weight: number) => void,
): void {
  const size = rays[0].length;
  const random = new Random(seed, "lines", group);
  const offset = new Random(seed, "line offsets", 0).coarse() + group * GOLDEN_RATIO;
  const u = new Float64Array(size);
  for (const ray of rays) {
    const drawn = ray.map(() => random.normal());
    const along = dot(drawn, ray);
    for (const side of [1, -1]) {
      for (let point = 0; point < POINTS_ON_LINE; point++) {
        const distance = STEP * (point + ((offset % 1) + (side + 1) / 2) / 2) - REACH;
        for (let at = 0; at < size; at++) u[at] = side * (drawn[at] - along * ray[at]) + distance * ray[at];
        // Where the rays' lines overlap, each point is weighed against them all.
        let density = 1 / normalPdf(distance);
        for (const other of rays) {
          const otherDistance = other === ray ? Infinity : dot(u, other);
          if (Math.abs(otherDistance) <= REACH) density += 1 / normalPdf(otherDistance);
        }
        visit(u, (probability * STEP) / 2 / density);
      }
    }
  }
}
