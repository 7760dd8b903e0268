import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { partialKey } from "../functions/keys.ts";
import type { Attempt } from "../functions/runner/runner.ts";
import { type RunRecord, readRun } from "../functions/runs/run-record.ts";
import { createDocument, readDocument } from "../functions/store/documents.ts";
import { MAX_TASKS } from "../src-core/job/job.ts";
import { createClient, fatigueScenario } from "../test/aws/client.ts";
import { type Emulator, startEmulator } from "../test/aws/emulator/index.ts";
import { STATE_PAYLOAD_BYTES } from "../test/aws/emulator/step-functions.ts";
import { synthesize } from "../test/aws/emulator/synthesize.ts";

/** Enough that a round is cut into the most tasks there can be. */
const TRUCKS = 1e12;
const SETTINGS = { shardConcurrency: 50, limits: { secondsPerRun: 1e8 } };

/**
 * The run is weeks of compute, so only the first shard of a large round is computed, and the others store a copy of its
 * partial. The state machine, the plan and the reducer are the real ones, and the partials are of the real size.
 */
function copyFirstShard({ store, lambda }: Emulator) {
  const firstPartials = new Map<number, Promise<unknown>>();
  lambda.fault = async (name, event, invoke) => {
    if (name !== "shard") return invoke();
    const run = (await readRun(store, event as Attempt)) as RunRecord;
    const split = run.current as NonNullable<RunRecord["current"]>;
    if (split.shards < 100) return invoke();
    const key = partialKey(run, split, event.shard);
    if (!firstPartials.has(split.round))
      firstPartials.set(
        split.round,
        invoke().then(() => readDocument(store, key)),
      );
    await createDocument(store, key, await firstPartials.get(split.round));
    return {};
  };
}

async function measure(aws: Emulator) {
  const client = createClient(aws.url, aws.token({ "cognito:groups": ["agency"] }));
  const { dataset } = await client.importWim();
  copyFirstShard(aws);
  const id = await client.start(fatigueScenario(dataset.id, { trucks: TRUCKS }), MAX_TASKS);
  await aws.settled();
  const { status, error, usage } = await client.outcome(id);
  if (status !== "SUCCEEDED" || usage.shards < MAX_TASKS)
    throw new Error(`${status} after ${usage.shards} shards: ${error}`);

  const reduces = aws.lambda.invocations.filter(({ name }) => name === "reduce");
  const { MemorySize, Timeout } = aws.lambda.functions.get("reduce")?.properties ?? {};
  const figures: [name: string, value: number, limit: number, unit: string][] = [
    [
      "largest state payload",
      Math.max(...aws.executions().map((each) => each.largestPayloadBytes)),
      STATE_PAYLOAD_BYTES,
      "bytes",
    ],
    ["reducer's peak memory", Math.max(...reduces.map(({ peakMb }) => peakMb)), MemorySize, "MB"],
    ["slowest reduce, CPU", Math.max(...reduces.map(({ cpuSeconds }) => cpuSeconds)), Timeout, "s"],
    ["slowest reduce, with the emulator's S3", Math.max(...reduces.map(({ seconds }) => seconds)), Timeout, "s"],
  ];
  console.log(
    `${usage.shards} shards in ${usage.rounds} rounds on the emulated stack; all but the first of a large round are copies`,
  );
  for (const [name, value, limit, unit] of figures) {
    console.log(`${name}: ${Math.round(value)} of ${limit} ${unit}`);
    if (value > limit) throw new Error(`${name} is over its limit`);
  }
}

export async function run(): Promise<void> {
  const assembly = mkdtempSync(join(tmpdir(), "betaspan-bench-"));
  try {
    await synthesize(assembly, SETTINGS);
    const aws = await startEmulator(assembly);
    await measure(aws).finally(aws.close);
  } finally {
    rmSync(assembly, { recursive: true });
  }
}
