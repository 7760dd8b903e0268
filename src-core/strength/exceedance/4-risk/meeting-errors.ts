import { sumOf, zeros } from "../../../base/sums.ts";
import { deviationAt, errorOf, oneHitAt, REPLICATES } from "../2-meetings/meeting-tally.ts";
import { type Calendar, heaviestYear } from "../3-rates/eras.ts";
import { MEDIAN } from "../3-rates/exposure.ts";
import { meetingsAt, type Rates, talliedKnot } from "../3-rates/rates.ts";
import { between, STRIDE, valueAt } from "../levels.ts";
import type { Capacities } from "./capacities.ts";
import { LEAST_CHANCE } from "./estimates.ts";
import { chanceOfAny, type Timeline } from "./integrate.ts";
import { sensitivityOf } from "./sensitivity.ts";

/** How far each replicate of a detail's meetings would move its chance of failure, by kind of regime. */
export interface MeetingErrors {
  /** The smaller of that chance and its complement, on the same scale. */
  rarer: number;
  freeFlow: number[];
  jam: number[];
  /** What meetings that were not drawn could add to it. */
  unseen: { freeFlow: number; jam: number };
}

/** Replicates cannot show a kind of meeting that none of them drew, so the interval allows for this many missed. */
const MISSED_HITS = 2;
/** Levels to which the chance is less sensitive than this, beside the greatest, are passed over. */
const NEGLIGIBLE = 1e-3;

/** By detail. Every year's curve is read from the same samples, so the heaviest year's errors stand for all. */
export function meetingErrors(
  capacities: Capacities,
  timeline: Timeline,
  rates: Rates,
  { future }: Calendar,
): MeetingErrors[] {
  const year = heaviestYear(future);
  const years = sumOf(future.map((each) => each.years));
  return Array.from({ length: capacities.details }, (_, detail) => {
    const errors = { rarer: 0, freeFlow: zeros(REPLICATES), jam: zeros(REPLICATES), unseen: { freeFlow: 0, jam: 0 } };
    const view = { detail, law: MEDIAN, errors: 0 };
    const { meetings } = rates.sourcesIn(view, [year]);
    if (meetings.length === 0) return errors;
    const { gains, exposed, rarer } = sensitivityOf(capacities, timeline, detail);
    const least = NEGLIGIBLE * Math.max(...gains.values());
    const all = rates.over(view, [year]);
    for (const [shifted, gain] of gains) {
      const knot = shifted - Math.round(year.shift / STRIDE);
      const passes = gain > least ? valueAt(all, shifted * STRIDE) : 0;
      for (const source of passes > 0 ? meetings : []) {
        const moved = gain * Math.min(meetingsAt(source, rates.tallies, knot, 0) / passes, 1);
        const [own, next, moves] = [
          rates.tallies[source.regime],
          rates.tallies[source.next],
          source.isJam ? errors.jam : errors.freeFlow,
        ];
        const at = talliedKnot(source, knot);
        for (let replicate = 0; replicate < REPLICATES && moved > 0; replicate++) {
          moves[replicate] +=
            moved *
            ((1 - source.share) * deviationAt(own, replicate, at) + source.share * deviationAt(next, replicate, at));
        }
      }
    }
    for (const isJam of [false, true]) {
      const own = meetings.filter((source) => source.isJam === isJam);
      for (const [shifted, chance] of own.length > 0 ? exposed : []) {
        const knot = shifted - Math.round(year.shift / STRIDE);
        let passes = 0;
        for (const source of own) {
          const at = talliedKnot(source, knot);
          const [first, next] = [oneHitAt(rates.tallies[source.regime], at), oneHitAt(rates.tallies[source.next], at)];
          passes += source.amount * between(first, next, source.share);
        }
        errors.unseen[isJam ? "jam" : "freeFlow"] += chance * chanceOfAny(MISSED_HITS * years * passes);
      }
    }
    return { ...errors, rarer };
  });
}

/** How far the chance that one of these details fails may be off, as a factor. `reach` is in standard errors. */
export function errorFactor(details: MeetingErrors[], reach: number): number {
  const moved = (replicate: number) => sumOf(details.map(({ freeFlow, jam }) => freeFlow[replicate] + jam[replicate]));
  const unseen = sumOf(details.map((each) => each.unseen.freeFlow + each.unseen.jam));
  const rarer = Math.max(sumOf(details.map((each) => each.rarer)), LEAST_CHANCE);
  return Math.exp(Math.hypot((reach * errorOf(moved)) / rarer, Math.log1p(unseen / rarer)));
}
