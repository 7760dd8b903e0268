import { scaleUnder, type TailLaw } from "../1-trucks/crossings.ts";
import { effectOf } from "../1-trucks/lone-peaks.ts";
import type { Sweep } from "../1-trucks/sweep.ts";
import { levelOf, STRIDE } from "../levels.ts";
import { type MeetingPlan, NEAR_STEPS } from "./meeting-plan.ts";
import type { Placed, Snapshot } from "./snapshot.ts";

const SAME_EFFECT = 1 + 1e-11;
/** A truck that gives less of a peak than this is not counted as part of it. */
const LEAST_PART = 0.005;

/** The index in the sweep of the peak near the snapshot's instant, or −1 if a higher one is within `peakS` of it. */
export function findPeak(sweep: Sweep, nearS: number, peakS: number): number {
  const { count, timesS, effects, isPeak } = sweep;
  let peak = -1;
  for (let at = 0, most = 0; at < count && timesS[at] <= nearS; at++) {
    if (timesS[at] < -nearS || !isPeak[at] || effects[at] <= most * SAME_EFFECT) continue;
    most = effects[at];
    peak = at;
  }
  if (peak < 0) return -1;
  for (let at = peak - 1; at >= 0 && timesS[at] >= timesS[peak] - peakS; at--)
    if (effects[at] * SAME_EFFECT >= effects[peak]) return -1;
  for (let at = peak + 1; at < count && timesS[at] <= timesS[peak] + peakS; at++)
    if (effects[at] > effects[peak] * SAME_EFFECT) return -1;
  return peak;
}

const stepScores = new Float64Array(2 * NEAR_STEPS + 1);

/**
 * The share of a peak that belongs to this snapshot. Any instant near the peak could have been drawn, and each gets a
 * share in proportion to how much the plan favours its score. So the shares of one peak sum to 1. Also gives the best of
 * those scores.
 */
export function shareOfPeak(snapshot: Snapshot, { favour, unit, stepS }: MeetingPlan, atS: number) {
  const first = Math.ceil(atS / stepS - NEAR_STEPS);
  const steps = Math.floor(atS / stepS + NEAR_STEPS) - first + 1;
  const { vehicles, count } = snapshot;
  for (let step = 0; step < steps; step++) stepScores[step] = 0;
  for (let index = 0; index < count; index++) {
    const { lane, kind, frontM, isCar, vehicle } = vehicles[index];
    const { topM, cellM, cells, shiftOf } = lane.pulses;
    const units = lane.effects[kind] / unit;
    const cellsPerStep = (lane.stream.speedMs * stepS) / cellM;
    let cell = (topM - frontM) / cellM - first * cellsPerStep;
    if (cell < 0 || cell - steps * cellsPerStep >= cells || units < 0.5) continue;
    const { heights } = lane;
    const pulse = 2 * cells * lane.pulseOfKind[kind];
    if (!isCar) cell += shiftOf(vehicle) / cellM;
    for (let step = 0; step < steps && cell >= 0; step++, cell -= cellsPerStep)
      if (cell < cells) stepScores[step] += units * heights[pulse + (cell | 0)];
  }
  const last = favour.length - 1;
  let sum = 0;
  let best = 0;
  for (let step = 0; step < steps; step++) {
    sum += favour[Math.min((stepScores[step] + 0.5) | 0, last)];
    if (stepScores[step] > best) best = stepScores[step];
  }
  return { share: favour[Math.min((stepScores[-first] + 0.5) | 0, last)] / sum, best };
}

/** A peak that no truck makes alone. */
export interface Meeting {
  /** Under the tail's median law and then each bound: the coarse level from which it counts, and the level it reaches. */
  reaches: Float64Array;
  trucks: number;
  heaviestKg: number;
  /** 1 if any of its trucks is over the limit. */
  violators: number;
}

const [effects, alone] = [new Float64Array(3), new Float64Array(3)];

/**
 * Finds who is on the bridge at a peak, and whether it counts at any level. Under a bound of the tail, the same
 * trucks are in the same places, each as rare under that law as it was drawn.
 */
export function describePeak(
  snapshot: Snapshot,
  meeting: Meeting,
  { effect, atS }: { effect: number; atS: number },
  bounds: TailLaw[],
  isThere: (placed: Placed) => boolean,
): boolean {
  for (let law = 0; law <= bounds.length; law++) {
    effects[law] = effect;
    alone[law] = 0;
  }
  meeting.trucks = meeting.heaviestKg = meeting.violators = 0;
  for (let index = 0; index < snapshot.count; index++) {
    const placed = snapshot.vehicles[index];
    const { lane, vehicle, scale } = placed;
    const { course, factor, speedMs, population } = lane.stream;
    const frontM = placed.frontM + speedMs * atS;
    if (placed.isCar || frontM < -1e-6 || frontM - placed.wheelbaseM > course.lengthM + 1e-6 || !isThere(placed))
      continue;
    const { fleet, peaks } = lane.trucks;
    const part = factor * effectOf(course, fleet, vehicle, frontM);
    for (let law = 0; law <= bounds.length; law++) {
      const own = law === 0 ? scale : scaleUnder(bounds[law - 1], population, placed);
      effects[law] += (own - scale) * part;
      alone[law] = Math.max(alone[law], factor * own * peaks[vehicle]);
    }
    if (scale * part < LEAST_PART * effect) continue;
    meeting.trucks++;
    meeting.heaviestKg = Math.max(meeting.heaviestKg, fleet.grossKg[vehicle] * scale);
    meeting.violators ||= +placed.violates;
  }
  let counts = false;
  for (let law = 0; law <= bounds.length; law++) {
    // A truck that relieves the detail could otherwise take a bound's effect below zero.
    const reached = Math.max(effects[law], effect / 8);
    // A level that one of them passes alone is already counted exactly.
    const from = Math.floor(levelOf(Math.max(alone[law] * (1 + 1e-6), reached / 2)) / STRIDE) + 1;
    const level = Math.floor(levelOf(reached));
    meeting.reaches[2 * law] = from;
    meeting.reaches[2 * law + 1] = level;
    counts ||= level >= STRIDE * from;
  }
  return counts;
}
