import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { DIST, ROOT } from "../scripts/build/dist.ts";

const REPEATS = 5;
const BIN = join(DIST, "betaspan.js");

const CASES = {
  "node alone": ["--eval", "0"],
  "betaspan --version": [BIN, "--version"],
  "betaspan run examples/girder-bridge.yaml --estimate": [BIN, "run", "examples/girder-bridge.yaml", "--estimate"],
  "betaspan run examples/girder-bridge.yaml": [BIN, "run", "examples/girder-bridge.yaml"],
};

function secondsOf(args: string[]): number {
  const store = mkdtempSync(join(tmpdir(), "betaspan-bench-"));
  try {
    const startedMs = performance.now();
    execFileSync(process.execPath, args, { cwd: ROOT, env: { ...process.env, BETASPAN_DATA: store } });
    return (performance.now() - startedMs) / 1000;
  } finally {
    rmSync(store, { recursive: true, force: true });
  }
}

/** The built command as a whole process, each time on an empty store. */
export async function run(): Promise<void> {
  for (const [name, args] of Object.entries(CASES)) {
    const seconds = Array.from({ length: REPEATS }, () => secondsOf(args)).sort((a, b) => a - b);
    console.log(`${name}: ${seconds[Math.floor(REPEATS / 2)].toFixed(2)} s (median of ${REPEATS})`);
  }
}
