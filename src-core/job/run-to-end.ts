import type { Job } from "./job.ts";

/** The parts of rounds already run, by their share keys. */
export type SharedParts = Map<string, unknown[]>;

/** Runs every round in this thread. The result equals the pipeline's, digit for digit. */
export function runToEnd<Result>(job: Job<Result>, shared?: SharedParts): Result {
  let state = job.start();
  for (let round = job.next(state); round; round = job.next(state)) {
    const { work, tasks, shareKey } = round;
    const parts = (shareKey && shared?.get(shareKey)) || [];
    const keep = shared !== undefined && shareKey !== undefined;
    for (let task = 0; task < tasks; task++) {
      const part = parts[task] ?? job.runTask(work, task);
      if (keep) parts[task] = part;
      state = job.fold(state, work, part, task);
    }
    if (keep) shared.set(shareKey, parts);
  }
  const result = job.result(state);
  if (result === null) throw new Error("a finished job gave no result");
  return result;
}
