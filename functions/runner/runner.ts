/** One try at a run. Starting is attempt 1, and each resume is the next. */
export interface Attempt {
  tenant: string;
  runId: string;
  attempt: number;
}

/** Drives plan, then shard × N and reduce, round after round, until the reducer says that the run is over. */
export interface Runner {
  /** Returns once the work is under way. Starting the same attempt again does nothing. */
  start(attempt: Attempt): Promise<void>;
  /** Starts no more shards. Stopping an attempt that is over, or never began, does nothing. */
  stop(attempt: Attempt): Promise<void>;
  /** False once nothing drives the attempt, so that a run whose driver died can be marked FAILED. */
  isAlive(attempt: Attempt): Promise<boolean>;
}
