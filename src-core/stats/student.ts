import betaincinv from "@stdlib/math-base-special-betaincinv";

/** The quantile of Student's t, from the incomplete beta function. */
export function studentQuantile(p: number, degrees: number): number {
  if (p === 0.5) return 0;
  const bothTails = 2 * Math.min(p, 1 - p);
  // x and 1 − x are found separately, so that neither loses digits.
  const x = betaincinv(bothTails, degrees / 2, 0.5);
  const rest = betaincinv(bothTails, 0.5, degrees / 2, true);
  return Math.sign(p - 0.5) * Math.sqrt((degrees * rest) / x);
}
