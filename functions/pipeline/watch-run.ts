import { setImmediate as nextTurn } from "node:timers/promises";
import type { Attempt } from "../runner/runner.ts";
import { isWanted, readRun } from "../runs/run-record.ts";
import type { Store } from "../store/store.ts";

const LOOK_EVERY_MS = 1000;

/** Gives a check, cheap enough to call between tasks, that turns false soon after the run is cancelled. */
export function watchRun(store: Store, attempt: Attempt): () => Promise<boolean> {
  let lookedAt = performance.now();
  return async () => {
    if (performance.now() - lookedAt < LOOK_EVERY_MS) return true;
    // In a command's own thread, this lets it hear Ctrl-C and renew its lease.
    await nextTurn();
    lookedAt = performance.now();
    return isWanted(await readRun(store, attempt), attempt);
  };
}
