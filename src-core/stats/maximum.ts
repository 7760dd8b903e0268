import { gev } from "./extreme-families.ts";
import { normalCdf, normalQuantile } from "./normal.ts";
import { FARTHEST_Z, tabulate } from "./tabulate.ts";

/** The Gumbel variate, −ln(−ln F), at the quantile of z. The greatest of n draws adds ln n to it. */
export const reducedFromNormal = gev({ location: 0, scale: 1, shape: 0 }).fromNormal;

/** The standard normal with these probabilities below and above it, from the smaller, and kept finite. */
export function normalFromTails(below: number, above: number): number {
  const z = below < above ? normalQuantile(below) : -normalQuantile(above);
  return Math.min(Math.max(z, -FARTHEST_Z), FARTHEST_Z);
}

/** The greatest of n standard normals, at the quantile of z: Fⁿ, by way of the survival function. */
export function greatestNormal(n: number): (z: number) => number {
  return tabulate((z) => {
    const logCdf = (z < 0 ? Math.log(normalCdf(z)) : Math.log1p(-normalCdf(-z))) / n;
    return normalFromTails(Math.exp(logCdf), -Math.expm1(logCdf));
  });
}
