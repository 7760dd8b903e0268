import * as z from "zod";
import { enumeration, shape } from "../../../base/shapes.ts";
import { ratingLevel, ratingMethod } from "../../../codes/code-input.ts";
import { MATERIALS } from "../words.ts";

const between = (min: number, max: number, description: string) => z.number().min(min).max(max).describe(description);

export const basisName = enumeration("BasisName", "US: ratings for HS20 or HL-93. EUROPE: ratings for LM1.", [
  "US",
  "EUROPE",
]);
export const materialEnum = enumeration("BridgeMaterial", "CONCRETE is reinforced concrete.", MATERIALS);

export const materialFields = {
  momentBias: between(0.5, 1.5, "The mean resistance in bending over the nominal one."),
  momentCov: between(0.03, 0.5, "Its coefficient of variation."),
  momentPhi: between(0.65, 1, "The resistance factor that a rating in bending is taken to have used."),
  shearBias: between(0.5, 1.5, "The same in shear."),
  shearCov: between(0.03, 0.5, "Its coefficient of variation."),
  shearPhi: between(0.65, 1, "The resistance factor in shear."),
  deadRatio: z
    .array(z.number().min(-10).max(10))
    .min(1)
    .max(3)
    .describe("Dead moment over HS20's with impact, on a simple span of L m: the coefficients of 1, L and L²."),
};

const materialBasis = shape("MaterialBasis", "What is assumed of the bridges of one material.", materialFields);

export const basisFields = {
  deadLoadFactor: between(0.1, 10, "Multiplies every dead load that deadRatio gives."),
  deadLoadCov: between(0, 0.5, "The dead load's coefficient of variation."),
  lossCov: between(0, 2, "That of a row's lossPerYear, which is lognormal."),
  dynamicFactor: between(1, 2, "Multiplies the effect of real traffic in free flow."),
  nearLaneFactor: between(0.5, 1, "The nearer lane's part of what two loaded lanes put on the girder."),
  kerbLaneShare: between(0.5, 1, "The kerb lane's share of one direction's trucks, where it has several lanes."),
  speedKmh: between(10, 130, "The speed of trucks in free flow."),
  truckShare: between(0.001, 1, "The share of trucks in the traffic of a bridge that gives none."),
  jamsFromM: between(0, 10_000, "The jams act on bridges whose longest span is at least this."),
  longestSpanM: between(1, 1500, "A bridge with a longer span is excluded."),
  spanStep: between(
    0,
    0.3,
    "Traffic is read between standard spans this ratio apart, so that bridges share work. 0: each bridge's own.",
  ),
  material: materialEnum.describe("That of a bridge that gives none."),
  ratingMethod: ratingMethod.describe("That of a rating that gives none."),
  ratingLevel: ratingLevel.describe("That of a rating that gives none."),
  legalGrossT: between(
    1,
    200,
    "The general limit. A recommended limit that reaches it calls for enforcement, not a sign.",
  ),
};

export const basisInput = shape("Basis", "How a row's span, material, rating and traffic count become a bridge.", {
  name: basisName,
  steel: materialBasis,
  concrete: materialBasis,
  prestressed: materialBasis,
  ...basisFields,
});

export type Basis = z.output<typeof basisInput>;
export type MaterialBasis = z.output<typeof materialBasis>;
