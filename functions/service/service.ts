import { datasetCatalog } from "../datasets.ts";
import type { Host } from "../host.ts";
import { loadSummary } from "../ingest/index.ts";
import { folderOf } from "../keys.ts";
import { meterReads } from "../store/meter-reads.ts";
import { createImports } from "./imports.ts";
import { createRuns } from "./runs.ts";
import { createScenarios } from "./scenarios.ts";

/** Everything that one tenant may do, on any host. Every key that it makes lies under that tenant. */
export function createService(shared: Host, tenant: string, { readBytes = Infinity } = {}) {
  const host = { ...shared, store: meterReads(shared.store, readBytes) };
  const { get, list } = datasetCatalog(host.store, tenant);
  return {
    tenant,
    /** The same object for every request, so that caches can go by it. */
    store: shared.store,
    limits: host.limits,
    scenarios: createScenarios(host, tenant),
    runs: createRuns(host, tenant),
    imports: createImports(host, tenant),
    datasets: {
      get,
      list,
      async summary(datasetId: string) {
        const summary = await loadSummary(host.store, folderOf("datasets", tenant), datasetId);
        if (!summary) throw new Error(`the summary of ${datasetId} is missing from the store`);
        return summary;
      },
      fit: (datasetId: string) => host.inspector.fit({ tenant, datasetId }),
    },
  };
}

export type Service = ReturnType<typeof createService>;
