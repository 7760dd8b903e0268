import { randomUUID } from "node:crypto";
import { hostname } from "node:os";
import { hasCode } from "../store/commit-file.ts";
import { createDocument, readDocument, updateDocument } from "../store/documents.ts";
import type { Store } from "../store/store.ts";
import type { Attempt } from "./runner.ts";

// Processes that share a folder tell each other through it which attempts they drive.

interface Lease {
  owner: string;
  machine: string;
  pid: number;
  /** 0 once the attempt is over. */
  renewedAtMs: number;
}

const RENEW_MS = 5000;
/** Only for a driver on another machine, or one whose process id has been given out again. */
const STALE_MS = 30_000;

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return !hasCode(error, "ESRCH");
  }
}

export const leaseKey = ({ tenant, runId, attempt }: Attempt) => `drivers/${tenant}/${runId}.${attempt}.json`;

export function createLeases(store: Store) {
  const mine = { owner: randomUUID(), machine: hostname(), pid: process.pid };
  // A lease that cannot be renewed goes stale, which is the right outcome.
  const renew = (key: string, renewedAtMs: number) =>
    updateDocument<Lease>(store, key, (lease) => (lease?.renewedAtMs ? { ...lease, renewedAtMs } : null)).catch(
      () => null,
    );

  return {
    /** Gives the function that ends the lease, or null if the attempt has been started before. */
    async take(attempt: Attempt): Promise<(() => Promise<unknown>) | null> {
      const key = leaseKey(attempt);
      if (!(await createDocument(store, key, { ...mine, renewedAtMs: Date.now() } satisfies Lease))) return null;
      const timer = setInterval(() => renew(key, Date.now()), RENEW_MS).unref();
      return () => {
        clearInterval(timer);
        return renew(key, 0);
      };
    },
    async isHeldElsewhere(attempt: Attempt): Promise<boolean> {
      const lease = await readDocument<Lease>(store, leaseKey(attempt));
      if (!lease || lease.owner === mine.owner || Date.now() - lease.renewedAtMs > STALE_MS) return false;
      return lease.machine !== mine.machine || isRunning(lease.pid);
    },
  };
}
