import { type Interval, interval } from "../../../base/interval.ts";
import type { Precision } from "../../../job/precision.ts";
import type { Family } from "../../../reliability/lines.ts";
import { normalCdf } from "../../../stats/normal.ts";
import { studentQuantile } from "../../../stats/student.ts";
import { REPLICATES } from "../2-meetings/meeting-tally.ts";
import { HEAVY, LIGHT } from "../3-rates/exposure.ts";
import type { Curve } from "../levels.ts";
import type { Capacities } from "./capacities.ts";
import { betaOf, betaOfChance, chanceOfStanding, GREATEST_BETA } from "./estimates.ts";
import { integrateGroup, type Sums, type Timeline } from "./integrate.ts";
import { errorFactor, type MeetingErrors } from "./meeting-errors.ts";
import type { Timelines } from "./timelines.ts";

/** One detail's β, or the bridge's, with how far each error can move it. */
export interface EventRisk {
  /** Not cut off at `GREATEST_BETA`. */
  beta: number;
  /** Half-widths due to the lines, to the spacing of the levels and to the sampled meetings. */
  fromLines: number;
  fromLevels: number;
  fromMeetings: number;
  /** How far the tail's heavy bound lowers β, and its light one raises it. */
  down: number;
  up: number;
}

export interface Risk {
  /** Each detail in turn, and then the bridge. */
  events: EventRisk[];
  points: number;
  /** The chance, before it was known, of standing through the years served. */
  standing: number;
  timeline: Timeline;
  meetings: MeetingErrors[];
  /** Integrates another timeline on the same lines, or the first of them; `reach` turns its errors into half-widths. */
  alongside(timeline: Timeline): { groups: Sums[]; reach: number };
}

export const FIRST_GROUPS = 4;
export const MOST_GROUPS = 4096;
const [FEWEST_AGEING, MOST_ALONGSIDE] = [24, 64];
/** Effects and capacities are rounded to levels. What that can do to β is found by raising the effects several. */
const [ROUNDING_LEVELS, LEVELS_RAISED] = [0.7, 8];
/** Lines are cheap, so they take only this share of the half-width that is asked for. */
const LINES_SHARE = 0.6;

interface Options {
  capacities: Capacities;
  timelines: Timelines;
  timeline: Timeline;
  weakest: Set<Family>;
  meetings: MeetingErrors[];
  hasTail: boolean;
  /** How far the curves may be off, beyond their rounding. */
  levelsMisread: number;
  precision: Precision;
  /** The half-width that is wanted of a β of this value. */
  wantedAt(beta: number): number;
}

/** How far β moves when the rarer of failure and survival is so many times likelier. */
const moveOf = (beta: number, factor: number): number =>
  Math.abs(Math.abs(beta) - betaOfChance(Math.min(factor * normalCdf(-Math.abs(beta)), 0.9)));

export function assessRisk(options: Options): Risk {
  const { capacities, timelines, timeline, weakest, meetings, hasTail, levelsMisread, precision, wantedAt } = options;
  const { details, pointsInGroup } = capacities;
  const { confidence, samples, maxSamples } = precision;
  const integrate = (over: Timeline, from: number, to: number) =>
    Array.from({ length: to - from }, (_, group) => integrateGroup(capacities, over, weakest, from + group));
  const quickly = (over: Timeline) => integrate(over, 0, FIRST_GROUPS);
  const groups = quickly(timeline);
  const first = groups.slice();
  const reach = (error: number) => error * studentQuantile((1 + confidence) / 2, groups.length - 1);
  const most = Math.min(Math.ceil((samples ?? maxSamples) / pointsInGroup), MOST_GROUPS);
  while (groups.length < most) {
    const { beta, error } = betaOf(groups, details);
    if (samples === undefined && (reach(error) <= LINES_SHARE * wantedAt(beta) || Math.abs(beta) > GREATEST_BETA))
      break;
    groups.push(...integrate(timeline, groups.length, Math.min(2 * groups.length, most)));
  }

  // The same lines serve each variant, so the differences have little noise.
  const [light, heavy] = [LIGHT, HEAVY].map((law) => (hasTail ? quickly(timelines.whole(law)) : first));
  const raise = ({ from, values }: Curve): Curve => ({ from: from + LEVELS_RAISED, values });
  const raised = quickly({
    past: timeline.past,
    future: timeline.future.map((stage) => ({ ...stage, passes: stage.passes.map(raise) })),
  });
  const meetingsReach = studentQuantile((1 + confidence) / 2, REPLICATES - 1);
  const events = Array.from({ length: details + 1 }, (_, event): EventRisk => {
    const { beta, error } = betaOf(groups, event);
    const base = betaOf(first, event).beta;
    const moves = [light, heavy].map((variant) => betaOf(variant, event).beta - base);
    return {
      beta,
      fromLines: reach(error),
      fromLevels: ((ROUNDING_LEVELS + levelsMisread) * Math.abs(betaOf(raised, event).beta - base)) / LEVELS_RAISED,
      fromMeetings: moveOf(beta, errorFactor(event < details ? [meetings[event]] : meetings, meetingsReach)),
      // Years served under heavier trucks earn more credit, so either bound may be the worse.
      down: -Math.min(...moves, 0),
      up: Math.max(...moves, 0),
    };
  });
  return {
    events,
    points: groups.length * pointsInGroup,
    standing: chanceOfStanding(groups),
    timeline,
    meetings,
    alongside(over) {
      // The lines are aimed for the end of the period, and suit an ageing bridge's other years less well.
      const count = Math.min(Math.max(groups.length, timeline.future.length > 1 ? FEWEST_AGEING : 0), MOST_ALONGSIDE);
      return { groups: integrate(over, 0, count), reach: studentQuantile((1 + confidence) / 2, count - 1) };
    },
  };
}

export const halfWidthOf = ({ fromLines, fromLevels, fromMeetings }: EventRisk): number =>
  Math.hypot(fromLines, fromMeetings, fromLevels);

/** Beyond `GREATEST_BETA` there is no value, and only the nearer bound. */
function boundedBeta(beta: number, down: number, up: number): Interval {
  const [lower, upper] = [beta - down, beta + up];
  return interval(
    Math.abs(beta) <= GREATEST_BETA ? beta : Number.NaN,
    lower < -GREATEST_BETA ? Number.NaN : Math.min(lower, GREATEST_BETA),
    upper > GREATEST_BETA ? Number.NaN : Math.max(upper, -GREATEST_BETA),
  );
}

export const betaInterval = (risk: EventRisk): Interval => boundedBeta(risk.beta, halfWidthOf(risk), halfWidthOf(risk));

export const recordInterval = (risk: EventRisk): Interval =>
  boundedBeta(risk.beta, Math.hypot(halfWidthOf(risk), risk.down), Math.hypot(halfWidthOf(risk), risk.up));

export function pfInterval(risk: EventRisk): Interval {
  const { value, lower, upper } = betaInterval(risk);
  return interval(
    normalCdf(-(value ?? risk.beta * Infinity)),
    normalCdf(-(upper ?? Infinity)),
    normalCdf(-(lower ?? -Infinity)),
  );
}
