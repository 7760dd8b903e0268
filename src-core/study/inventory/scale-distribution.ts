import { createDistribution } from "../../stats/distribution.ts";
import type { DistributionInput } from "../../stats/distribution-input.ts";

/** The parameters that carry the variable's unit. The others are shapes and shares. */
const DIMENSIONAL = new Set(["fixed", "mean", "sd", "shift", "min", "max", "location", "scale"]);

/** The same family and coefficient of variation, at another mean. */
export function withMean(input: DistributionInput, mean: number): DistributionInput {
  const factor = mean / createDistribution(input).mean;
  return JSON.parse(JSON.stringify(input), (key, value) =>
    DIMENSIONAL.has(key) ? Number((value * factor).toPrecision(12)) : value,
  );
}
