import { expect, it, onTestFinished } from "vitest";
import { openLocalHost } from "../../../functions/local/local-host.ts";
import { scenarioRun } from "../../../functions/runs/scenario-run.ts";
import { createService } from "../../../functions/service/service.ts";
import { scenarioOf } from "../../graphql/inputs.ts";
import { scratchFolder } from "../scratch.ts";
import { until } from "../toy-host.ts";

async function open(folder) {
  const host = await openLocalHost({ folder, workers: 1 });
  onTestFinished(() => host.close());
  return { host, ...createService(host, "local") };
}

it("answers an estimate while its only worker is busy, and leaves a resumable run when it is closed", async () => {
  const folder = scratchFolder();
  const first = await open(folder);
  const scenario = await first.scenarios.check(scenarioOf({ trucks: 1e11 }));
  const { runId } = await first.runs.start(scenarioRun, scenario, { shards: 1 });
  await until(async () => expect((await first.runs.get("run", runId)).current?.cost.seconds).toBeGreaterThan(100));
  expect((await first.runs.estimate(scenarioRun, scenario)).computeSeconds).toBeGreaterThan(100);

  const second = await open(folder);
  expect((await second.runs.get("run", runId)).status).toBe("RUNNING");
  await first.host.close();
  const { status, failure } = await second.runs.get("run", runId);
  expect([status, failure.message]).toEqual(["FAILED", expect.stringContaining("Resume it")]);
});
