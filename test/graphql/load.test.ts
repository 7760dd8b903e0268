import { expect, it } from "vitest";
import { scenarioOf } from "./inputs.ts";
import { useServer } from "./test-server.ts";

const api = useServer();

const POLL =
  "query($id: ID!) { run(id: $id) { status progress result { beta { value } } } runs(first: 3) { nodes { id } } }";

/** Starts a run, waiting its turn if the tenant is at its limit, and polls it to its end. */
async function client(scenarioId, key) {
  const pause = () => new Promise((resolve) => setTimeout(resolve, 300));
  async function send(query, variables) {
    const { status, data, errors = [] } = await api.send(query, variables);
    expect([status, errors.filter(({ extensions }) => extensions.code !== "TOO_MANY_RUNS")]).toEqual([200, []]);
    return data;
  }
  const start =
    "mutation($id: ID!, $key: String) { startRun(scenarioId: $id, idempotencyKey: $key, shards: 2) { id } }";
  let started = null;
  while (!started) {
    started = await send(start, { id: scenarioId, key });
    await pause();
  }
  for (;;) {
    const { run } = await send(POLL, started.startRun);
    if (run.status !== "QUEUED" && run.status !== "RUNNING") return { ...started.startRun, ...run };
    await pause();
  }
}

it("serves 50 clients that start and poll runs at once, each pair with one idempotency key", async () => {
  const create = "mutation($input: ScenarioInput!) { createScenario(input: $input) { id } }";
  const { id } = await api.ask(create, { input: scenarioOf({ trucks: 20_000 }) });
  const runs = await Promise.all(Array.from({ length: 50 }, (_, index) => client(id, `pair ${index >> 1}`)));
  expect(new Set(runs.map((run) => run.id)).size).toBe(25);
  expect(new Set(runs.map(({ status, result }) => `${status} ${result.beta.value}`)).size).toBe(1);
  expect(runs[0].status).toBe("SUCCEEDED");
});
