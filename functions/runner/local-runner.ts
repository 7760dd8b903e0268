import { failureOf } from "../runs/run-record.ts";
import type { Steps } from "../steps.ts";
import type { Store } from "../store/store.ts";
import { createLeases, leaseKey } from "./leases.ts";
import type { Attempt, Runner } from "./runner.ts";

export interface LocalRunnerOptions {
  store: Store;
  /** Does the whole attempt, and starts no more steps once the signal is aborted. */
  drive(attempt: Attempt, signal: AbortSignal): Promise<void>;
  fail: Steps["fail"];
  onEnd?(): void;
}

export interface LocalRunner extends Runner {
  /** Stops every attempt, and resolves when they have ended. Their runs can be resumed. */
  close(): Promise<void>;
}

/** Drives attempts from this process. */
export function createLocalRunner({ store, drive, fail, onEnd }: LocalRunnerOptions): LocalRunner {
  const leases = createLeases(store);
  const driven = new Map<string, { stopper: AbortController; started: Promise<unknown>; ended: Promise<void> }>();

  async function driveToEnd(attempt: Attempt, signal: AbortSignal, endLease: () => Promise<unknown>) {
    try {
      await drive(attempt, signal);
    } catch (error) {
      // If even this cannot be stored, the next reader finds the attempt dead and says so.
      if (!signal.aborted) await fail({ ...attempt, reason: failureOf(error).message }).catch(() => {});
    }
    await endLease();
  }

  function begin(attempt: Attempt) {
    const stopper = new AbortController();
    const started = leases.take(attempt);
    const ended = started
      .then((endLease) => (endLease ? driveToEnd(attempt, stopper.signal, endLease) : undefined))
      .catch(() => {})
      .finally(() => {
        driven.delete(leaseKey(attempt));
        onEnd?.();
      });
    driven.set(leaseKey(attempt), { stopper, started, ended });
    return started;
  }

  return {
    async start(attempt) {
      await (driven.get(leaseKey(attempt))?.started ?? begin(attempt));
    },
    async stop(attempt) {
      driven.get(leaseKey(attempt))?.stopper.abort();
    },
    isAlive: async (attempt) => driven.has(leaseKey(attempt)) || leases.isHeldElsewhere(attempt),
    async close() {
      const attempts = [...driven.values()];
      for (const { stopper } of attempts) stopper.abort();
      await Promise.all(attempts.map(({ ended }) => ended));
    },
  };
}
