import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fromRoot, readScenario } from "./support/scenario.ts";

const CLIENTS = 50;
const SECONDS = 60;
const POLL_MS = 250;
const TRUCKS = 5e6;

const CREATE = "mutation($input: ScenarioInput!) { it: createScenario(input: $input) { id } }";
const START = "mutation($id: ID!) { it: startRun(scenarioId: $id) { id } }";
const POLL = "query($id: ID!) { it: run(id: $id) { id status progress result { beta { value } } } }";

interface Answer {
  data?: { it: { id: string; status?: string } } | null;
  errors?: { extensions?: { code?: string } }[];
}

function createCaller(url: string) {
  const tally = { latenciesMs: [] as number[], serverErrors: 0, otherErrors: 0, refused: 0, succeeded: 0, failed: 0 };
  async function call(query: string, variables: object) {
    const startedMs = performance.now();
    const headers = { "content-type": "application/json" };
    const response = await fetch(url, { method: "POST", headers, body: JSON.stringify({ query, variables }) });
    const { data, errors }: Answer = await response.json();
    tally.latenciesMs.push(performance.now() - startedMs);
    if (response.status >= 500) tally.serverErrors++;
    else if (errors?.[0].extensions?.code === "TOO_MANY_RUNS") tally.refused++;
    else if (errors) tally.otherErrors++;
    return data?.it;
  }
  return { tally, call };
}

/** Each client starts a run, polls it to its end, and starts another. Most find the tenant at its limit, and try again. */
async function loadServer(url: string) {
  const { tally, call } = createCaller(url);
  const pattern = readScenario(fromRoot("examples/t-beam-heavy.yaml"));
  const scenario = await call(CREATE, { input: { ...pattern, precision: { trucks: TRUCKS } } });
  const endMs = performance.now() + SECONDS * 1000;
  async function client() {
    let run: { id: string; status?: string } | undefined;
    while (performance.now() < endMs) {
      await sleep(2 * POLL_MS * Math.random());
      run = await (run ? call(POLL, { id: run.id }) : call(START, { id: scenario?.id }));
      if (run?.status === "SUCCEEDED") tally.succeeded++;
      else if (run?.status === "FAILED") tally.failed++;
      else continue;
      run = undefined;
    }
  }
  await Promise.all(Array.from({ length: CLIENTS }, client));
  return tally;
}

export async function run(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "betaspan-bench-"));
  const server = spawn(process.execPath, [fromRoot("dist/betaspan.js"), "serve", "--port", "0"], {
    env: { ...process.env, BETASPAN_DATA: folder },
    stdio: ["ignore", "pipe", "inherit"],
  });
  const closed = once(server, "close");
  try {
    const [banner] = await Promise.race([once(server.stdout, "data"), closed]);
    const origin = /http:\/\/127\.0\.0\.1:\d+/.exec(String(banner))?.[0];
    if (!origin) throw new Error("the server did not start; run npm run build");
    const { latenciesMs, ...counts } = await loadServer(`${origin}/graphql`);
    latenciesMs.sort((a, b) => a - b);
    const at = (share: number) => `${latenciesMs[Math.floor(share * (latenciesMs.length - 1))].toFixed(0)} ms`;
    console.log(
      `${CLIENTS} clients for ${SECONDS} s: ${latenciesMs.length} requests, ${counts.serverErrors} answered 5xx`,
    );
    console.log(`${counts.refused} starts refused at the limit of runs, ${counts.otherErrors} other errors`);
    console.log(`runs: ${counts.succeeded} succeeded, ${counts.failed} failed`);
    console.log(`latency while shards run: median ${at(0.5)}, 99th percentile ${at(0.99)}, longest ${at(1)}`);
  } finally {
    server.kill();
    await closed;
    rmSync(folder, { recursive: true, force: true });
  }
}
