import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it, vi } from "vitest";
import { resultKey } from "../../../functions/keys.ts";
import { createService } from "../../../functions/service/service.ts";
import { idleRunner, toyHost } from "../toy-host.ts";

const input = { rounds: 2, tasks: 4 };
const times = (count, make) => Promise.allSettled(Array.from({ length: count }, (_, index) => make(index)));
const fulfilled = (settled) => settled.flatMap(({ value }) => value ?? []);
const idle = (limits) => toyHost({ runner: idleRunner(), limits });

it("makes one run of racing starts with one key, even at the limit of runs", async () => {
  const toy = idle({ concurrentRuns: 1 });
  const runs = fulfilled(await times(12, () => toy.start(input, { idempotencyKey: "../Any text: 桥" })));
  expect(runs).toHaveLength(12);
  expect(new Set(runs.map(({ runId }) => runId)).size).toBe(1);
  expect(toy.host.runner.started.size).toBe(1);
});

it("refuses a key that was used with other input, but not one that another tenant used", async () => {
  const toy = idle();
  const first = await toy.start(input, { idempotencyKey: "k" });
  await expect(toy.start({ ...input, tasks: 5 }, { idempotencyKey: "k" })).rejects.toThrow(/^idempotencyKey: was used/);
  const other = await createService(toy.host, "other").runs.start(toy.kind, input, { idempotencyKey: "k" });
  expect(other.runId).not.toBe(first.runId);
});

it("admits exactly the limit of runs when starts race from several processes", async () => {
  const first = idle({ concurrentRuns: 3 });
  const second = toyHost({ folder: first.folder, runner: first.host.runner, limits: first.host.limits });
  const settled = await times(30, (index) => (index % 2 ? first : second).start(input));
  expect(fulfilled(settled)).toHaveLength(3);
  expect(first.host.runner.started.size).toBe(3);
  for (const { reason } of settled.filter(({ reason }) => reason)) {
    expect(reason).toMatchObject({ code: "TOO_MANY_RUNS", message: expect.stringContaining("the limit is 3") });
  }
  await expect(createService(first.host, "other").runs.start(first.kind, input)).resolves.toBeDefined();
});

it("counts a resume against the limit, in a race with starts", async () => {
  const toy = idle({ concurrentRuns: 2 });
  const cancelled = [];
  for (let count = 0; count < 6; count++) cancelled.push(await toy.runs.cancel((await toy.start(input)).runId));
  const settled = await times(12, (index) =>
    index % 2 ? toy.start(input) : toy.runs.resume(cancelled[index / 2].runId),
  );
  expect(fulfilled(settled)).toHaveLength(2);
  expect(toy.host.runner.alive.size).toBe(2);
});

it("frees the slot of a run whose driver died, and lets a refused key be tried again", async () => {
  const toy = idle({ concurrentRuns: 1 });
  const first = await toy.start(input);
  await expect(toy.start(input, { idempotencyKey: "k" })).rejects.toThrow("the limit is 1");
  toy.host.runner.alive.clear();
  expect((await toy.start(input, { idempotencyKey: "k" })).status).toBe("QUEUED");
  expect((await toy.read(first)).status).toBe("FAILED");
});

it("starts one attempt for racing resumes, and none for a run that has succeeded", async () => {
  const toy = idle();
  const { runId } = await toy.runs.cancel((await toy.start(input)).runId);
  const resumed = fulfilled(await times(8, () => toy.runs.resume(runId)));
  expect(resumed.map(({ attempt }) => attempt)).toEqual(Array(8).fill(2));
  const driven = toyHost();
  const done = await driven.ended(await driven.start(input));
  expect(await driven.runs.resume(done.runId)).toEqual(done);
  expect(await driven.runs.cancel(done.runId)).toEqual(done);
});

it("reads a run as FAILED, in lists too, once nothing drives it, but not within the host's grace", async () => {
  const toy = idle();
  const run = await toy.start(input);
  await toy.steps.plan(run);
  toy.host.runner.alive.clear();
  const patient = createService({ ...toy.host, startGraceMs: 600_000 }, "agency");
  expect((await patient.runs.get("toy", run.runId)).status).toBe("RUNNING");
  const [{ node }] = (await toy.runs.list("toy", { first: 1 })).edges;
  expect(node).toMatchObject({ status: "FAILED", failure: { message: expect.stringContaining("Resume it") } });
});

it("starts a queued run whose starter died before handing it over", async () => {
  const toy = idle();
  vi.spyOn(toy.host.runner, "start").mockResolvedValueOnce();
  const run = await toy.start(input);
  expect((await toy.read(run)).status).toBe("QUEUED");
  expect(toy.host.runner.alive.size).toBe(1);
});

it("gives a FAILED run when the runner will not take it", async () => {
  const toy = idle();
  vi.spyOn(toy.host.runner, "start").mockRejectedValueOnce(new Error("quota reached"));
  expect((await toy.start(input)).failure.message).toBe("It could not be started: quota reached");
});

it("refuses a run that is expected to pass the compute budget, and stops one that comes to", async () => {
  await expect(idle({ secondsPerRun: 7 }).start(input)).rejects.toThrow("about 8 s of compute, over the limit of 7 s");
  const toy = toyHost({ limits: { secondsPerRun: 8 } });
  const run = await toy.ended(await toy.start({ rounds: 5, tasks: 4 }));
  expect(run.failure.message).toContain("about 12 s of compute, over the limit of 8 s");
  expect(toy.tasksRun).toHaveLength(8);
  expect((await toy.runs.result(run)).round).toBe(1);
});

it("pages newest first, with none repeated or lost when a run is added between pages", async () => {
  const toy = idle();
  const ids = [];
  for (let count = 0; count < 5; count++) ids.unshift((await toy.start(input)).runId);
  const first = await toy.runs.list("toy", { first: 3 });
  await toy.start(input);
  const second = await toy.runs.list("toy", { first: 2, after: first.edges[2].cursor });
  expect([...first.edges, ...second.edges].map(({ node }) => node.runId)).toEqual(ids);
  expect([first.hasNextPage, second.hasNextPage]).toEqual([true, false]);
});

it("lets a request read one object of any size, and no more once it is past its limit", async () => {
  const toy = idle();
  const { runId } = await toy.start(input);
  const { runs } = createService(toy.host, "agency", { readBytes: 10 });
  expect((await runs.get("toy", runId)).runId).toBe(runId);
  await expect(runs.get("toy", runId)).rejects.toThrow(/has read \d+ bytes, over the limit of 10;/);
});

it("says so when a finished run's result is damaged or gone, and never gives null for it", async () => {
  const toy = toyHost();
  const run = await toy.ended(await toy.start(input));
  writeFileSync(join(toy.folder, resultKey(run)), "{}");
  await expect(toy.runs.result(run)).rejects.toThrow("is damaged");
  await toy.store.delete(resultKey(run));
  await expect(toy.runs.result(run)).rejects.toThrow("is missing");
});
