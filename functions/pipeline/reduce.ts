import { pMapIterable } from "p-map";
import { partialKey } from "../keys.ts";
import type { PlannedRound, RunRecord } from "../runs/run-record.ts";
import { READS_AT_ONCE } from "../store/pages.ts";
import { readWork, type ShardPartial, shardNumbers } from "./partials.ts";
import { type Pipeline, RunFault } from "./pipeline.ts";
import { advance, type RoundState, type RoundTasks, readRound } from "./rounds.ts";

/** The round's partials in order. Only a few are read ahead, so memory does not grow with their number. */
function partialsOf({ store }: Pipeline, run: RunRecord, round: PlannedRound): AsyncIterable<ShardPartial> {
  const read = async (shard: number) => {
    const partial = await readWork<ShardPartial>(store, partialKey(run, round, shard));
    if (typeof partial !== "string") return partial;
    throw new RunFault(
      `The partial of shard ${shard + 1} of ${round.shards} in round ${round.round + 1} is ${partial}. Resume the run to compute it again.`,
    );
  };
  return pMapIterable(shardNumbers(round), read, { concurrency: READS_AT_ONCE });
}

/** Folds every part of the round in task order, then plans the next round or finishes. */
export async function reduce(pipeline: Pipeline, run: RunRecord, round: PlannedRound): Promise<RunRecord | null> {
  let [job, { work, tasks }, { state }] = await Promise.all([
    pipeline.workshop.jobOf(run),
    readRound<RoundTasks>(pipeline, run, round.round, "tasks"),
    readRound<RoundState>(pipeline, run, round.round, "state"),
  ]);
  let { computeSeconds } = run.usage;
  let task = 0;
  for await (const partial of partialsOf(pipeline, run, round)) {
    for (const part of partial.parts) state = await job.fold(state, work, part, task++);
    computeSeconds += partial.computeSeconds;
  }
  if (task !== tasks) throw new RunFault(`Round ${round.round + 1} has ${tasks} tasks, but ${task} parts were stored.`);
  return advance(pipeline, run, state, {
    rounds: round.round + 1,
    shards: run.usage.shards + round.shards,
    trucks: run.usage.trucks + round.cost.trucks,
    samples: run.usage.samples + round.cost.samples,
    seconds: run.usage.seconds + round.cost.seconds,
    computeSeconds,
  });
}
