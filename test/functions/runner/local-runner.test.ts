import { hostname } from "node:os";
import { expect, it } from "vitest";
import { driveRounds } from "../../../functions/runner/drive-rounds.ts";
import { leaseKey } from "../../../functions/runner/leases.ts";
import { createLocalRunner } from "../../../functions/runner/local-runner.ts";
import { createDocument } from "../../../functions/store/documents.ts";
import { createFolderStore } from "../../../functions/store/folder-store.ts";
import { scratchFolder } from "../scratch.ts";
import { describeRunner } from "./runner-suite.ts";

describeRunner("the local runner", (steps) =>
  createLocalRunner({
    store: createFolderStore(scratchFolder()),
    drive: (attempt, signal) => driveRounds(steps, attempt, 2, signal),
    fail: steps.fail,
  }),
);

const attempt = { tenant: "agency", runId: "run-1", attempt: 1 };
const untilStopped = (_, signal) => new Promise((resolve) => signal.addEventListener("abort", resolve));

it("sees, and does not start again, an attempt that another runner on the store drives", async () => {
  const store = createFolderStore(scratchFolder());
  let drives = 0;
  const drive = (attempt, signal) => {
    drives++;
    return untilStopped(attempt, signal);
  };
  const [first, second] = [createLocalRunner({ store, drive }), createLocalRunner({ store, drive })];
  await first.start(attempt);
  await second.start(attempt);
  await second.close();
  expect(drives).toBe(1);
  expect(await second.isAlive(attempt)).toBe(true);
  await first.close();
  expect(await second.isAlive(attempt)).toBe(false);
});

const NO_SUCH_PID = 2 ** 30;

it.each([
  ["a process here that has died", { machine: hostname(), pid: NO_SUCH_PID, ageMs: 0 }, false],
  ["a process id that has been given out again", { machine: hostname(), pid: process.pid, ageMs: 60_000 }, false],
  ["another machine that renews it", { machine: "elsewhere.", pid: NO_SUCH_PID, ageMs: 0 }, true],
  ["another machine that has gone quiet", { machine: "elsewhere.", pid: NO_SUCH_PID, ageMs: 60_000 }, false],
])("judges the lease of %s", async (_, { ageMs, ...holder }, isAlive) => {
  const store = createFolderStore(scratchFolder());
  await createDocument(store, leaseKey(attempt), { ...holder, owner: "other", renewedAtMs: Date.now() - ageMs });
  expect(await createLocalRunner({ store }).isAlive(attempt)).toBe(isAlive);
});
