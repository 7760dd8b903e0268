import gammainc from "@stdlib/math-base-special-gammainc";

/** The chance that a chi-square variable exceeds x. */
export function chiSquareSurvival(x: number, degrees: number): number {
  if (x <= 0) return 1;
  return x === Infinity ? 0 : gammainc(x / 2, degrees / 2, true, true);
}
