import { EventEmitter, once } from "node:events";
import { availableParallelism } from "node:os";
import { resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { DEFAULT_LIMITS, type Limits } from "../../src-core/base/limits.ts";
import { driveRounds } from "../runner/drive-rounds.ts";
import { createLocalRunner } from "../runner/local-runner.ts";
import { createOwnThreadFirst } from "../runner/own-thread-first.ts";
import { failRun } from "../runs/run-record.ts";
import type { Steps } from "../steps.ts";
import { DAY_MS, expireUploads, openStore } from "./open-store.ts";
import { createUploadForms } from "./upload-forms.ts";

export interface LocalHostOptions {
  /** The store's folder, made if need be. Several processes may share it. */
  folder: string;
  /** Shards at once. Absent: one for each core. */
  workers?: number;
  limits?: Limits;
  /** For a caller that does one thing and waits: short work is done in its own thread, and no worker is started for it. */
  ownThreadFirst?: boolean;
}

/** Time for a reducer that has finished a run to delete its partials. */
const CLOSING_MS = 500;

/** A Host on this machine: a folder and worker threads. It loads no engine code itself, so it can be opened early. */
export async function openLocalHost(options: LocalHostOptions) {
  const { workers = availableParallelism(), limits = DEFAULT_LIMITS } = options;
  const folder = resolve(options.folder);
  const store = await openStore(folder);
  const changes = new EventEmitter().setMaxListeners(0);
  const announce = () => void changes.emit("change");
  const settings = { folder, limits, workers };
  const pool = options.ownThreadFirst
    ? createOwnThreadFirst(store, settings, announce)
    : (await import("../runner/worker-pool.ts")).createWorkerPool(settings, announce);
  const fail: Steps["fail"] = async (input) => {
    await failRun(store, input);
  };
  const steps = { ...pool.methods, fail };
  const shared = { store, fail, onEnd: announce };
  const runner = createLocalRunner({
    ...shared,
    drive: (attempt, signal) => driveRounds(steps, attempt, workers, signal),
  });
  const importer = createLocalRunner({ ...shared, drive: steps.ingest });
  const tidying = setInterval(() => expireUploads(store), DAY_MS / 24).unref();

  return {
    store,
    limits,
    runner,
    importer,
    inspector: pool.methods,
    expectLongWork: () => pool.expectLongWork(),
    startGraceMs: 0,
    ...createUploadForms(store),
    /** Resolves when a step of this process ends, or after `ms`: runs that other processes drive give no sign. */
    async changed(ms: number): Promise<void> {
      const stopper = new AbortController();
      const { signal } = stopper;
      await Promise.race([once(changes, "change", { signal }), sleep(ms, null, { signal })]);
      stopper.abort();
    },
    /** Stops the workers. Runs that were under way read as FAILED, and can be resumed. */
    async close(): Promise<void> {
      clearInterval(tidying);
      const ended = Promise.all([runner.close(), importer.close()]);
      await Promise.race([ended, sleep(CLOSING_MS, null, { ref: false })]);
      await pool.close();
      await ended;
    },
  };
}

export type LocalHost = Awaited<ReturnType<typeof openLocalHost>>;
