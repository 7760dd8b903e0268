import { sumOf } from "../../../base/sums.ts";
import { loneShares } from "../1-trucks/lone-shares.ts";
import { deviationAt, errorOf, type MeetingTally, sumAt, WEIGHTS } from "../2-meetings/meeting-tally.ts";
import { addRefined, between, type Curve, levelOf, STRIDE, valueAt } from "../levels.ts";
import type { Calendar, Spell, Step } from "./eras.ts";
import type { Exposures } from "./exposure.ts";
import { type MeetingSource, type Sources, sourcesOf } from "./sources.ts";

/** Which of a detail's curves is wanted. */
export interface View {
  detail: number;
  law: number;
  /** Standard errors added to the sampled meetings. Infinitely many below leave the lone trucks. */
  errors: number;
}

/** A level passed this many times in the stretch is passed for certain, and nothing lower need be known. */
const CERTAIN = 1e4;

/** A regime's meetings for each unit of its amount, at a coarse level. */
function meetingRate(tally: MeetingTally, knot: number, errors: number): number {
  const mean = sumAt(tally, WEIGHTS, knot) / tally.samples;
  if (errors === 0 || mean === 0) return mean;
  // In the logarithm, which cannot pass zero.
  return mean * Math.exp(errors * (errorOf((replicate) => deviationAt(tally, replicate, knot)) + 1e-9));
}

function talliedAt({ regime, next, share }: MeetingSource, tallies: MeetingTally[], knot: number, errors: number) {
  const own = meetingRate(tallies[regime], knot, errors);
  return share > 0 ? between(own, meetingRate(tallies[next], knot, errors), share) : own;
}

/** A source's meetings that pass a coarse level of the detail's own effect. */
export function meetingsAt(source: MeetingSource, tallies: MeetingTally[], knot: number, errors: number): number {
  const below = talliedKnot(source, knot);
  const [first, along] = [talliedAt(source, tallies, below, errors), knot - source.knots - below];
  return source.amount * (along > 0 ? between(first, talliedAt(source, tallies, below + 1, errors), along) : first);
}

/** The coarse level of a source's tallies that is at or just below one of the detail's own effect. */
export const talliedKnot = ({ knots }: MeetingSource, knot: number): number => Math.floor(knot - knots);

/** The mean number of times that the sources pass each level. */
function passesOf({ lone, meetings }: Sources, tallies: MeetingTally[], errors: number): Curve {
  const shares = lone
    .map(({ felt, factor, crossings }) => {
      const { from, values } = loneShares(felt.course, felt.trucks);
      return { from: from + Math.round(levelOf(factor)), values, crossings };
    })
    .filter(({ values }) => values.length > 0);
  if (shares.length === 0) return { from: 0, values: new Float64Array(0) };
  let [from, end] = [Math.min(...shares.map((each) => each.from)), -Infinity];
  for (const each of shares) {
    end = Math.max(end, each.from + each.values.length);
    let certain = 0;
    while (each.values[certain + 16] * each.crossings >= CERTAIN) certain += 16;
    if (each.crossings >= CERTAIN) from = Math.max(from, each.from + certain);
  }
  const metEnd = Math.max(
    ...meetings.flatMap(({ regime, next, knots }) =>
      [regime, next].map((at) => (tallies[at].highest ?? -Infinity) + Math.round(knots * STRIDE) + 1),
    ),
  );
  end = Math.max(end, metEnd);
  const coarse = {
    from: Math.floor(from / STRIDE),
    values: new Float64Array(Math.ceil(end / STRIDE) - Math.floor(from / STRIDE)),
  };
  for (let at = coarse.values.length - 1; at >= 0 && meetings.length > 0; at--) {
    let sum = 0;
    for (const source of meetings) sum += meetingsAt(source, tallies, coarse.from + at, errors);
    coarse.values[at] = sum;
    if (sum < CERTAIN) continue;
    from = Math.max(from, STRIDE * (coarse.from + at));
    break;
  }
  const values = new Float64Array(end - from);
  if (metEnd > from) addRefined({ from, values: values.subarray(0, metEnd - from) }, coarse, STRIDE);
  for (const { from: first, values: own, crossings } of shares) {
    for (let level = from, last = first + own.length; level < last; level++)
      values[level - from] += crossings * own[level > first ? level - first : 0];
  }
  // Few samples are aimed at common levels, and whatever passes a level passes those below it.
  for (let at = values.length - 2; at >= 0; at--) if (values[at] < values[at + 1]) values[at] = values[at + 1];
  return { from, values };
}

function combined(first: Curve, second: Curve, combine: (first: number, second: number) => number): Curve {
  if (first.values.length === 0 || second.values.length === 0) return first.values.length > 0 ? first : second;
  const from = Math.min(first.from, second.from);
  const values = new Float64Array(
    Math.max(first.from + first.values.length, second.from + second.values.length) - from,
  );
  for (let at = 0; at < values.length; at++)
    values[at] = combine(valueAt(first, from + at), valueAt(second, from + at));
  return { from, values };
}

/** Reads the exceedance curves of any stretch of time from the tallies so far. */
export function createRates(calendar: Calendar, exposures: Exposures, tallies: MeetingTally[], daysPerYear: number) {
  const { eras, today, future } = calendar;

  /** The levels by which a detail's longer stand-in feels more than its shorter, at what is passed once in the period. */
  function riseOf([byEra]: Exposures["of"][number]): number {
    const { era, flow } = today.spell;
    if (byEra[era].length < 2) return 0;
    const days = Math.max(sumOf(future.map(({ years }) => years)), 1) * daysPerYear;
    const [shorter, longer] = byEra[era].map((exposure) => {
      const curve = passesOf(sourcesOf({ ...exposure, weight: 1, shift: 0 }, eras[era], [{ flow, days }]), tallies, 0);
      return levelPassed(curve, 1);
    });
    return shorter === null || longer === null ? 0 : longer - shorter;
  }
  const rises = exposures.of.map(riseOf);

  /** Each stand-in's effects are moved to the bridge's own span, so that their curves lie together and can be mixed. */
  function sourcesIn({ detail, law }: Omit<View, "errors">, spells: { spell: Spell; years: number }[]): Sources {
    const { era } = spells[0].spell;
    const days = new Map<Spell, number>();
    for (const { spell, years } of spells) days.set(spell, (days.get(spell) ?? 0) + years * daysPerYear);
    const flows = [...days].map(([{ flow }, count]) => ({ flow, days: count }));
    const parts = exposures.of[detail][law][era].map((exposure, at) => {
      const shift = exposure.shift + (at === 0 ? 1 : -1) * (1 - exposure.weight) * rises[detail];
      return sourcesOf({ ...exposure, shift }, eras[era], flows);
    });
    return { lone: parts.flatMap(({ lone }) => lone), meetings: parts.flatMap(({ meetings }) => meetings) };
  }

  /** The mean number of times that each level is passed in these steps together. */
  function over(view: View, steps: Step[]): Curve {
    const alike = new Map<string, Step[]>();
    for (const step of steps) {
      const key = `${step.spell.era} ${step.shift} ${step.blend?.share}`;
      alike.get(key)?.push(step) ?? alike.set(key, [step]);
    }
    const curves = [...alike.values()].map((group) => {
      const [{ shift, blend }] = group;
      const own = passesOf(sourcesIn(view, group), tallies, view.errors);
      if (!blend) return { from: own.from + shift, values: own.values };
      const heavier = group.map((step) => ({ spell: step.blend?.spell ?? step.spell, years: step.years }));
      return combined(own, passesOf(sourcesIn(view, heavier), tallies, view.errors), (a, b) =>
        between(a, b, blend.share),
      );
    });
    return curves.reduce((sum, curve) => combined(sum, curve, (a, b) => a + b));
  }

  return { over, sourcesIn, tallies };
}

export type Rates = ReturnType<typeof createRates>;

/** The highest level, not rounded, that is passed so many times; null if none is. */
export function levelPassed({ from, values }: Curve, times: number): number | null {
  if (!(values[0] >= times)) return null;
  let at = 0;
  for (let high = values.length - 1; at < high; ) {
    const middle = (at + high + 1) >> 1;
    if (values[middle] >= times) at = middle;
    else high = middle - 1;
  }
  const [here, next] = [values[at], values[at + 1] ?? 0];
  return from + at + (next > 0 ? Math.log(here / times) / Math.log(here / next) : 0.5);
}
