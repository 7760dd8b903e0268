import { createRecent } from "../../base/recent.ts";
import { sumOf } from "../../base/sums.ts";
import type { Cost, Round } from "../../job/job.ts";
import { type BlockSpan, blocksOfTask, splitBlocks } from "../../job/split-blocks.ts";
import { BLOCK, type DrawnMeetings, drawMeetings } from "./2-meetings/draw-meetings.ts";
import { errorOf, joinTallies, type MeetingTally } from "./2-meetings/meeting-tally.ts";
import { identify, type Regime, spacingOf } from "./2-meetings/regime.ts";
import { weighMeetings } from "./2-meetings/weigh-meetings.ts";
import type { Assessment, Site } from "./assess.ts";

/** Blocks of one sampling's snapshots. */
export type Batch = [sampling: number, from: number, to: number];

export interface MeetingWork {
  stage: "MEETINGS";
  batches: Batch[];
  span: BlockSpan;
}

/** A solve's trial starts with only one, which is enough far from the target. */
export const FIRST_BLOCKS = 4;
/** Each round draws so much more. A fixed factor lets the points of a study share their batches. */
const GROWTH = 4;
/** Some ten seconds of drawing each. */
export const MOST_BLOCKS = { FREE_FLOW: 16_384, JAM: 4096, QUEUE_ENDS: 1024 };
const BLOCKS_IN_BATCH = 32;
/** A detail or a kind of regime that has less than this share of the greatest error is not drawn further. */
const LEAST_SHARE = 0.15;

const SECONDS = { snapshot: 5e-6, vehicle: 4.5e-7, plan: 1e-3, planOfQueue: 2e-3 };

/** About how many vehicles a snapshot has. Those that matter are there on purpose. */
const vehiclesIn = ({ streams }: Regime): number =>
  1 + sumOf(streams.map((stream) => 0.5 + (3.5 * (stream.course.lengthM + 10)) / spacingOf(stream).spacingM));

export function costOf({ exposures }: Site, batches: Batch[]): Cost {
  const cost = { trucks: 0, samples: 0, seconds: 0 };
  for (const [index, from, to] of batches) {
    const { regime } = exposures.samplings[index];
    const [samples, vehicles] = [(to - from) * BLOCK, vehiclesIn(regime)];
    const planning = sumOf(regime.streams.map(({ queue }) => (queue ? SECONDS.planOfQueue : SECONDS.plan)));
    cost.trucks += Math.round(samples * vehicles);
    cost.seconds += samples * (SECONDS.snapshot + vehicles * SECONDS.vehicle) + (from === 0 ? planning : 0);
  }
  return cost;
}

/** Takes each sampling from the blocks that it has to those that are wanted. The first is always a batch by itself. */
export function batchesFor(have: number[], wanted: number[]): Batch[] {
  return wanted.flatMap((blocks, sampling) => {
    const from = have[sampling] ?? 1;
    const size = Math.max(BLOCKS_IN_BATCH, Math.ceil((blocks - from) / 64));
    const batches = Array.from(
      { length: Math.max(Math.ceil((blocks - from) / size), 0) },
      (_, batch): Batch => [sampling, from + batch * size, Math.min(from + (batch + 1) * size, blocks)],
    );
    return sampling in have ? batches : [[sampling, 0, 1] as Batch, ...batches];
  });
}

const blocksFor = ({ exposures }: Site, blocks: number): number[] => exposures.samplings.map(() => blocks);

export function firstBlocks(site: Site, isProbe = false): number[] {
  const asked = site.model.input.liveEffect.exceedance?.meetings;
  return blocksFor(site, asked ? Math.ceil(asked / BLOCK) : isProbe ? 1 : FIRST_BLOCKS);
}

/** More blocks for the details, and the kinds of regime, that make β's error. */
export function moreBlocks({ exposures, risk }: Assessment, have: number[]): number[] {
  const errors = risk.meetings.map((detail) =>
    (["freeFlow", "jam"] as const).map((kind) => errorOf((at) => detail[kind][at]) + detail.unseen[kind] / 2),
  );
  const least = LEAST_SHARE * Math.max(...errors.flat());
  return exposures.samplings.map(({ regime, detail }, index) => {
    const most = MOST_BLOCKS[regime.kind];
    return errors[detail][+(regime.kind !== "FREE_FLOW")] > least ? Math.min(GROWTH * have[index], most) : have[index];
  });
}

export function meetingRound(site: Site, batches: Batch[]): Round<MeetingWork> {
  const cost = costOf(site, batches);
  const span = splitBlocks(0, batches.length, cost.seconds);
  return { work: { stage: "MEETINGS", batches, span }, tasks: span.tasks, cost };
}

export const batchesOfTask = ({ batches, span }: MeetingWork, task: number): Batch[] =>
  batches.slice(...blocksOfTask(span, task));

/** What one batch gives: the vehicles drawn, and the tallies of its sampling's readings, in order. */
export interface BatchTallies {
  vehicles: number;
  tallies: MeetingTally[];
}

const recentMeetings = createRecent<DrawnMeetings>(
  1e7,
  ({ values, oneHit }) => values.length + oneHit.values.length + 100,
);

/** A batch's meetings depend on the line and the trucks alone, so bridges of one shape draw them once. */
export function drawBatch({ model, exposures }: Site, [index, from, to]: Batch): BatchTallies {
  const { regime, readings } = exposures.samplings[index];
  const [owners, key] = identify(regime);
  const { seed } = model.setting;
  const meetings = recentMeetings(owners, `${key} ${seed} ${from} ${to}`, () => drawMeetings(regime, seed, [from, to]));
  return {
    vehicles: meetings.vehicles,
    tallies: readings.flatMap(({ flows }) => weighMeetings(meetings, regime, flows)),
  };
}

/** Adds a batch's tallies to those of the whole site, in place. */
export function addBatch({ exposures }: Site, tallies: MeetingTally[], [index]: Batch, added: MeetingTally[]): void {
  const { readings } = exposures.samplings[index];
  const laws = added.length / readings.length;
  added.forEach((tally, place) => {
    const at = readings[Math.floor(place / laws)].tally + (place % laws);
    tallies[at] = tallies[at] ? joinTallies(tallies[at], tally) : tally;
  });
}

/** The blocks that each sampling has. */
export const blocksDrawn = ({ exposures }: Site, tallies: MeetingTally[]): number[] =>
  exposures.samplings.map(({ readings }) => tallies[readings[0].tally].samples / BLOCK);
