/** One fan-out: `tasks` independent pieces of `work`. Its size depends on the scenario alone, never on the host. */
export interface Round<Work> {
  work: Work;
  /** From 1 to MAX_TASKS. A shard is a run of successive tasks. */
  tasks: number;
  /** What it simulates and samples, for budgets and progress. */
  cost: Cost;
  /** Rounds with equal keys give equal parts, even in different scenarios, so a study computes them once. */
  shareKey?: string;
}

export interface Cost {
  trucks: number;
  samples: number;
  /** Seconds on one core, from a fixed model. Used to size shards and to estimate, never to stop. */
  seconds: number;
}

export interface ExpectedCost extends Cost {
  /** The part of `seconds` that a process spends only once for a bridge, however many of its scenarios it runs. */
  setUpSeconds?: number;
  /** The part that it spends only once for all bridges. */
  warmUpSeconds?: number;
  /** The part, set-up included, that it spends only once for bridges of one shape and traffic. */
  sharedSeconds?: number;
}

/**
 * A computation cut into rounds of tasks. State, Work and Part survive JSON unchanged (no typed array, NaN or Infinity),
 * and every method is deterministic, so any process can take any step. Parts are folded in task order, which makes the
 * result independent of shards, workers and retries.
 */
export interface Job<Result, State = unknown, Work = unknown, Part = unknown> {
  /** The expected cost of all rounds, before any has run. */
  estimate(): ExpectedCost;
  start(): State;
  /** The next round, or null when the job is done. At most MAX_ROUNDS. */
  next(state: State): Round<Work> | null;
  runTask(work: Work, task: number): Part;
  /** May change and return `state`; must neither change nor keep `part`. */
  fold(state: State, work: Work, part: Part, task: number): State;
  /** The estimate so far, or null before there is one. Never null once `next` is. */
  result(state: State): Result | null;
}

export const MAX_TASKS = 10_000;
export const MAX_ROUNDS = 200;
