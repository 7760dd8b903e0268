import { randomUUID } from "node:crypto";
import { digest } from "../../functions/ids.ts";
import { claimDocument } from "../../functions/store/documents.ts";
import { createFolderStore } from "../../functions/store/folder-store.ts";

/**
 * A ticket is the idempotency key of work whose answer the user has not yet been given. It outlives a kill, so the same
 * command finds the same run again; once the answer is out it is torn up, and the same command computes afresh.
 */
export function createTickets(folder: string, endpoint = "") {
  const store = createFolderStore(folder);
  const taken: string[] = [];
  return {
    /** `subject` is whatever makes the work the same work. */
    async take(subject: unknown): Promise<{ key: string; isReused: boolean }> {
      const name = `tickets/${digest(JSON.stringify([endpoint, subject]))}.json`;
      const fresh = { key: randomUUID() };
      // Work on a server needs no writable folder here, and local work reports a bad store by itself.
      const { key } = await claimDocument(store, name, fresh).catch(() => fresh);
      taken.push(name);
      return { key, isReused: key !== fresh.key };
    },
    async tearUp(): Promise<void> {
      await Promise.allSettled(taken.map((name) => store.delete(name)));
    },
  };
}

export type Tickets = ReturnType<typeof createTickets>;
