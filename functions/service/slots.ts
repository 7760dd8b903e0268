import pMap from "p-map";
import type { Host } from "../host.ts";
import { keyOf } from "../keys.ts";
import type { Attempt } from "../runner/runner.ts";
import { isActive } from "../runs/run-record.ts";
import { IMPORT_KIND } from "../runs/wim-import.ts";
import { ServiceError } from "../service-error.ts";
import { updateDocument } from "../store/documents.ts";
import { READS_AT_ONCE } from "../store/pages.ts";
import { readLiveRun } from "./liveness.ts";

// A tenant's slots are one document, changed atomically, so racing starts cannot pass the limit. Nothing releases a
// slot, since that could be cut short: a start that finds them all taken drops those whose runs have ended.

interface Slot {
  runId: string;
  attempt: number;
  takenAtMs: number;
}

/** A slot is taken before its attempt is recorded. After this long, whoever took it has died. */
const RECORDING_MS = 60_000;

async function isHeld(host: Host, tenant: string, slot: Slot): Promise<boolean> {
  const run = await readLiveRun(host, { tenant, runId: slot.runId }).catch((error) => {
    // An unreadable record must not block every later start.
    if (error instanceof ServiceError) return null;
    throw error;
  });
  return run && run.attempt >= slot.attempt ? isActive(run) : Date.now() - slot.takenAtMs < RECORDING_MS;
}

/** Throws if the tenant has as many under way as it may. Imports are counted apart from runs and studies. */
export async function takeSlot(host: Host, kind: string, { tenant, runId, attempt }: Attempt): Promise<void> {
  const pool = kind === IMPORT_KIND ? "imports" : "runs";
  const limit = host.limits.concurrentRuns;
  await updateDocument<Slot[]>(host.store, keyOf("slots", tenant, pool), async (slots) => {
    if (slots?.some((slot) => slot.runId === runId && slot.attempt > attempt)) return null;
    let others = (slots ?? []).filter((slot) => slot.runId !== runId);
    if (others.length >= limit) {
      const held = await pMap(others, (slot) => isHeld(host, tenant, slot), { concurrency: READS_AT_ONCE });
      others = others.filter((_, index) => held[index]);
    }
    if (others.length < limit) return [...others, { runId, attempt, takenAtMs: Date.now() }];
    throw new ServiceError(
      "TOO_MANY_RUNS",
      `Your ${pool} under way number ${others.length}, and the limit is ${limit}. Wait for one to end, or cancel one.`,
    );
  });
}
