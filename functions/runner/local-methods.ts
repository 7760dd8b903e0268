import { createSteps } from "../pipeline/create-steps.ts";
import { createInspector } from "../pipeline/inspector.ts";
import { createWorkshop } from "../pipeline/workshop.ts";
import { createFolderStore } from "../store/folder-store.ts";
import { LOCAL_SHARD_SECONDS, type WorkerMethods, type WorkerSettings } from "./worker-messages.ts";

/** The steps and the inspector over a folder, in the thread that calls this. */
export function createLocalMethods({ folder, limits, workers }: WorkerSettings): WorkerMethods {
  const store = createFolderStore(folder);
  const workshop = createWorkshop({ store, limits, shardSeconds: LOCAL_SHARD_SECONDS });
  return {
    ...createSteps({ store, limits, workshop, workers, shardSeconds: LOCAL_SHARD_SECONDS, deleteSpent: true }),
    ...createInspector(workshop),
  };
}
