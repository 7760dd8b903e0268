import { refuse } from "../../../base/input-error.ts";
import type { Scenario } from "../../../scenario/scenario.ts";
import type { Exclusion } from "../exclusions.ts";
import type { BridgeRow } from "../inventory-input.ts";
import { type RowRating, ratingOfRow } from "../row-rating.ts";
import { continuityOf, directionOf, type Material, materialOf, typeOf } from "../words.ts";
import type { Basis } from "./basis-input.ts";
import { bridgeOf, deadLoadKnPerM, exactly, type LaneLayout, lanesOf, ratingOf } from "./rated-bridge.ts";

const END_SPAN_SHARE = 0.8;
/** Only bridges of the same proportions share their work, which is likely if those are in such steps. */
const COMMON_SHARES = 0.05;
const LEAST_ADTT = 1;

function spanCountOf({ spansM = [], spanCount }: BridgeRow): number {
  if (spansM.length > 1 && (spanCount ?? spansM.length) !== spansM.length) {
    refuse(["spanCount"], `is ${spanCount}, but ${spansM.length} spans are listed`);
  }
  return spanCount ?? spansM.length;
}

export function isContinuous(row: BridgeRow): boolean {
  const said = continuityOf(row);
  // A table that gives only the longest span, and no count, may still say that it is continuous.
  return said === "CONTINUOUS" ? row.spanCount !== 1 : said === undefined && spanCountOf(row) > 1;
}

const longestOf = ({ spansM }: BridgeRow) =>
  Math.max(...(spansM ?? refuse(["spansM"], "is missing; give the longest span")));

/** The longest span's share of itself, and its neighbours', which never leave it first. */
function proportionsOf(row: BridgeRow): number[] {
  const { spansM = [] } = row;
  if (!isContinuous(row)) return [1];
  if (spansM.length === 1) return spanCountOf(row) === 2 ? [1, 1] : [END_SPAN_SHARE, 1, END_SPAN_SHARE];
  const longest = spansM.indexOf(longestOf(row));
  const [greater, ...lesser] = [spansM[longest - 1], spansM[longest + 1]]
    .filter(Boolean)
    .map((spanM) => exactly(spanM / spansM[longest]))
    .sort((a, b) => b - a);
  return [greater, 1, ...lesser];
}

const modelSpans = (row: BridgeRow): number[] =>
  proportionsOf(row).map((share) => Number((share * longestOf(row)).toPrecision(13)));

/** Two standard spans would only double the work of a bridge that shares them with no other. */
const spanStepOf = (row: BridgeRow, { spanStep }: Basis): number =>
  proportionsOf(row).every((share) => Number.isInteger(exactly(share / COMMON_SHARES))) ? spanStep : 0;

function layoutOf(row: BridgeRow): LaneLayout {
  const lanes = row.laneCount || 2;
  if (lanes === 1) return "ONE_LANE";
  return directionOf(row) === "ONE_WAY" ? "ONE_WAY" : lanes >= 4 ? "DIVIDED" : "TWO_WAY";
}

/** Undefined leaves the site's. */
export function adttOf({ adtt, adt, truckShare }: BridgeRow, basis: Basis): number | undefined {
  const count = adtt || (adt ? adt * (truckShare || basis.truckShare) : undefined);
  return count && Math.max(LEAST_ADTT, Number(count.toPrecision(10)));
}

export function ratingUnder(row: BridgeRow, { ratingMethod: method, ratingLevel: level }: Basis): RowRating {
  const load = method === "EUROCODE" ? "LM1" : method === "LRFR" ? "HL93" : "HS20";
  return ratingOfRow(row, { method, level, load }) ?? refuse(["ratingFactor"], "is missing; give the rating");
}

/** Rows of other materials are excluded before this is asked. */
export const materialUnder = (row: BridgeRow, basis: Basis) => (materialOf(row) ?? basis.material) as Material;

export function beyondBasis(row: BridgeRow, { longestSpanM }: Basis): Exclusion | undefined {
  if (longestOf(row) <= longestSpanM) return undefined;
  return {
    kind: "LONG_SPAN",
    reason: `Its span of ${longestOf(row)} m is over the ${longestSpanM} m that the basis covers.`,
  };
}

/** Bridges of one kind, in order of span, have trucks with like effects. Neighbours in a study share the work on those. */
export const shapeOf = (row: BridgeRow) => ({
  kind: [row.site, proportionsOf(row)].join("|"),
  spanM: longestOf(row),
});

/** What had to be assumed about a row, each as the end of a sentence about the bridges for which it holds. */
export function assumedOf(row: BridgeRow, basis: Basis): string[] {
  const { isCapped, method, load, level } = ratingUnder(row, basis);
  const percent = Number((100 * basis.truckShare).toPrecision(3));
  return [
    isCapped && "The rating is at a cap, so the true one is at least that, and β is a lower bound",
    !row.adtt && !row.adt && "There is no traffic count, so the WIM record's trucks a day are taken",
    !row.adtt &&
      row.adt &&
      !row.truckShare &&
      `There is no truck count, so ${percent}% of the traffic is taken as trucks`,
    !materialOf(row) && `There is no material, so ${basis.material} is taken`,
    row.structureType !== undefined && !typeOf(row) && "The type is not known, and is taken as a beam",
    row.ratingMethod === undefined && `The rating has no method, so ${method} for ${load} is taken`,
    row.ratingLevel === undefined && method !== "EUROCODE" && `The rating has no level, so ${level} is taken`,
  ].filter((note) => typeof note === "string");
}

/** Writes the bridge that the basis makes of a row into `scenario`, in place. */
export function applyBasis(scenario: Scenario, row: BridgeRow, basis: Basis): void {
  const { traffic, analysis } = scenario;
  if (!traffic || !analysis.strength) refuse([], "a basis needs a scenario with traffic and a strength analysis");
  const [spansM, layout, material] = [modelSpans(row), layoutOf(row), materialUnder(row, basis)];
  scenario.bridge = bridgeOf(basis, spansM, layout);
  traffic.lanes = lanesOf(basis, layout);
  if (longestOf(row) < basis.jamsFromM) traffic.jams = undefined;
  const mean = deadLoadKnPerM(basis, material, Math.max(...spansM));
  const { liveEffect } = analysis.strength;
  const { exceedance } = liveEffect;
  Object.assign(analysis.strength, {
    resistance: undefined,
    liveEffect: exceedance ? { exceedance: { ...exceedance, spanStep: spanStepOf(row, basis) } } : liveEffect,
    rating: ratingOf(basis, material, ratingUnder(row, basis)),
    deadLoad: { lineKnPerM: { normal: { mean, sd: Number((basis.deadLoadCov * mean).toPrecision(6)) } } },
  });
}
