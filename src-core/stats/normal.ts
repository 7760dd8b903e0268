import erfc from "@stdlib/math-base-special-erfc";
import erfcinv from "@stdlib/math-base-special-erfcinv";

const ROOT_TWO_PI = Math.sqrt(2 * Math.PI);

export const normalPdf = (z: number): number => Math.exp(-0.5 * z * z) / ROOT_TWO_PI;

/** Φ, with full relative accuracy in the lower tail. For the upper tail take Φ(−z). */
export const normalCdf = (z: number): number => 0.5 * erfc(-z * Math.SQRT1_2);

/** Φ⁻¹: −∞ at 0 and ∞ at 1. Subtracting from 0 keeps −0, which JSON loses, out of results. */
export const normalQuantile = (p: number): number => 0 - Math.SQRT2 * erfcinv(2 * p);

/** The number of standard errors that a two-sided interval reaches to each side. */
export const twoSidedZ = (confidence: number): number => -normalQuantile((1 - confidence) / 2);
