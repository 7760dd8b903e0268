import type { BridgeInput } from "../../../beam/bridge-input.ts";
import { momentLine, supportsAtM } from "../../../beam/continuous-beam.ts";
import { codeEffect, standardImpact } from "../../../codes/code-effect.ts";
import type { RatingInput } from "../../../codes/code-input.ts";
import type { LaneInput } from "../../../traffic/traffic-input.ts";
import type { Material } from "../words.ts";
import type { Basis, MaterialBasis } from "./basis-input.ts";

// A screen models one girder, with the dead load and the rating load of one lane. Only ratios reach β, so the girder's
// true share of a lane does not matter.

export type LaneLayout = "ONE_LANE" | "TWO_WAY" | "ONE_WAY" | "DIVIDED";

/** The ratios grow without end, and no beam's dead moment is more than about four times its live one. */
const DEAD_RATIO_RANGE = [0.1, 4];
/** The allowable stress over the yield stress. */
const ALLOWABLE = { INVENTORY: 0.55, OPERATING: 0.75 };
const SHEAR = "shear";

const tidy = (value: number) => Number(value.toPrecision(6));
/** Without the noise of binary fractions, and with all the digits that keep like bridges alike. */
export const exactly = (value: number) => Number(value.toPrecision(14));
const ofMaterial = (basis: Basis, material: Material): MaterialBasis =>
  basis[material.toLowerCase() as Lowercase<Material>];

export const lognormal = (mean: number, cov: number) => ({ lognormal: { mean, sd: tidy(mean * cov) } });

/** The mean dead load that goes with one lane. */
export function deadLoadKnPerM(basis: Basis, material: Material, spanM: number): number {
  const beam = { spansM: [spanM] };
  const atM = spanM / 2;
  const at = { beam, detail: { kind: "moment", atM, line: momentLine(beam, atM) }, sign: 1 } as const;
  const ratio = ofMaterial(basis, material).deadRatio.reduce((sum, term, power) => sum + term * spanM ** power, 0);
  const bounded = Math.min(Math.max(ratio, DEAD_RATIO_RANGE[0]), DEAD_RATIO_RANGE[1]);
  return tidy((basis.deadLoadFactor * bounded * 8 * codeEffect("HS20", at, standardImpact(at)).effect) / spanM ** 2);
}

/** The strength analysis's rating, for a bridge whose detail in shear is named "shear". */
export function ratingOf(
  basis: Basis,
  material: Material,
  given: Pick<RatingInput, "method" | "level" | "load" | "factor">,
): RatingInput {
  const { method, level, load, factor } = given;
  const { momentBias, momentCov, momentPhi, shearBias, shearCov, shearPhi } = ofMaterial(basis, material);
  const phi = (own: number) => (method === "ASR" ? ALLOWABLE[level] : own);
  return {
    method,
    level,
    load,
    factor,
    resistanceFactor: phi(momentPhi),
    resistanceBias: lognormal(momentBias, momentCov),
    byDetail: [{ details: [SHEAR], resistanceFactor: phi(shearPhi), resistanceBias: lognormal(shearBias, shearCov) }],
  };
}

/** The lanes, each with its share of the trucks and its factor on the girder. */
function layOutLanes({ nearLaneFactor: near, kerbLaneShare: kerb }: Basis, layout: LaneLayout) {
  const lane = (direction: LaneInput["direction"], number: number, share: number, factor: number) => ({
    direction,
    lane: number,
    share: tidy(share),
    factor: tidy(factor),
  });
  const oneWay = (share: number) => [
    lane("FORWARD", 1, share * kerb, near),
    lane("FORWARD", 2, share * (1 - kerb), 1 - near),
  ];
  if (layout === "ONE_LANE") return [lane("FORWARD", 1, 1, 1)];
  if (layout === "TWO_WAY") return [lane("FORWARD", 1, 0.5, near), lane("REVERSE", 1, 0.5, 1 - near)];
  return layout === "ONE_WAY" ? oneWay(1) : [...oneWay(0.5), lane("REVERSE", 1, 0.5, 0)];
}

export const lanesOf = (basis: Basis, layout: LaneLayout): LaneInput[] =>
  layOutLanes(basis, layout).map(({ factor: _, ...lane }) => ({ ...lane, speedKmh: basis.speedKmh }));

/** Bending in the longest span, shear at its end, and on a continuous beam the pier there. */
export function bridgeOf(basis: Basis, spansM: number[], layout: LaneLayout): BridgeInput {
  const lanes = layOutLanes(basis, layout);
  const factors = (direction: string) => lanes.flatMap((lane) => (lane.direction === direction ? lane.factor : []));
  const laneFactors = {
    forward: factors("FORWARD"),
    ...(factors("REVERSE").length > 0 && { reverse: factors("REVERSE") }),
  };
  const span = spansM.lastIndexOf(Math.max(...spansM));
  const leftM = supportsAtM({ spansM })[span];
  // An end span sags most at 0.4 of its length from the abutment.
  const part = spansM.length > 1 && span === spansM.length - 1 ? 0.6 : 0.5;
  const influences = {
    moment: { moment: { atM: exactly(leftM + part * spansM[span]) } },
    [SHEAR]: { shear: { atM: leftM } },
    ...(span > 0 && { pier: { moment: { atM: leftM } } }),
  };
  const { dynamicFactor } = basis;
  return {
    spansM,
    details: Object.entries(influences).map(([name, influence]) => ({ name, influence, laneFactors, dynamicFactor })),
  };
}
