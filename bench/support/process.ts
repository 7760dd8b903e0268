import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Result } from "../../src-core/scenario/result.ts";
import type { ScenarioInput } from "../../src-core/scenario/scenario.ts";
import { fromRoot } from "./scenario.ts";

export const canPin = spawnSync("taskset", ["-c", "0", "true"]).status === 0;

export function inScratch<Value>(work: (folder: string) => Value): Value {
  const folder = mkdtempSync(join(tmpdir(), "betaspan-bench-"));
  try {
    return work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Wall time from start to exit. On one core the process is pinned, so its compiler and collector count too. */
export function timeProcess(command: string[], folder: string, oneCore: boolean) {
  const [program, ...args] = oneCore && canPin ? ["taskset", "-c", "0", ...command] : command;
  const env = { ...process.env, BETASPAN_DATA: join(folder, "store") };
  const started = performance.now();
  const { stdout, stderr, status, error } = spawnSync(program, args, {
    cwd: folder,
    env,
    encoding: "utf8",
    maxBuffer: 1 << 30,
  });
  if (error) throw error;
  return { seconds: (performance.now() - started) / 1000, stdout, stderr, status };
}

// A thread's figures are those of the whole process, so the last to end has the greatest.
const REPORT_USAGE =
  'data:text/javascript,process.on("exit", () => console.error("usage", JSON.stringify(process.resourceUsage())))';

/** Runs the built command on an empty store. */
export function timeCommand(args: string[], folder: string, oneCore = false) {
  const command = [process.execPath, "--import", REPORT_USAGE, fromRoot("dist/betaspan.js"), ...args];
  const timed = timeProcess(command, folder, oneCore);
  if (timed.status !== 0) throw new Error(`betaspan ${args.join(" ")} failed:\n${timed.stderr}`);
  const usages = [...timed.stderr.matchAll(/usage (\{.*\})/g)].map(
    ([, json]): NodeJS.ResourceUsage => JSON.parse(json),
  );
  return {
    ...timed,
    megabytes: Math.max(...usages.map(({ maxRSS }) => maxRSS)) / 1024,
    cpuSeconds: Math.max(...usages.map(({ userCPUTime, systemCPUTime }) => userCPUTime + systemCPUTime)) / 1e6,
  };
}

export function timeRun(scenario: ScenarioInput, workers: number) {
  return inScratch((folder) => {
    writeFileSync(join(folder, "scenario.json"), JSON.stringify(scenario));
    const timed = timeCommand(["run", "scenario.json", "--json", "--workers", String(workers)], folder, workers === 1);
    const result: Result = JSON.parse(timed.stdout);
    return { ...timed, result, trucksPerSecond: (result.traffic?.trucks ?? 0) / timed.seconds };
  });
}

/** The compute that `estimate` expects of a command, in seconds. */
export const estimateCommand = (args: string[], folder: string): number =>
  JSON.parse(timeCommand([...args, "--estimate", "--json"], folder).stdout).computeSeconds;

/** The same for a scenario. */
export function estimatedSeconds(scenario: ScenarioInput): number {
  return inScratch((folder) => {
    writeFileSync(join(folder, "scenario.json"), JSON.stringify(scenario));
    return estimateCommand(["run", "scenario.json"], folder);
  });
}

/** The run with the middle time of three. */
export function medianOfThree<Timed extends { seconds: number }>(measure: () => Timed): Timed {
  return [measure(), measure(), measure()].sort((a, b) => a.seconds - b.seconds)[1];
}
