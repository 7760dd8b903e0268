import pLimit from "p-limit";
import { Piscina } from "piscina";
import {
  fromReply,
  type WorkerCall,
  type WorkerMethods,
  type WorkerSettings,
  type Workers,
} from "./worker-messages.ts";

const WORKER = new URL(import.meta.url.endsWith(".ts") ? "./source-worker.mjs" : "./built-worker.cjs", import.meta.url);
const IDLE_MS = 60_000;
/** One for an import, and one for estimates and fits. */
const SPARE_THREADS = 2;

function createThreads(settings: WorkerSettings, minThreads: number, maxThreads: number) {
  const pool = new Piscina({ workerData: settings, minThreads, maxThreads, idleTimeout: IDLE_MS, recordTiming: false });
  // A thread that dies between calls is replaced; one that dies in a call rejects it.
  pool.on("error", () => {});
  let calls = 0;
  return {
    isFull: () => calls >= maxThreads,
    run(call: WorkerCall | null) {
      calls++;
      // Named with each call: Piscina would wait for ever on a thread that failed to load the file at its start.
      return pool.run(call, { filename: WORKER.href }).finally(() => calls--);
    },
    destroy: () => pool.destroy(),
  };
}

/** The steps and the inspector on worker threads, which start when needed, but for the first few, which load at once. */
export function createWorkerPool(settings: WorkerSettings, onStep: () => void, firstThreads = 1): Workers {
  const main = createThreads(settings, 1, settings.workers);
  const spare = createThreads(settings, 0, SPARE_THREADS);
  const loaded = Promise.race(Array.from({ length: firstThreads }, () => main.run(null).catch(() => {})));
  let isClosed = false;

  /** What is urgent takes a spare thread sooner than wait behind shards. */
  function call<Method extends keyof WorkerMethods>(method: Method, { isUrgent = false } = {}) {
    return (async (input: unknown) => {
      await loaded;
      if (isClosed) throw new Error("the workers have been stopped");
      const threads = isUrgent && main.isFull() ? spare : main;
      return fromReply(await threads.run({ method, input }).finally(onStep));
    }) as WorkerMethods[Method];
  }

  // An import holds a whole record in memory.
  const oneAtATime = pLimit(1);
  const methods: WorkerMethods = {
    plan: call("plan"),
    shard: call("shard"),
    reduce: call("reduce"),
    ingest: (attempt) => oneAtATime(call("ingest", { isUrgent: true }), attempt),
    cost: call("cost", { isUrgent: true }),
    study: call("study", { isUrgent: true }),
    preview: call("preview", { isUrgent: true }),
    fit: call("fit", { isUrgent: true }),
  };

  return {
    methods,
    expectLongWork() {},
    async close() {
      isClosed = true;
      await Promise.all([main.destroy(), spare.destroy()]);
    },
  };
}
