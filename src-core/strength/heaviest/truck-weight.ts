import { createDistribution, type Distribution } from "../../stats/distribution.ts";
import { fixed } from "../../stats/family.ts";
import { normalFromTails } from "../../stats/maximum.ts";
import { normalCdf } from "../../stats/normal.ts";
import type { HeaviestTrucksInput } from "../strength-input.ts";

/** One truck's weight, given the top weight, which may itself be uncertain. */
export interface TruckWeight {
  bound: Distribution;
  fromNormal(z: number, boundKn: number): number;
}

export function truckWeightOf({ weightKn, upperBoundKn }: HeaviestTrucksInput): TruckWeight {
  if (!upperBoundKn) return { bound: fixed(0), fromNormal: createDistribution(weightKn).fromNormal };
  const bound = createDistribution(upperBoundKn);
  const whole = createDistribution(
    weightKn.lognormal ? { lognormal: { ...weightKn.lognormal, max: undefined } } : weightKn,
  );
  const { min, max } = whole;
  if (weightKn.beta || weightKn.uniform) {
    return {
      bound,
      fromNormal: (z, boundKn) => min + ((whole.fromNormal(z) - min) * Math.max(boundKn - min, 0)) / (max - min),
    };
  }
  return {
    bound,
    fromNormal(z, boundKn) {
      const kept = whole.cdf(boundKn);
      const inWhole = normalFromTails(kept * normalCdf(z), whole.survival(boundKn) + kept * normalCdf(-z));
      return Math.max(Math.min(whole.fromNormal(inWhole), boundKn), min);
    },
  };
}
