import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "yaml";
import { inScratch, timeCommand } from "./support/process.ts";
import { fromRoot } from "./support/scenario.ts";

const AXES = { limitT: [24, 28, 32, 36, 40, 44, 49, 55, 60, 70], violationRate: [0.05, 0.2, 0.5] };
const HALF_WIDTH = 0.05;
const WORKERS = 2;
const SIZES = [100, 1000];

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
  const { scenario } = parse(readFileSync(fromRoot("examples/study-limits.yaml"), "utf8"));
  scenario.traffic.source.resample.wim.path = fromRoot("examples/synthetic-wim.csv.gz");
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
  return inScratch((folder) => {
    const csv = join(folder, "points.csv");
    const timed = timeCommand(["study", writeStudy(folder, bridges), "--csv", csv, "--workers", `${WORKERS}`], folder);
    return { ...timed, widths: halfWidths(readFileSync(csv, "utf8")) };
  });
}

export async function run(): Promise<void> {
  const [small, large] = SIZES.map((bridges) => {
    const measured = measure(bridges);
    const { seconds, megabytes, widths } = measured;
    console.log(
      `${bridges} bridges × ${AXES.limitT.length} limits × ${AXES.violationRate.length} rates on ${WORKERS} workers: ` +
        `${seconds.toFixed(1)} s, ${megabytes.toFixed(0)} MB; ` +
        `${widths.filter((width) => width <= HALF_WIDTH).length} of ${widths.length} β within ±${HALF_WIDTH}`,
    );
    return measured;
  });
  console.log(
    `${SIZES[1] / SIZES[0]} times the bridges take ${(large.seconds / small.seconds).toFixed(1)} times as long`,
  );
}
