import { parseScenario, type Scenario } from "../../src-core/scenario/scenario.ts";
import { type Catalogued, createCatalog } from "../catalog.ts";
import { requireDataset } from "../datasets.ts";
import type { Host } from "../host.ts";
import { digest } from "../ids.ts";
import { datasetsNamedBy } from "../runs/scenario-run.ts";

export type StoredScenario = Catalogued<{ scenario: Scenario }>;

export function createScenarios({ store, limits }: Host, tenant: string) {
  const catalog = createCatalog<{ scenario: Scenario }>(store, tenant, "scenarios");

  async function check(input: unknown): Promise<Scenario> {
    const scenario = parseScenario(input, limits);
    for (const { id, path } of datasetsNamedBy(scenario)) await requireDataset(store, tenant, id, path);
    return scenario;
  }

  return {
    check,
    /** Named by its content, so the same scenario is stored once. */
    async create(input: unknown): Promise<StoredScenario> {
      const scenario = await check(input);
      return catalog.add(`scenario-${digest(JSON.stringify(scenario))}`, { scenario });
    },
    get: catalog.get,
    list: catalog.list,
  };
}
