import { setTimeout as sleep } from "node:timers/promises";
import { expect, it } from "vitest";
import { driveRounds } from "../../../functions/runner/drive-rounds.ts";

const upTo = (count) => Array.from({ length: count }, (_, shard) => shard);

const drive = (count, concurrency, shard) =>
  driveRounds(
    { plan: async () => ({ round: 0, shards: upTo(count) }), shard, reduce: async () => ({ done: true }) },
    {},
    concurrency,
    new AbortController().signal,
  );

it.each([0, 1, 2, 7, 40])("runs each of %s shards once, on any number of workers", async (count) => {
  for (const concurrency of [1, 2, 3, 64]) {
    const started = [];
    let [running, most] = [0, 0];
    await drive(count, concurrency, async ({ shard }) => {
      started.push(shard);
      most = Math.max(most, ++running);
      await sleep(shard % 3);
      running--;
    });
    expect(started.toSorted((a, b) => a - b)).toEqual(upTo(count));
    expect(most).toBe(Math.min(count, concurrency));
  }
});

it("keeps each worker on neighbouring shards", async () => {
  const started = [];
  await drive(8, 2, async ({ shard }) => started.push(shard));
  expect(started).toEqual([0, 4, 1, 5, 2, 6, 3, 7]);
});

it("starts no more shards once one has failed for good", async () => {
  const started = new Set();
  const failing = drive(40, 2, async ({ shard }) => {
    started.add(shard);
    if (shard === 0) throw new Error("broken");
    await sleep(1);
  });
  await expect(failing).rejects.toThrow("broken");
  await sleep(20);
  expect([...started]).toEqual([0, 20]);
});
