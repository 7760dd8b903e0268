import { blocksOfTask } from "../../src-core/job/split-blocks.ts";
import { partialKey } from "../keys.ts";
import type { PlannedRound, RunRecord } from "../runs/run-record.ts";
import { createDocument } from "../store/documents.ts";
import type { ShardPartial } from "./partials.ts";
import type { Pipeline } from "./pipeline.ts";
import { type RoundTasks, readRound } from "./rounds.ts";
import { watchRun } from "./watch-run.ts";

/** Runs one shard's tasks and stores their parts. */
export async function shard(pipeline: Pipeline, run: RunRecord, round: PlannedRound, index: number): Promise<void> {
  if (!(Number.isInteger(index) && index >= 0 && index < round.shards)) throw new Error(`there is no shard ${index}`);
  const startedAt = performance.now();
  const [job, { work, tasks }] = await Promise.all([
    pipeline.workshop.jobOf(run),
    readRound<RoundTasks>(pipeline, run, round.round, "tasks"),
  ]);
  const isStillWanted = watchRun(pipeline.store, run);
  const [from, to] = blocksOfTask({ from: 0, to: tasks, tasks: round.shards }, index);
  const parts: unknown[] = [];
  for (let task = from; task < to; task++) {
    if (task > from && !(await isStillWanted())) return;
    parts.push(await job.runTask(work, task));
  }
  const partial: ShardPartial = { parts, computeSeconds: (performance.now() - startedAt) / 1000 };
  await createDocument(pipeline.store, partialKey(run, round, index), partial);
}
