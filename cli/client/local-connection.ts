import { stat } from "node:fs/promises";
import { basename } from "node:path";
import { LOCAL_TENANT } from "../../functions/ids.ts";
import { type LocalHostOptions, openLocalHost } from "../../functions/local/local-host.ts";
import { type Connection, dataOf } from "./client.ts";

/** For progress, and for a run that another process drives. This process's own steps wake the client at once. */
const LONGEST_WAIT_MS = 200;
/** Files of up to this size in all are imported in about a second. */
const QUICK_IMPORT_BYTES = 1e6;

export async function connectLocally(options: LocalHostOptions): Promise<Connection> {
  // The host goes first, so that its first worker loads while this thread loads the schema.
  const host = await openLocalHost(options);
  const { createService, executeInProcess } = await import("./in-process.ts");
  const service = createService(host, LOCAL_TENANT);
  let uploadedBytes = 0;
  return {
    isRemote: false,
    request: async (query, variables) => dataOf(await executeInProcess(service, query, variables)),
    async upload(path, name = basename(path)) {
      const file = await stat(path).catch(() => null);
      uploadedBytes += file?.isFile() ? file.size : Infinity;
      if (uploadedBytes > QUICK_IMPORT_BYTES) host.expectLongWork();
      const { id, key } = await service.imports.reserveUpload(name);
      await host.store.createFromFile(key, path);
      return id;
    },
    limits: async () => host.limits,
    nextChange: () => host.changed(LONGEST_WAIT_MS),
    close: host.close,
  };
}
