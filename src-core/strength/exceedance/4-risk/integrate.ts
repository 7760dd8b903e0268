import type { Family } from "../../../reliability/lines.ts";
import type { Curve } from "../levels.ts";
import { type Capacities, FAILED, levelBorne, type Points, worn } from "./capacities.ts";

/** A stretch of time, with each detail's passes of each level in it, and the years of wear at its middle. */
export interface Stage {
  passes: Curve[];
  /** Multiplies them. */
  times: number;
  wearYears: number;
}

export interface Timeline {
  past: Stage[];
  future: Stage[];
}

/** Integrals over one group of points. Events are each detail in turn, and then any. */
export interface Sums {
  /** By stage of the future, then by event: standing now, and failed by the end of that stage. */
  failed: Float64Array;
  /** By event: standing now and at the end. Where failure is the rule this is the more accurate. */
  standing: Float64Array;
  failedBefore: number;
  standingNow: number;
}

/** So many passes make failure certain. */
const SURE = 1e3;

/** The level that a detail bears at a point, in a stage. */
export const levelIn = ({ levels, ageing }: Points, point: number, at: number, { wearYears }: Stage): number =>
  ageing
    ? levelBorne(worn(ageing.resistances[at], ageing.losses[point], wearYears) - ageing.deadEffects[at])
    : levels[at];

/** The mean number of times in the stage that traffic passes it, or the level that is `rise` higher. */
export function passesAt(points: Points, point: number, at: number, { from, values }: Curve, stage: Stage, rise = 0) {
  const level = levelIn(points, point, at, stage);
  if (level === FAILED) return SURE;
  const place = level + rise - from;
  return place >= values.length || values.length === 0 ? 0 : stage.times * values[Math.max(place, 0)];
}

export const chanceOfAny = (passes: number): number =>
  passes < 1e-8 ? passes : passes > 40 ? 1 : -Math.expm1(-passes);

/**
 * Details share one quantile of the live effect, so the bridge fails as its likeliest detail does. Each family
 * integrates its own details, and the share of the bridge's failure that is theirs.
 */
export function integrateGroup(
  capacities: Capacities,
  { past, future }: Timeline,
  weakest: Set<Family>,
  group: number,
): Sums {
  const { details, families } = capacities;
  const events = details + 1;
  const [failed, standing] = [new Float64Array(future.length * events), new Float64Array(events)];
  const [passes, chances] = [new Float64Array(details), new Float64Array(details)];
  let [failedBefore, standingNow] = [0, 0];

  families.forEach((family, index) => {
    const points = capacities.pointsOf(index, group);
    const { modes } = family;
    const isWeakest = weakest.has(family);
    let most = 0;

    /** Adds a stage's passes, and gives the family's share of the chance that the bridge has failed. */
    function advance(point: number, stage: Stage): number {
      let [all, greatest] = [0, 0];
      for (let detail = 0; detail < details; detail++) {
        const sum = passes[detail] + passesAt(points, point, point * details + detail, stage.passes[detail], stage);
        passes[detail] = sum;
        chances[detail] = chanceOfAny(sum);
        all += chances[detail];
        if (sum > most) most = sum;
        if (chances[detail] > greatest) greatest = chances[detail];
      }
      if (all === 0 || modes.length === details) return greatest;
      let own = 0;
      for (let at = 0; at < modes.length; at++) own += chances[modes[at]];
      return (greatest * own) / all;
    }

    function restart(): void {
      for (let detail = 0; detail < details; detail++) passes[detail] = 0;
      most = 0;
    }

    for (let point = 0; point < points.weights.length; point++) {
      let weight = points.weights[point];
      if (past.length > 0) {
        restart();
        let before = 0;
        for (let stage = 0; stage < past.length && most < SURE; stage++) before = advance(point, past[stage]);
        failedBefore += weight * before;
        weight *= Math.exp(-most);
      }
      if (isWeakest) standingNow += weight;
      if (weight === 0) continue;
      restart();
      for (let stage = 0; stage < future.length; stage++) {
        const share = advance(point, future[stage]);
        if (most === 0) continue;
        failed[stage * events + details] += weight * share;
        for (let at = 0; at < modes.length; at++) failed[stage * events + modes[at]] += weight * chances[modes[at]];
      }
      const survives = (count: number) => (count < 1e-3 ? 1 - count : count > 700 ? 0 : Math.exp(-count));
      if (isWeakest) standing[details] += weight * survives(most);
      for (let at = 0; at < modes.length; at++) standing[modes[at]] += weight * survives(passes[modes[at]]);
    }
  });
  return { failed, standing, failedBefore, standingNow };
}
