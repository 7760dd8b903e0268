import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { estimateCommand, inScratch, timeCommand } from "./support/process.ts";
import { fromRoot } from "./support/scenario.ts";

const AXES = { limitT: [24, 28, 32, 36, 40, 44, 49, 55, 60, 70], violationRate: [0.05, 0.2, 0.5] };
const SOLVE = { for: "LIMIT_T", min: 20, max: 70 };
const HALF_WIDTH = 0.05;
const WORKERS = 2;

/** Spreads the bridges evenly over 0 to 1, differently for each prime. */
const spread = (bridge: number, prime: number) => ((bridge + 1) * Math.sqrt(prime)) % 1;

const HEADER = "id,spansM,adtt,yearBuilt,sectionModulusM3,category,ratingFactor,deadLoadKnPerM";

/** No two alike: one to three spans of 10 to 50 m, 200 to 6,000 trucks a day, and up to 70 years old. */
function bridgeRow(bridge: number): string {
  const spanM = 10 + 40 * spread(bridge, 2);
  const spans = [[1], [1], [1, 0.9], [0.75, 1, 0.75]][bridge % 4].map((share) => (share * spanM).toFixed(2));
  const adtt = Math.round(200 * 30 ** spread(bridge, 3));
  const modulusM3 = 2.9e-4 * spanM ** 1.45 * (0.8 + 0.6 * spread(bridge, 5));
  const yearBuilt = 2025 - Math.floor(70 * spread(bridge, 7));
  const rating = 1.4 + 2 * spread(bridge, 11);
  const category = [71, 80, 90][bridge % 3];
  const sizes = [modulusM3.toPrecision(4), category, rating.toFixed(2), (12 + 0.2 * spanM).toFixed(1)];
  return [`B${bridge + 1}`, spans.join("+"), adtt, yearBuilt, ...sizes].join();
}

const lognormal = (mean: number, sd: number) => ({ lognormal: { mean, sd } });

const fatigue = {
  years: 50,
  targetBeta: 2,
  criticalDamage: lognormal(1, 0.3),
  curveFactor: lognormal(1, 0.34),
  modelFactor: lognormal(1.1, 0.58),
};

const strength = {
  years: 50,
  targetBeta: 2.5,
  rating: {
    method: "LFR",
    level: "OPERATING",
    load: "HS20",
    factor: 2,
    resistanceFactor: 1,
    resistanceBias: lognormal(1.12, 0.112),
  },
  deadLoad: { lineKnPerM: { normal: { mean: 18, sd: 1.8 } } },
  modelFactors: { live: lognormal(1, 0.18) },
};

const RECORD = { resample: { wim: { path: fromRoot("examples/synthetic-wim.csv.gz") } } };

const scenarioOf = (analysis: object, source: object = RECORD) => ({
  bridge: {
    spansM: [24],
    details: [
      {
        name: "weld at mid-span",
        influence: { moment: { atM: 12 } },
        laneFactors: { forward: [0.55], reverse: [0.25] },
        dynamicFactor: 1.1,
        stressPerEffectMPa: 0.035,
        snCurve: { eurocode3: { categoryMPa: 80, cutOff: false } },
      },
    ],
  },
  traffic: {
    adtt: 1500,
    source,
    lanes: ["FORWARD", "REVERSE"].map((direction) => ({ direction, lane: 1, share: 0.5, speedKmh: 80 })),
  },
  policy: { limit: { grossT: 44 }, violationRate: 0.05, response: "RELOADED" },
  analysis,
  precision: { betaHalfWidth: HALF_WIDTH },
  // A doubt would spare a bridge some of the work.
  acceptedDoubts: ["MISSED_SECTION", "JAMS_LEFT_OUT"],
});

export const STUDIES = {
  both: { scenario: scenarioOf({ fatigue, strength }), solve: SOLVE },
  sweep: { scenario: scenarioOf({ fatigue }), axes: AXES },
  /** Five lorries cost little to simulate, so what grows with the bridges is the study's own work. */
  light: { scenario: scenarioOf({ fatigue }, { preset: "FLM4_LONG_DISTANCE" }), solve: SOLVE },
};

export function writeStudy(folder: string, study: object, bridges: number): string {
  const rows = Array.from({ length: bridges }, (_, bridge) => bridgeRow(bridge));
  writeFileSync(join(folder, "bridges.csv"), [HEADER, ...rows].join("\n"));
  const inventory = { path: "bridges.csv", assessmentYear: 2026 };
  writeFileSync(join(folder, "study.json"), JSON.stringify({ ...study, inventory }));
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
function measure(study: object, bridges: number, what: string) {
  return inScratch((folder) => {
    const path = join(folder, "points.csv");
    const command = ["study", writeStudy(folder, study, bridges), "--workers", `${WORKERS}`];
    const timed = timeCommand([...command, "--csv", path], folder);
    const computeSeconds = estimateCommand(command, folder);
    const csv = readFileSync(path, "utf8");
    const widths = halfWidths(csv);
    const posted = csv.match(/,Post \d/g)?.length;
    console.log(
      `${bridges} bridges ${what} on ${WORKERS} workers: ` +
        `${timed.seconds.toFixed(1)} s, ${timed.cpuSeconds.toFixed(1)} CPU s (estimate ${computeSeconds.toFixed(1)}), ${timed.megabytes.toFixed(0)} MB; ` +
        `${widths.filter((width) => width <= HALF_WIDTH).length} of ${widths.length} β within ±${HALF_WIDTH}` +
        (posted ? `; ${posted} get a limit` : ""),
    );
    return timed;
  });
}

export async function run(): Promise<void> {
  measure(STUDIES.both, 1000, "solved for fatigue and strength");
  measure(STUDIES.sweep, 1000, `× ${AXES.limitT.length} limits × ${AXES.violationRate.length} rates, for fatigue,`);
  const [small, large] = [1000, 10_000].map((bridges) => measure(STUDIES.light, bridges, "solved under five lorries"));
  const ratio = (key: "cpuSeconds" | "megabytes") => (large[key] / small[key]).toFixed(1);
  console.log(
    `10 times the bridges take ${ratio("cpuSeconds")} times the CPU time and ${ratio("megabytes")} times the memory`,
  );
}
