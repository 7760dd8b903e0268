import type { Host } from "../host.ts";
import type { RunAddress } from "../keys.ts";
import { attemptOf, failed, failRun, failureOf, isActive, type RunRecord, readRun } from "../runs/run-record.ts";
import { IMPORT_KIND } from "../runs/wim-import.ts";

export const runnerOf = (host: Host, { kind }: RunRecord) => (kind === IMPORT_KIND ? host.importer : host.runner);

const ABANDONED = "The process that drove it stopped before it finished. Resume it to go on from the stored work.";

async function markFailed(host: Host, run: RunRecord, reason: string): Promise<RunRecord> {
  try {
    return (await failRun(host.store, { ...run, reason })) ?? run;
  } catch (error) {
    // A full disk both stops a run and keeps it from being marked. It must not look alive for that.
    return { ...run, ...failed(failureOf(error)) };
  }
}

/** Hands a queued run to its runner, or marks it FAILED if the runner will not take it. */
export async function launch(host: Host, run: RunRecord): Promise<RunRecord> {
  try {
    await runnerOf(host, run).start(attemptOf(run));
    return run;
  } catch (error) {
    return markFailed(host, run, `It could not be started: ${failureOf(error).message}`);
  }
}

/** The run's record, after marking it FAILED if nothing drives it any longer. Every read of a run comes through here. */
export async function readLiveRun(host: Host, address: RunAddress): Promise<RunRecord | null> {
  const run = await readRun(host.store, address);
  if (!run || !isActive(run) || Math.abs(Date.now() - Date.parse(run.queuedAt)) < host.startGraceMs) return run;
  const isAlive = () => runnerOf(host, run).isAlive(attemptOf(run));
  if (await isAlive()) return run;
  if (run.status === "QUEUED") {
    // Whoever queued it has not started it yet, or died first. Starting twice does nothing.
    const launched = await launch(host, run);
    if (!isActive(launched) || (await isAlive())) return launched;
  }
  return markFailed(host, run, ABANDONED);
}
