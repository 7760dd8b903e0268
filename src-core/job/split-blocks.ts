import { MAX_TASKS } from "./job.ts";

/** Blocks `from` up to `to`, cut into `tasks` runs. */
export interface BlockSpan {
  from: number;
  to: number;
  tasks: number;
}

const SHORTEST_TASK_SECONDS = 0.01;
const LONGEST_TASK_SECONDS = 10;
const TASKS_TO_SHARE = 64;

/** Enough tasks to keep workers busy, and none so short that its part costs more than its work. */
export function splitBlocks(from: number, to: number, seconds: number): BlockSpan {
  const toShare = Math.min(TASKS_TO_SHARE, Math.ceil(seconds / SHORTEST_TASK_SECONDS));
  const wanted = Math.max(1, toShare, Math.ceil(seconds / LONGEST_TASK_SECONDS));
  return { from, to, tasks: Math.max(1, Math.min(wanted, MAX_TASKS, to - from)) };
}

export function blocksOfTask({ from, to, tasks }: BlockSpan, task: number): [from: number, to: number] {
  const boundary = (index: number) => from + Math.floor(((to - from) * index) / tasks);
  return [boundary(task), boundary(task + 1)];
}
