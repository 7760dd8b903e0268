import { findBoundary } from "../../reliability/design-points.ts";
import type { EventEstimate } from "../../reliability/estimate.ts";
import { combineCases } from "../../reliability/first-order.ts";
import { casesOf, type ModeCase } from "../../reliability/limit-state.ts";
import { pairProbability } from "../../reliability/pair-probability.ts";
import { type Interval, interval } from "../../result/interval.ts";
import { normalFromTails, reducedFromNormal } from "../../stats/maximum.ts";
import type { Structure } from "../structure.ts";
import type { EffectAt } from "./block-model.ts";
import { percentileInterval } from "./bootstrap.ts";

/** A case's Pf under the fitted distribution, and then under each plausible one. */
export type CasePfs = ModeCase & { pfs: number[] };

const MOST_DETAILS = 12;
const LINE_STEP = 0.25;
/** Lower than this, Pf is too near 1 for the integration to resolve. */
const LEAST_BETA = -3;

/** The details likeliest to fail, whose fits decide the interval; none if β is not known. */
export function decisiveDetails({ beta, modes }: EventEstimate & { modes: EventEstimate[] }): number[] {
  if (beta.value === null || beta.value < LEAST_BETA) return [];
  const pfOf = (detail: number) => modes[detail].pf.value ?? 0;
  const failing = [...modes.keys()].filter((detail) => pfOf(detail) > 0);
  return failing.sort((a, b) => pfOf(b) - pfOf(a)).slice(0, MOST_DETAILS);
}

/** The detail's reserve along the line towards its design point, as a function of one standard normal. */
function reserveAlong({ limitState, reserve }: Structure, { mode, condition }: ModeCase, liveAt: number) {
  const u = new Float64Array(limitState.variables.length);
  const { variables, points, originFails } = findBoundary((at) => limitState.margin(at, mode, condition), u.length);
  const direction = variables.map((variable, index) => (variable === liveAt ? 0 : (points[0]?.direction[index] ?? 0)));
  const length = (originFails ? -1 : 1) * (Math.hypot(...direction) || 1);
  return (z: number) => {
    for (let index = 0; index < variables.length; index++) u[variables[index]] = (z * direction[index]) / length;
    return reserve(u, mode, condition);
  };
}

/** Reduces each of the detail's cases to two variables, reserve and live effect, and integrates it for every model. */
export function pfsUnder(
  models: Iterable<EffectAt>,
  structure: Structure,
  { detail, liveAt, logBlocks }: { detail: number; liveAt: number; logBlocks: number },
): CasePfs[] {
  const cases = casesOf(structure.limitState).filter(({ mode }) => mode === detail);
  const reserves = cases.map((each) => reserveAlong(structure, each, liveAt));
  const byModel = Array.from(models, (effectAt) =>
    reserves.map((reserveAt) =>
      pairProbability((x, y) => reserveAt(x) - effectAt(logBlocks + reducedFromNormal(y)), LINE_STEP),
    ),
  );
  return cases.map((each, index) => ({ ...each, pfs: byModel.map((pfs) => pfs[index]) }));
}

/** Widens β's interval, side by side in quadrature, by how far the plausible distributions move β. */
export function recordInterval(
  { value, lower, upper }: Interval,
  cases: CasePfs[],
  confidence: number,
): Interval | null {
  const models = Math.max(0, ...cases.map(({ pfs }) => pfs.length));
  if (value === null || models < 2) return null;
  const [fitted, ...plausible] = Array.from({ length: models }, (_, model) => {
    const pf = combineCases(
      cases,
      cases.map(({ pfs }) => pfs[model] ?? pfs[0]),
    );
    return normalFromTails(Math.max(1 - pf, 1e-7), pf);
  });
  const moved = percentileInterval(fitted, plausible, confidence);
  const reach = (sampled: number | null, bound: number | null) =>
    Math.hypot((sampled ?? Infinity) - value, (bound ?? Infinity) - fitted);
  return interval(value, value - reach(lower, moved.lower), value + reach(upper, moved.upper));
}
