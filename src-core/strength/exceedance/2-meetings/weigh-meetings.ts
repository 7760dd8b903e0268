import { sumOf } from "../../../base/sums.ts";
import { STRIDE } from "../levels.ts";
import { type DrawnMeetings, FIELD } from "./draw-meetings.ts";
import {
  emptyTally,
  HEAVIEST_KG,
  type MeetingTally,
  ONE_HIT,
  REPLICATE,
  REPLICATES,
  TRUCKS,
  VIOLATORS,
  WEIGHTS,
} from "./meeting-tally.ts";
import { logOddsAt } from "./other-flows.ts";
import { freeStreamsOf, type Regime } from "./regime.ts";

/** Each meeting's weight when the free streams have these flows. */
function weightsAt({ values, width }: DrawnMeetings, regime: Regime, flows: number[]): Float64Array {
  const odds = freeStreamsOf(regime).map((stream, lane) => logOddsAt(stream, flows[lane]));
  const constant = sumOf(odds.map((each) => each.constant));
  const weights = new Float64Array(values.length / width);
  for (let meeting = 0; meeting < weights.length; meeting++) {
    let log = constant;
    for (let lane = 0, at = (meeting + 1) * width - 2 * odds.length; lane < odds.length; lane++, at += 2)
      log += odds[lane].perTruck * values[at] + odds[lane].perFreeM * values[at + 1];
    weights[meeting] = values[meeting * width + FIELD.weight] * Math.exp(log);
  }
  return weights;
}

/** Less than this share of a sum is what rounding leaves of the weights that were taken off it. */
const ROUND_OFF = 1e-12;

/** Turns the changes at each level into their sum from the top down, which meets the smallest weights first. */
function sumDown(row: number[]): void {
  for (let at = row.length - 1, sum = 0, most = 0; at >= 0; at--) {
    sum += row[at];
    if (sum > most) most = sum;
    if (sum <= ROUND_OFF * most) sum = 0;
    row[at] = sum;
  }
}

function tallyUnder(law: number, { values, width, samples, oneHit }: DrawnMeetings, weights: Float64Array) {
  const isMedian = law === 0;
  const [fromAt, levelAt] = [FIELD.from + 2 * law, FIELD.level + 2 * law];
  let [from, end] = isMedian ? [oneHit.from, oneHit.from + oneHit.values.length] : [Infinity, -Infinity];
  for (let at = 0; at < values.length && !isMedian; at += width) {
    from = Math.min(from, values[at + fromAt]);
    end = Math.max(end, Math.floor(values[at + levelAt] / STRIDE) + 1);
  }
  const tally = emptyTally(samples, isMedian ? REPLICATE + REPLICATES : 1, from, end);
  const { rows } = tally;
  function add(row: number[], below: number, top: number, weight: number): void {
    row[top] += weight;
    if (below >= 0) row[below] -= weight;
  }
  for (let meeting = 0, at = 0; meeting < weights.length; meeting++, at += width) {
    const level = values[at + levelAt];
    const below = (values[at + fromAt] - from - 1) | 0;
    const top = (Math.floor(level / STRIDE) - from) | 0;
    const weight = weights[meeting];
    if (top <= below) continue;
    if (tally.highest === null || level > tally.highest) tally.highest = level;
    add(rows[WEIGHTS], below, top, weight);
    if (!isMedian) continue;
    add(rows[REPLICATE + values[at + FIELD.replicate]], below, top, weight);
    add(rows[TRUCKS], below, top, weight * values[at + FIELD.trucks]);
    add(rows[HEAVIEST_KG], below, top, weight * values[at + FIELD.heaviestKg]);
    add(rows[VIOLATORS], below, top, weight * values[at + FIELD.violators]);
  }
  for (const row of rows) sumDown(row);
  return tally;
}

/** The meetings drawn in a regime, tallied for other flows of its free streams: under the median law, then each bound. */
export function weighMeetings(meetings: DrawnMeetings, regime: Regime, flows: number[]): MeetingTally[] {
  const weights = weightsAt(meetings, regime, flows);
  const tallies = [null, ...regime.bounds].map((_, law) => tallyUnder(law, meetings, weights));
  // In free flow, a meeting that was missed would be of two trucks at least.
  const drawnFlow = sumOf(freeStreamsOf(regime).map(({ trucksPerS }) => trucksPerS));
  const factor = meetings.samples * (regime.kind === "FREE_FLOW" ? (sumOf(flows) / drawnFlow) ** 2 : 1);
  const [oneHit, { values }] = [tallies[0].rows[ONE_HIT], meetings.oneHit];
  for (let at = 0; at < values.length; at++) oneHit[at] = factor * values[at];
  return tallies;
}
