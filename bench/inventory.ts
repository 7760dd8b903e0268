import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parse } from "yaml";

const ROOT = join(import.meta.dirname, "..");
const AXES = { limitT: [24, 28, 32, 36, 40, 44, 49, 55, 60, 70], violationRate: [0.05, 0.2, 0.5] };
const HALF_WIDTH = 0.05;
const WORKERS = 2;
const SIZES = [100, 1000];

/** Loaded into the command, to report what the whole process took, with its workers. */
const REPORT_USAGE = `data:text/javascript,import { isMainThread } from "node:worker_threads";
  if (isMainThread) process.on("exit", () => console.error("usage", JSON.stringify(process.resourceUsage())));`;

/** Spreads the bridges evenly over 0 to 1, differently for each prime. */
const spread = (bridge: number, prime: number) => ((bridge + 1) * Math.sqrt(prime)) % 1;

/** No two alike: one to three spans of 10 to 50 m, 200 to 6,000 trucks a day, and up to 70 years old. */
function bridgeRow(bridge: number): string {
  const spanM = 10 + 40 * spread(bridge, 2);
  const spans = [[1], [1], [1, 0.9], [0.75, 1, 0.75]][bridge % 4].map((share) => (share * spanM).toFixed(2));
  const adtt = Math.round(200 * 30 ** spread(bridge, 3));
  const modulusM3 = 3.2e-4 * spanM ** 1.45 * (0.8 + 0.6 * spread(bridge, 5));
  const yearBuilt = 2025 - Math.floor(70 * spread(bridge, 7));
  return [
    `B${bridge + 1}`,
    spans.join("+"),
    adtt,
    yearBuilt,
    modulusM3.toPrecision(4),
    [71, 80, 90][bridge % 3],
  ].join();
}

function writeStudy(folder: string, bridges: number): string {
  const { scenario } = parse(readFileSync(join(ROOT, "examples/study-limits.yaml"), "utf8"));
  scenario.traffic.source.resample.wim.path = join(ROOT, "examples/synthetic-wim.csv.gz");
  scenario.precision = { betaHalfWidth: HALF_WIDTH };
  const rows = Array.from({ length: bridges }, (_, bridge) => bridgeRow(bridge));
  writeFileSync(
    join(folder, "bridges.csv"),
    ["id,spansM,adtt,yearBuilt,sectionModulusM3,category", ...rows].join("\n"),
  );
  const study = { scenario, axes: AXES, inventory: { path: "bridges.csv", assessmentYear: 2026 } };
  writeFileSync(join(folder, "study.json"), JSON.stringify(study));
  return join(folder, "study.json");
}

/** The half-width of each point's β; NaN where it has none. No cell before these columns is quoted. */
function halfWidths(csv: string): number[] {
  const [header, ...rows] = csv
    .trimEnd()
    .split("\r\n")
    .map((line) => line.split(","));
  const [lower, upper] = ["betaLower", "betaUpper"].map((name) => header.indexOf(name));
  return rows.map((cells) => (Number.parseFloat(cells[upper]) - Number.parseFloat(cells[lower])) / 2);
}

/** The built command, from an empty store to the written CSV file. */
function measure(bridges: number) {
  const folder = mkdtempSync(join(tmpdir(), "betaspan-bench-"));
  try {
    const csv = join(folder, "points.csv");
    const command = [join(ROOT, "dist/betaspan.js"), "study", writeStudy(folder, bridges), "--csv", csv];
    const startedMs = performance.now();
    const { status, stderr } = spawnSync(
      process.execPath,
      ["--import", REPORT_USAGE, ...command, "--workers", `${WORKERS}`],
      {
        env: { ...process.env, BETASPAN_DATA: join(folder, "store") },
        encoding: "utf8",
      },
    );
    const seconds = (performance.now() - startedMs) / 1000;
    if (status !== 0) throw new Error(`the study failed; has "npm run build" been run?\n${stderr}`);
    const usage: NodeJS.ResourceUsage = JSON.parse(/^usage (.*)$/m.exec(stderr)?.[1] ?? "");
    const cpuSeconds = (usage.userCPUTime + usage.systemCPUTime) / 1e6;
    return { seconds, cpuSeconds, megabytes: usage.maxRSS / 1024, widths: halfWidths(readFileSync(csv, "utf8")) };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

export async function run(): Promise<void> {
  const [small, large] = SIZES.map((bridges) => {
    const measured = measure(bridges);
    const { seconds, cpuSeconds, megabytes, widths } = measured;
    console.log(
      `${bridges} bridges × ${AXES.limitT.length} limits × ${AXES.violationRate.length} rates on ${WORKERS} workers: ` +
        `${seconds.toFixed(1)} s (${cpuSeconds.toFixed(1)} s of CPU), ${megabytes.toFixed(0)} MB; ` +
        `${widths.filter((width) => width <= HALF_WIDTH).length} of ${widths.length} β within ±${HALF_WIDTH}`,
    );
    return measured;
  });
  const ratio = (key: "seconds" | "cpuSeconds") => (large[key] / small[key]).toFixed(1);
  console.log(
    `${SIZES[1] / SIZES[0]} times the bridges: ${ratio("seconds")} times as long, ${ratio("cpuSeconds")} times the CPU`,
  );
}
