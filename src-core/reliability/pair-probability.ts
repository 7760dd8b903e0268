import { findCrossing } from "../stats/find-root.ts";
import { normalCdf, normalPdf } from "../stats/normal.ts";
import { FARTHEST_Z } from "../stats/tabulate.ts";

/** Lines whose probability is below this share of the sum add nothing. */
const NEGLIGIBLE = 1e-7;

/**
 * The chance that `margin(x, y)` is negative, for independent standard normals and a margin that falls with both.
 * It integrates across lines parallel to the diagonal. The boundary cuts each once, and never more steeply than 45°,
 * so bounds, jumps and fixed variables do no harm and a far tail keeps its relative accuracy.
 */
export function pairProbability(margin: (x: number, y: number) => number, step: number): number {
  const crossing = (across: number, guess: number) =>
    findCrossing((along) => margin((along + across) * Math.SQRT1_2, (along - across) * Math.SQRT1_2), {
      guess,
      step,
      min: -FARTHEST_Z,
      max: 1.5 * FARTHEST_Z,
      tolerance: 1e-5,
    });
  const central = crossing(0, 0);
  if (!Number.isFinite(central)) return central > 0 ? 0 : 1;
  let sum = normalPdf(0) * normalCdf(-central);
  for (const side of [-1, 1]) {
    let along = central;
    for (let across = step; across < FARTHEST_Z; across += step) {
      along = crossing(side * across, along);
      sum += normalPdf(across) * normalCdf(-along);
      // Further out, the boundary can at best come in at 45°.
      const outwards = Math.max(0, (along - across) / 2);
      if (normalPdf(across + outwards) * normalCdf(outwards - along) <= NEGLIGIBLE * sum || along === Infinity) break;
    }
  }
  return Math.min(sum * step, 1);
}
