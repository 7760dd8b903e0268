import { once } from "node:events";
import { setImmediate as nextTurn } from "node:timers/promises";
import { readRun } from "../runs/run-record.ts";
import type { RoundStep } from "../steps.ts";
import type { Store } from "../store/store.ts";
import { LOCAL_SHARD_SECONDS, type WorkerMethods, type WorkerSettings, type Workers } from "./worker-messages.ts";

// A thread loads and warms up the engine all over again, which takes longer than many a run.

/** This thread hears no Ctrl-C and renews no lease while it computes. */
const LONGEST_SHARD_SECONDS = 2;

/** Computes in the caller's thread, until there is work to share out or too long to wait for. From then on, workers do it all. */
export function createOwnThreadFirst(store: Store, settings: WorkerSettings, onStep: () => void): Workers {
  const closer = new AbortController();
  const closed = once(closer.signal, "abort").then(() => Promise.reject(new Error("the workers have been stopped")));
  closed.catch(() => {});
  let own: Promise<WorkerMethods> | undefined;
  let pool: Promise<Workers> | undefined;
  /** Every start asks for the cost first. */
  let estimatedSeconds = 0;

  function expectLongWork(threads = 1): void {
    if (closer.signal.aborted) return;
    pool ??= import("./worker-pool.ts").then((it) => it.createWorkerPool(settings, onStep, threads));
    // The next call reports it.
    pool.catch(() => {});
    own = undefined;
  }

  async function runHere(method: keyof WorkerMethods, input: unknown) {
    own ??= import("./local-methods.ts").then((it) => it.createLocalMethods(settings));
    const [methods] = await Promise.race([Promise.all([own, nextTurn()]), closed]);
    return Promise.race([methods[method](input as never), closed]).finally(onStep);
  }

  const call = <Method extends keyof WorkerMethods>(method: Method) =>
    (async (input: unknown) =>
      pool ? (await pool).methods[method](input as never) : runHere(method, input)) as WorkerMethods[Method];

  async function isForWorkers(step: RoundStep): Promise<boolean> {
    const round = (await readRun(store, step))?.current;
    if (!round) return false;
    return Math.min(round.shards, settings.workers) > 1 || round.cost.seconds > LONGEST_SHARD_SECONDS * round.shards;
  }

  return {
    methods: {
      // So that what the first rounds leave in memory is where the later ones need it.
      plan(attempt) {
        const threads = Math.min(settings.workers, Math.floor(estimatedSeconds / LOCAL_SHARD_SECONDS));
        if (threads > 1) expectLongWork(threads);
        return call("plan")(attempt);
      },
      async shard(step) {
        if (!pool && (await isForWorkers(step))) expectLongWork();
        return call("shard")(step);
      },
      reduce: call("reduce"),
      ingest: call("ingest"),
      async cost(request) {
        const cost = await call("cost")(request);
        estimatedSeconds = cost.seconds;
        return cost;
      },
      study: call("study"),
      preview: call("preview"),
      fit: call("fit"),
    },
    expectLongWork,
    async close() {
      closer.abort();
      await (await pool?.catch(() => undefined))?.close();
    },
  };
}
