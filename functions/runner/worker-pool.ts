import pLimit, { type LimitFunction } from "p-limit";
import { Piscina } from "piscina";
import { fromReply, type WorkerCall, type WorkerMethods, type WorkerSettings } from "./worker-messages.ts";

const isSource = import.meta.url.endsWith(".ts");
const IDLE_MS = 60_000;

/**
 * The steps and the inspector on worker threads. Imports and inspections each have a lane of their own, so that neither
 * waits behind shards. Threads start when they are first needed, but for one that loads while the caller does.
 */
export function createWorkerPool(settings: WorkerSettings, workers: number, onStep: () => void) {
  const lanes = { steps: pLimit(workers), imports: pLimit(1), inspections: pLimit(1) };
  const pool = new Piscina({
    filename: new URL(isSource ? "./step-worker.ts" : "./step-worker.js", import.meta.url).href,
    execArgv: isSource ? ["--import", "tsx"] : undefined,
    workerData: settings,
    minThreads: 1,
    maxThreads: workers + 2,
    idleTimeout: IDLE_MS,
    recordTiming: false,
  });
  // A thread that dies between calls is replaced; one that dies in a call rejects it.
  pool.on("error", () => {});
  let isClosed = false;

  function call<Method extends keyof WorkerMethods>(method: Method, lane: LimitFunction) {
    const run = async (input: unknown) => {
      if (isClosed) throw new Error("the workers have been stopped");
      return fromReply(await pool.run({ method, input } satisfies WorkerCall).finally(onStep));
    };
    return ((input: unknown) => lane(run, input)) as WorkerMethods[Method];
  }

  const methods: WorkerMethods = {
    plan: call("plan", lanes.steps),
    shard: call("shard", lanes.steps),
    reduce: call("reduce", lanes.steps),
    ingest: call("ingest", lanes.imports),
    cost: call("cost", lanes.inspections),
    fit: call("fit", lanes.inspections),
  };

  return {
    methods,
    close() {
      isClosed = true;
      return pool.destroy();
    },
  };
}
