import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { partialKey } from "../functions/keys.ts";
import type { Attempt } from "../functions/runner/runner.ts";
import { type PlannedRound, type RunRecord, readRun } from "../functions/runs/run-record.ts";
import { createDocument, readDocument } from "../functions/store/documents.ts";
import { MAX_TASKS } from "../src-core/job/job.ts";
import { createClient } from "../test/aws/client.ts";
import { type Emulator, startEmulator } from "../test/aws/emulator/index.ts";
import { STATE_PAYLOAD_BYTES } from "../test/aws/emulator/step-functions.ts";
import { synthesize } from "../test/aws/emulator/synthesize.ts";

/** Just enough that the last round is cut into the most tasks there can be. */
const MODEL_SECONDS = 1.1e5;
const SETTINGS = { shardConcurrency: 50, limits: { trucksPerRun: 1e14 } };

/**
 * The run is more than a day of compute, so only the first shard of each round is computed, and the others store a copy of its
 * partial. The state machine, the plan and the reducer are the real ones, and the partials are of the real size.
 */
function copyFirstShard({ store, lambda }: Emulator) {
  const rounds = new Map<number, { run: Promise<RunRecord | null>; partial?: Promise<unknown> }>();
  const sizes = new Set<number>();
  lambda.fault = async (name, event, invoke) => {
    if (name !== "shard") return invoke();
    const round = rounds.get(event.round) ?? { run: readRun(store, event as Attempt) };
    rounds.set(event.round, round);
    const run = (await round.run) as RunRecord;
    const split = run.current as PlannedRound;
    const key = partialKey(run, split, event.shard);
    sizes.add(split.shards);
    round.partial ??= invoke().then(() => readDocument(store, key));
    await createDocument(store, key, await round.partial);
    return {};
  };
  return sizes;
}

async function measure(aws: Emulator) {
  const client = createClient(aws.url, aws.token({ "cognito:groups": ["agency"] }));
  const { dataset } = await client.importWim();
  const sizes = copyFirstShard(aws);
  const id = await client.start(await client.fatigueTaking(dataset.id, MODEL_SECONDS), MAX_TASKS);
  await aws.settled();
  const { status, error } = await client.outcome(id);
  const rounds = `rounds of ${[...sizes].join(", ")} shards`;
  if (status !== "SUCCEEDED" || !sizes.has(MAX_TASKS)) throw new Error(`${status} after ${rounds}: ${error}`);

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
  console.log(`${rounds} on the emulated stack; all but the first of a round are copies`);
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
