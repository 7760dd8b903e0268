import { pairProbability } from "../../reliability/pair-probability.ts";
import { greatestNormal } from "../../stats/maximum.ts";
import { normalPdf } from "../../stats/normal.ts";
import { momentsOf } from "../../stats/truncate.ts";
import type { HeaviestTrucksInput } from "../strength-input.ts";
import type { StrengthFindings } from "../strength-result.ts";
import { pairCountOf } from "./heaviest-trucks.ts";
import { truckWeightOf } from "./truck-weight.ts";

const POINTS = 60;
const PLOTTED_Z = 3.5;
const BOUND_STEP = 0.25;

type WeightAt = (z: number, boundZ: number) => number;

function momentsOver(weightAt: WeightAt, boundIsFixed: boolean): { mean: number; sd: number } {
  if (boundIsFixed) return momentsOf((z) => weightAt(z, 0));
  const given = [];
  for (let boundZ = -7; boundZ <= 7; boundZ += BOUND_STEP) {
    given.push({ share: BOUND_STEP * normalPdf(boundZ), ...momentsOf((z) => weightAt(z, boundZ)) });
  }
  const mean = given.reduce((sum, each) => sum + each.share * each.mean, 0);
  const variance = given.reduce((sum, each) => sum + each.share * (each.sd ** 2 + (each.mean - mean) ** 2), 0);
  return { mean, sd: Math.sqrt(variance) };
}

function pointsOf(weightAt: WeightAt) {
  const lightest = weightAt(-PLOTTED_Z, -PLOTTED_Z);
  const step = (weightAt(PLOTTED_Z, PLOTTED_Z) - lightest) / POINTS;
  if (step <= 1e-9 * lightest) return [];
  const cdf = (weightKn: number) => 1 - pairProbability((z, boundZ) => weightKn - weightAt(z, boundZ), 0.2);
  return Array.from({ length: POINTS + 1 }, (_, index) => {
    const weightKn = lightest + index * step;
    const densityPerKn = Math.max(cdf(weightKn + step / 4) - cdf(weightKn - step / 4), 0) / (step / 2);
    return { weightKn, cdf: cdf(weightKn), densityPerKn };
  });
}

/** The distribution of the heaviest weight in lane 1, over any uncertain top weight. */
export function heaviestWeightOf(
  input: HeaviestTrucksInput,
  lengthM: number,
  brief: boolean,
): NonNullable<StrengthFindings["heaviestWeight"]> {
  const weight = truckWeightOf(input);
  const greatest = greatestNormal(input.trucks);
  const weightAt: WeightAt = (z, boundZ) => weight.fromNormal(greatest(z), weight.bound.fromNormal(boundZ));
  const { mean, sd } = momentsOver(weightAt, weight.bound.isFixed);
  return { meanKn: mean, sdKn: sd, pairs: pairCountOf(input, lengthM), points: brief ? [] : pointsOf(weightAt) };
}
