import { casesOf, type LimitState } from "./limit-state.ts";

/** Wider than this, a box saves nothing more. */
const WIDEST = 5;
const STEP = 1 / 16;

/** The least value of a monotone margin over a cube round the origin, which is at one of its corners. */
function leastOverCube(margin: (u: Float64Array) => number, dimension: number, halfWidth: number): number {
  const u = new Float64Array(dimension);
  let least = margin(u);
  // A second pass settles variables that act only once others have moved.
  for (let turn = 0; turn < 2 * dimension; turn++) {
    const variable = turn % dimension;
    u[variable] = -halfWidth;
    const low = margin(u);
    u[variable] = halfWidth;
    const high = margin(u);
    if (low < high) u[variable] = -halfWidth;
    least = Math.min(low, high);
  }
  return least;
}

/** The half-width of a cube round the origin in which nothing fails; 0 if none is known. */
export function safeHalfWidth(limitState: LimitState): number {
  if (!limitState.monotone) return 0;
  let halfWidth = WIDEST;
  for (const { mode, condition } of casesOf(limitState)) {
    const margin = (u: Float64Array) => limitState.margin(u, mode, condition);
    while (halfWidth > 0 && !(leastOverCube(margin, limitState.variables.length, halfWidth) > 0)) halfWidth -= STEP;
  }
  return halfWidth;
}
