import gammainc from "@stdlib/math-base-special-gammainc";
import { normalCdf, normalPdf } from "./normal.ts";

/** Above this shape the library errs by up to a part in 200, and the expansion below by less than one in 10⁵. */
const LARGE_SHAPE = 500;

/** The first two terms of Temme's uniform expansion. */
function largeShapeTail(x: number, shape: number, side: number): number {
  const excess = (x - shape) / shape;
  const isCentral = Math.abs(excess) < 1e-4;
  const eta = isCentral
    ? excess * (1 - excess / 3 + (7 * excess * excess) / 36)
    : Math.sign(excess) * Math.sqrt(2 * (excess - Math.log1p(excess)));
  const z = eta * Math.sqrt(shape);
  const correction = (normalPdf(z) / Math.sqrt(shape)) * (isCentral ? eta / 12 - 1 / 3 : 1 / excess - 1 / eta);
  return Math.max(normalCdf(-side * z) + side * correction, 0);
}

/** The chance that a gamma variable of scale 1 lies on one side of x. */
export function gammaTail(x: number, shape: number, side: "below" | "above"): number {
  const isAbove = side === "above";
  if (x <= 0 || x === Infinity) return x <= 0 === isAbove ? 1 : 0;
  return shape > LARGE_SHAPE ? largeShapeTail(x, shape, isAbove ? 1 : -1) : gammainc(x, shape, true, isAbove);
}
