import { firstAbove } from "../../../base/first-above.ts";
import { Random } from "../../../stats/random.ts";
import { Sweep } from "../1-trucks/sweep.ts";
import { type Curve, effectAt, levelOf, STRIDE } from "../levels.ts";
import { drawSnapshot } from "./draw-snapshot.ts";
import { type MeetingPlan, meetingPlan, NEAR_STEPS } from "./meeting-plan.ts";
import { REPLICATES } from "./meeting-tally.ts";
import { noteRoad } from "./other-flows.ts";
import { describePeak, findPeak, type Meeting, shareOfPeak } from "./peak.ts";
import { createQueueEnds } from "./queue-ends.ts";
import { freeStreamsOf, type Regime } from "./regime.ts";
import { type Placed, Snapshot } from "./snapshot.ts";

/** Snapshots in a block. They are dealt to the replicates in turn. */
export const BLOCK = 16 * REPLICATES;

/** An index with its binary digits mirrored about the point, so that any first 2ⁿ are evenly spread from 0 to 1. */
function mirrored(index: number): number {
  let place = 0;
  for (let left = index, half = 0.5; left > 0; left >>= 1, half /= 2) place += (left & 1) * half;
  return place;
}

/**
 * Where a meeting's numbers lie. `from` and `level` follow again for each bound of the tail, and last come the trucks
 * and the free road of each free stream.
 */
export const FIELD = { weight: 0, replicate: 1, trucks: 2, heaviestKg: 3, violators: 4, from: 5, level: 6 } as const;

export interface DrawnMeetings {
  samples: number;
  vehicles: number;
  /** Each meeting's `width` numbers in turn. */
  values: Float64Array;
  width: number;
  /** By coarse level, over all that the meetings reach under the median law: the weight that one more would have. */
  oneHit: Curve;
}

/** Equal trucks would tie for a peak. This much noise on their weights decides between them. */
const TIE_BREAK = 1e-7;

const [snapshot, sweep] = [new Snapshot(), new Sweep()];

const fleetOf = ({ lane, isCar }: Placed) => (isCar && lane.car) || lane.trucks.fleet;

interface Hit {
  effect: number;
  from: number;
  /** Its best score's effect over its own. */
  overstated: number;
}

/** The share of the hits, from the highest, that are looked at; and the quantile of their overstatement that is taken. */
const [HIGHEST_HITS, LEAST_OVERSTATED] = [0.5, 0.03];
/** A score of 0 stands for any effect up to this. */
const LEAST_SCORE = 0.5;
/** Of a peak, for the snapshot that finds it. */
const USUAL_SHARE = 0.3;

/** Even if no sample found a meeting, it is known how much one would have weighed at the top levels. */
const FEWEST_KNOTS = 100;

/**
 * The weight that one more peak would have at each coarse level. The heaviest come from scores that understate
 * their peaks, and the hits so far tell by how much that can be.
 */
function oneMoreHit({ weights, unit, tables }: MeetingPlan, hits: Hit[], perStep: number): Curve {
  const highest = hits.sort((a, b) => b.effect - a.effect).slice(0, Math.ceil(hits.length * HIGHEST_HITS));
  const overstated = Float64Array.from(highest, (hit) => hit.overstated).sort();
  const perEffect = (overstated[Math.floor(overstated.length * LEAST_OVERSTATED)] ?? 1) / unit;
  const knotOf = (effect: number) => Math.floor(Math.floor(levelOf(effect)) / STRIDE);
  // The last score stands for all that the greatest trucks of its kinds can do.
  const last = weights.length - 1;
  const top = knotOf((Math.max(...tables.map(({ lane }) => lane.trucks.beyondKinds)) * Math.max(last, 1)) / perEffect);
  const from = hits.reduce((least, hit) => Math.min(least, hit.from), top - FEWEST_KNOTS);
  const values = new Float64Array(Math.max(top, hits.length > 0 ? knotOf(hits[0].effect) : top) + 1 - from);
  for (let at = 0; at < values.length; at++) {
    let score = Math.min(Math.round(effectAt((from + at) * STRIDE) * perEffect), last);
    while (score < last && weights[score] === 0) score++;
    values[at] = weights[score] * perStep * USUAL_SHARE;
  }
  return { from, values };
}

const always = () => true;

/**
 * Draws the snapshots of some blocks, and keeps the peaks that pass a level which none of their trucks passes alone.
 * The weights estimate such peaks a second, or for QUEUE_ENDS a jam.
 */
export function drawMeetings(regime: Regime, seed: number, [from, to]: [number, number]): DrawnMeetings {
  const plan = meetingPlan(regime);
  const { cumulative, weights, peakS, stepS } = plan;
  const nearS = NEAR_STEPS * stepS;
  const ends = regime.kind === "QUEUE_ENDS" ? createQueueEnds(regime.streams, nearS) : null;
  const { bounds } = regime;
  // A kept plan has its own stream objects, and those are the ones that its vehicles point to.
  const free = freeStreamsOf({ streams: plan.tables.map(({ lane }) => lane.stream) });
  const values: number[] = [];
  const meeting: Meeting = { reaches: new Float64Array(2 + 2 * bounds.length), trucks: 0, heaviestKg: 0, violators: 0 };
  const { reaches } = meeting;
  const hits: Hit[] = [];
  const shifts = Array.from({ length: REPLICATES }, (_, replicate) => new Random(seed, "shift", replicate).coarse());
  let vehicles = 0;
  for (let sample = from * BLOCK; sample < to * BLOCK; sample++) {
    const random = new Random(seed, "score", sample);
    const replicate = sample % REPLICATES;
    const place = (mirrored((sample - replicate) / REPLICATES) + shifts[replicate]) % 1;
    const score = Math.min(firstAbove(cumulative, place), weights.length - 1);
    drawSnapshot(snapshot, plan, score, nearS + peakS, seed, sample);
    vehicles += snapshot.count;
    if (snapshot.count < 2) continue;

    const end = ends?.draw(random);
    const isThere = end
      ? ({ lane: { stream }, frontM }: Placed) =>
          !stream.queue || end.side * (stream.speedMs * end.sinceS - frontM) >= 0
      : always;
    sweep.reset(-nearS - peakS, nearS + peakS);
    for (let index = 0; index < snapshot.count; index++) {
      const placed = snapshot.vehicles[index];
      const { course, factor, speedMs } = placed.lane.stream;
      const scale = factor * placed.scale * (1 - TIE_BREAK * random.coarse());
      if (isThere(placed)) sweep.add(course, fleetOf(placed), placed.vehicle, scale, placed.frontM, speedMs);
    }
    sweep.run();
    const peak = findPeak(sweep, nearS, peakS);
    if (peak < 0) continue;
    const atS = sweep.timesS[peak];
    if (end && !ends?.counts(end.sinceS + atS)) continue;
    const effect = sweep.effects[peak];
    if (!describePeak(snapshot, meeting, { effect, atS }, bounds, isThere)) continue;
    const { share, best } = shareOfPeak(snapshot, plan, atS);
    const weight = (share * weights[score] * (end?.weightS ?? 1)) / stepS;
    values.push(weight, replicate, meeting.trucks, meeting.heaviestKg, meeting.violators);
    for (let at = 0; at < reaches.length; at++) values.push(reaches[at]);
    for (const stream of free) noteRoad(values, snapshot, stream, nearS + peakS);
    if (reaches[1] >= STRIDE * reaches[0])
      hits.push({ effect, from: reaches[0], overstated: (Math.max(score, best, LEAST_SCORE) * plan.unit) / effect });
  }
  return {
    samples: (to - from) * BLOCK,
    vehicles,
    values: Float64Array.from(values),
    width: FIELD.from + reaches.length + 2 * free.length,
    oneHit: oneMoreHit(plan, hits, (ends?.usualWeightS ?? 1) / stepS),
  };
}
