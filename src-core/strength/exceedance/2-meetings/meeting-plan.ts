import { createRecent } from "../../../base/recent.ts";
import { sumOf } from "../../../base/sums.ts";
import { type LaneModel, laneModel } from "./lane-model.ts";
import { pulsesOf } from "./pulses.ts";
import { identify, type Regime, spacingOf } from "./regime.ts";
import { addScores, OVERFLOW, SCORES, type ScoreTable, scoreTable } from "./score-table.ts";

/** How to draw one regime's snapshots. */
export interface MeetingPlan {
  tables: ScoreTable[];
  /** For each lane, the distribution of the score of it and those after it; and last of none. */
  onwards: Float64Array[];
  /** The effect of one unit of score. */
  unit: number;
  /** By score: the running chance of drawing it; its true chance over that chance; and about the inverse of that. */
  cumulative: Float64Array;
  weights: Float64Array;
  favour: Float64Array;
  /** A peak is the greatest effect within `peakS` to each side: in free flow, one crossing. */
  peakS: number;
  /** A peak is found from any of the instants, `stepS` apart, within `NEAR_STEPS` of it. */
  stepS: number;
}

export const NEAR_STEPS = 16;
const STEPS_IN_CROSSING = 40;
/** In a queue each rise is an event of its own, which is slightly cautious, but for those of one truck's axles. */
const QUEUE_PEAK_M = 10;
/** A snapshot rarer than this cannot move a β of 8. */
const RAREST = 1e-22;
/** About the share of a year for which each kind of regime lasts. It only aims the samples. */
const USUAL_SHARE = { FREE_FLOW: 1, JAM: 0.03, QUEUE_ENDS: 1e-3 };
const SECONDS_PER_YEAR = 3e7;
/** Most samples go to scores whose rate a year is within the first range, and few outside the second. */
const AIMS = [
  { least: 1e-5, most: 1e2, favour: 1 },
  { least: 1e-9, most: 1e4, favour: 0.25 },
];
const LEAST_FAVOUR = 0.04;
/** Where the scores end, the samples still cover this factor of rates below the end. */
const FROM_THE_END = 400;

/** The mean, many standard deviations, a truck in each of the two lanes that matter most, and part of a follower. */
function guessGreatest(lanes: LaneModel[]): number {
  let [mean, variance] = [0, 0];
  for (const { stream, pulses, shares, effects } of lanes) {
    const perCell = pulses.cellM / spacingOf(stream).spacingM;
    const heights = pulses.byLayout[0].first;
    mean += perCell * sumOf(heights) * sumOf(shares.map((share, kind) => share * effects[kind]));
    variance +=
      perCell *
      sumOf(heights.map((each) => each * each)) *
      sumOf(shares.map((share, kind) => share * effects[kind] ** 2));
  }
  const [first = 0, second = 0] = lanes.map(({ effects }) => Math.max(...effects)).sort((a, b) => b - a);
  return 1.05 * (mean + 6 * Math.sqrt(variance) + 1.2 * first + 0.7 * second);
}

/** Finds a unit with which the scores that matter fill the table. */
function tabulate(lanes: LaneModel[]) {
  const none = new Float64Array(SCORES).fill(1, 0, 1);
  let unit = guessGreatest(lanes) / OVERFLOW || 1;
  for (let tries = 1, hasGrown = false; ; tries++) {
    const tables = lanes.map((lane) => scoreTable(lane, unit));
    const onwards: Float64Array[] = [none];
    for (const { total } of tables.toReversed()) onwards.unshift(addScores(total, onwards[0]));
    const tails = onwards[0].slice();
    for (let score = OVERFLOW - 1; score >= 0; score--) tails[score] += tails[score + 1];
    const last = tails.findLastIndex((tail) => tail > RAREST);
    if (last === OVERFLOW && tries < 30) [unit, hasGrown] = [1.5 * unit, true];
    else if (last < 0.55 * OVERFLOW && !hasGrown && tries < 4) unit *= Math.max(last, 16) / (0.9 * OVERFLOW);
    else return { tables, onwards, unit, tails, last: Math.min(last, OVERFLOW - 1) };
  }
}

function createPlan({ kind, streams }: Regime): MeetingPlan {
  const stretchesM = streams.map(({ course, population }) => pulsesOf(course, population.mix.fleet).crossingM);
  const peakS = Math.max(
    ...streams.map(({ queue, speedMs }, lane) => Math.min(stretchesM[lane], queue ? QUEUE_PEAK_M : Infinity) / speedMs),
  );
  const stepS = Math.min(
    peakS / (2 * NEAR_STEPS),
    ...streams.map(({ speedMs }, lane) => stretchesM[lane] / speedMs / STEPS_IN_CROSSING),
  );
  const { tails, last, ...tabulated } = tabulate(streams.map((stream) => laneModel(stream, 2 * peakS)));
  const chances = tabulated.onwards[0];
  const perYear = (USUAL_SHARE[kind] * SECONDS_PER_YEAR) / (8 * stepS);
  const [cumulative, weights, favour] = [0, 1, 2].map(() => new Float64Array(last + 1));
  for (let score = 0; score <= last; score++) {
    const rate = tails[score] * perYear;
    const aim = AIMS.find(
      ({ least, most }) => rate >= least && (rate <= most || tails[score] <= FROM_THE_END * tails[last]),
    );
    favour[score] = (aim?.favour ?? LEAST_FAVOUR) / tails[score];
    const folds = score === last ? Infinity : Math.log(tails[score] / tails[score + 1]);
    weights[score] = chances[score] > 0 ? (aim?.favour ?? LEAST_FAVOUR) * Math.min(folds, 2) + 1e-6 : 0;
    cumulative[score] = (cumulative[score - 1] ?? 0) + weights[score];
  }
  for (let score = 0; score <= last; score++) {
    weights[score] &&= (chances[score] * cumulative[last]) / weights[score];
  }
  return { ...tabulated, cumulative: cumulative.map((sum) => sum / cumulative[last]), weights, favour, peakS, stepS };
}

const recentPlans = createRecent<MeetingPlan>(24);

export const meetingPlan = (regime: Regime): MeetingPlan => recentPlans(...identify(regime), () => createPlan(regime));
