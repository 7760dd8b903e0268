import { sumOf } from "../base/sums.ts";
import type { Job } from "../job/job.ts";

interface State {
  /** The job of the latest round. Those before it are done. */
  current: number;
  states: unknown[];
}

interface Work {
  job: number;
  work: unknown;
}

/** The rounds of each job in turn. The result has each job's estimate so far, or null for one that has none yet. */
export function inSequence<Result>(jobs: Job<Result>[]): Job<(Result | null)[]> {
  if (jobs.length === 1) return { ...jobs[0], result: (state) => [jobs[0].result(state)] };
  const sequence: Job<(Result | null)[], State, Work> = {
    estimate() {
      const costs = jobs.map((job) => job.estimate());
      const total = (key: keyof (typeof costs)[number]) => sumOf(costs.map((cost) => cost[key] ?? 0));
      return {
        trucks: total("trucks"),
        samples: total("samples"),
        seconds: total("seconds"),
        setUpSeconds: total("setUpSeconds"),
        warmUpSeconds: total("warmUpSeconds"),
        sharedSeconds: total("sharedSeconds"),
      };
    },
    start: () => ({ current: 0, states: jobs.map((job) => job.start()) }),
    next({ current, states }) {
      for (let job = current; job < jobs.length; job++) {
        const round = jobs[job].next(states[job]);
        if (round) return { ...round, work: { job, work: round.work } };
      }
      return null;
    },
    runTask: ({ job, work }, task) => jobs[job].runTask(work, task),
    fold: ({ states }, { job, work }, part, task) => ({
      current: job,
      states: states.with(job, jobs[job].fold(states[job], work, part, task)),
    }),
    result: ({ states }) => jobs.map((job, index) => job.result(states[index])),
  };
  return sequence as Job<(Result | null)[]>;
}
