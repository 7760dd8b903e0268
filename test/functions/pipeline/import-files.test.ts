import { expect, it } from "vitest";
import { createService } from "../../../functions/service/service.ts";
import { wimCsv } from "../../graphql/inputs.ts";
import { idleRunner, toyHost } from "../toy-host.ts";

async function queuedImport(options) {
  const toy = toyHost({ runner: idleRunner(), ...options });
  const service = createService({ ...toy.host, importer: toy.host.runner }, "agency");
  const { id, key } = await service.imports.reserveUpload("site.csv");
  await toy.store.create(key, Buffer.from(wimCsv()));
  const run = await service.imports.start({ uploadId: id });
  const uploads = () => toy.store.list("uploads/", { limit: 9 });
  async function trucksImported() {
    const { datasetId } = await service.runs.result(await service.runs.get("import", run.runId));
    return (await service.datasets.summary(datasetId)).trucks;
  }
  return { ...toy, ...service, run, uploads, trucksImported };
}

it("keeps the upload of a cancelled import, so that it can be resumed", async () => {
  const { steps, runs, run, uploads, datasets, trucksImported } = await queuedImport();
  await runs.cancel(run.runId);
  await steps.ingest(run);
  expect((await datasets.list({ first: 1 })).edges).toEqual([]);
  await steps.ingest(await runs.resume(run.runId));
  expect([await trucksImported(), await uploads()]).toEqual([600, []]);
});

it("gives one dataset and leaves no upload, at whichever write its first try crashes", async () => {
  let crashes = 0;
  for (let crashAt = 0; crashAt === crashes; crashAt++) {
    let writes = -Infinity;
    const crashing =
      (write) =>
      async (...call) => {
        if (writes++ === crashAt) throw new Error("crashed");
        return write(...call);
      };
    const wrapStore = (store) => ({
      ...store,
      create: crashing(store.create),
      replace: crashing(store.replace),
      delete: crashing(store.delete),
    });
    const { steps, run, uploads, datasets, trucksImported } = await queuedImport({ wrapStore });
    writes = 0;
    await steps.ingest(run).catch(() => crashes++);
    writes = -Infinity;
    await steps.ingest(run);
    expect([await trucksImported(), await uploads()]).toEqual([600, []]);
    expect((await datasets.list({ first: 9 })).edges).toHaveLength(1);
  }
  expect(crashes).toBeGreaterThan(8);
});

it("counts imports apart from runs", async () => {
  const { start, imports, store } = await queuedImport({ limits: { concurrentRuns: 1 } });
  expect((await start({ rounds: 1, tasks: 1 })).status).toBe("QUEUED");
  const { id, key } = await imports.reserveUpload();
  await store.create(key, Buffer.from(wimCsv()));
  await expect(imports.start({ uploadId: id })).rejects.toThrow("Your imports under way number 1, and the limit is 1");
});
