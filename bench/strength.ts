// WIM names a CSV record to use in place of the synthetic month.
import { closeSync, openSync, readFileSync, writeFileSync, writeSync } from "node:fs";
import { join, resolve } from "node:path";
import { sumOf } from "../src-core/base/sums.ts";
import { MS_PER_DAY } from "../src-core/base/units.ts";
import { runToEnd } from "../src-core/job/run-to-end.ts";
import type { Result } from "../src-core/scenario/result.ts";
import { parseScenario, type ScenarioInput } from "../src-core/scenario/scenario.ts";
import { createScenarioJob } from "../src-core/scenario/scenario-job.ts";
import { Random } from "../src-core/stats/random.ts";
import { syntheticMonth } from "./screen/synthetic-month.ts";
import { estimateCommand, inScratch, medianOfThree, timeCommand, timeRun } from "./support/process.ts";
import { fromRoot, readScenario } from "./support/scenario.ts";

const DAYS = 253;
const TRUCKS_PER_DAY = 3281;
const SAMPLES = 5e7;
/** Axle weights in kg and spacings in mm, of a rigid and of an articulated lorry. */
const LORRIES = [
  { kg: [6000, 8000, 8000], mm: [4200, 1300] },
  { kg: [6000, 10_000, 7000, 7000, 7000], mm: [3600, 5600, 1300, 1300] },
];

const normal = (mean: number, cov: number) => ({ normal: { mean, sd: cov * mean } });

/** A normal resistance and dead load, and a GEV live effect, over a pier. */
function overPier(
  resistance: number,
  estimator: "AUTO" | "CRUDE",
  precision: ScenarioInput["precision"],
): ScenarioInput {
  const strength = {
    resistance: normal(resistance, 0.05),
    deadLoad: { lineKnPerM: normal(12.7, 0.05) },
    liveEffect: { given: { gev: { location: 800, scale: 40, shape: -0.1 } } },
    estimator,
  };
  const details = [{ name: "pier", influence: { moment: { atM: 20 } } }];
  return { bridge: { spansM: [20, 20], details }, analysis: { strength }, precision };
}

function timeEngine(scenario: unknown) {
  return medianOfThree(() => {
    const before = process.cpuUsage();
    const result = runToEnd(createScenarioJob(parseScenario(scenario), { datasets: new Map() }));
    const { user, system } = process.cpuUsage(before);
    return { result, seconds: (user + system) / 1e6 };
  });
}

function writeYear(path: string): void {
  const random = new Random(1, "bench", 0);
  const pad = (value: number, width: number) => String(value).padStart(width);
  const file = openSync(path, "w");
  for (let day = 0; day < DAYS; day++) {
    const lines = Array.from({ length: TRUCKS_PER_DAY }, (_, truck) => {
      const timeMs = Math.floor(((truck + 0.8 * random.coarse()) * MS_PER_DAY) / TRUCKS_PER_DAY);
      const [year, month, date, ...clock] = new Date(Date.UTC(2011, 0, 1 + day) + timeMs).toISOString().split(/\D/);
      const { kg, mm } = LORRIES[random.coarse() < 0.2 ? 0 : 1];
      const load = Math.exp(0.15 * random.normal());
      const axles = kg.map((weight) => Math.round(weight * load * (0.9 + 0.2 * random.coarse())));
      const fields = axles.map((weight, axle) => pad(weight, 5) + pad(mm[axle] ?? 0, 5)).join("");
      const size = `${pad(axles.length, 2)} 0${pad(sumOf(axles), 6)} 90${pad(sumOf(mm), 5)}`;
      return `${pad(truck + 1, 9)}${date}${month}${year}${clock.join("")}${size}101800${fields}\n`;
    });
    writeSync(file, lines.join(""));
  }
  closeSync(file);
}

function timeYear() {
  const scenario = {
    bridge: { spansM: [12], details: [{ name: "segment", influence: { momentAlong: { segments: 19 } } }] },
    traffic: { daysPerYear: DAYS, source: { replay: { wim: { path: "year.mon", cleaning: "NONE" } } } },
    analysis: {
      strength: {
        years: 50,
        resistance: normal(6000, 0.05),
        deadLoad: { lineKnPerM: normal(150, 0.05) },
        liveEffect: { tailFit: { family: "GUMBEL" } },
      },
    },
  };
  return inScratch((folder) => {
    writeYear(join(folder, "year.mon"));
    writeFileSync(join(folder, "year.json"), JSON.stringify(scenario));
    const { seconds, stdout } = timeCommand(["run", "year.json", "--json", "--workers", "1"], folder, true);
    return { seconds, result: JSON.parse(stdout) as Result };
  });
}

/** A simple span under the synthetic month's trucks, in lanes that share them evenly. */
function underMonth(spanM: number, laneFactors: Record<"forward" | "reverse", number[]>, traffic: object) {
  const count = laneFactors.forward.length + laneFactors.reverse.length;
  const lanes = Object.entries(laneFactors).flatMap(([way, factors]) =>
    factors.map((_, at) => ({ direction: way.toUpperCase(), lane: at + 1, share: 1 / count, speedKmh: 72 })),
  );
  return {
    bridge: {
      spansM: [spanM],
      details: [{ name: "mid-span", influence: { moment: { atM: spanM / 2 } }, laneFactors }],
    },
    traffic: { source: { resample: { wim: { path: "month.csv", cleaning: "NONE" } } }, lanes, ...traffic },
  };
}

const over50Years = (resistance: number, deadKnPerM: number) => ({
  strength: {
    years: 50,
    targetBeta: 3.3,
    resistance: { lognormal: { mean: resistance, sd: 0.1 * resistance } },
    deadLoad: { lineKnPerM: normal(deadKnPerM, 0.08) },
  },
});

/** Times the whole command on one core. The estimate goes first and imports the month, so that is not counted. */
function timeOnMonth(command: "run" | "study", input: object) {
  return inScratch((folder) => {
    const { WIM, INIT_CWD = "." } = process.env;
    writeFileSync(join(folder, "month.csv"), WIM ? readFileSync(resolve(INIT_CWD, WIM)) : syntheticMonth());
    writeFileSync(join(folder, "input.json"), JSON.stringify(input));
    const args = [command, "input.json", "--json", "--workers", "1"];
    const computeSeconds = estimateCommand(args, folder);
    const { cpuSeconds, megabytes, stdout } = timeCommand(args, folder, true);
    const startUp = timeCommand([...args, "--estimate"], folder, true).cpuSeconds;
    const cost = `${cpuSeconds.toFixed(1)} CPU s, ${(cpuSeconds - startUp).toFixed(1)} without start-up (estimated ${computeSeconds.toFixed(1)}), ${megabytes.toFixed(0)} MB`;
    return { cost, output: JSON.parse(stdout) };
  });
}

function solveLimit(weightTail: "NONE" | "FITTED"): void {
  const source = { resample: { wim: { path: "month.csv", cleaning: "NONE" }, weightTail } };
  const scenario = {
    ...underMonth(
      30,
      { forward: [0.6], reverse: [0.4] },
      { adtt: 3000, source, headway: { model: "POISSON", minGapM: 35 } },
    ),
    policy: { limit: { grossT: 49 }, violationRate: 0, response: "RELOADED" },
    analysis: over50Years(9000, 25),
  };
  const { cost, output } = timeOnMonth("study", { scenario, solve: { for: "LIMIT_T", min: 20, max: 80 } });
  const [{ recommended, roughness }] = output.points;
  console.log(
    `A limit on a month, 30 m and two lanes, weightTail ${weightTail}, ${recommended.value} t: ${cost}. Roughness of β along the scan: ${roughness?.toFixed(3) ?? "none beyond its intervals"}`,
  );
}

function jamLongSpan(): void {
  const { cost, output } = timeOnMonth("run", {
    ...underMonth(200, { forward: [1, 1], reverse: [1, 1] }, { adtt: 6000, jams: { preset: "QUEUE" } }),
    analysis: over50Years(2.4e6, 200),
    precision: { betaHalfWidth: 0.05 },
  });
  const { value, lower } = output.beta;
  console.log(
    `Jams on 200 m and four lanes, β ${value.toFixed(2)} ± ${(value - lower).toFixed(3)}: ${cost}; goal 10 s`,
  );
}

export async function run(): Promise<void> {
  solveLimit("NONE");
  solveLimit("FITTED");
  jamLongSpan();
  const pfOf = ({ pf }: Result) => `Pf ${pf.value?.toExponential(2)}`;
  // The rate of counting depends on Pf: the rarer failure is, the more samples lie in the cube known to be safe.
  for (const resistance of [1861, 1600]) {
    const { result, seconds } = timeEngine(overPier(resistance, "CRUDE", { samples: SAMPLES }));
    console.log(`Counting, ${pfOf(result)}: ${(SAMPLES / seconds / 1e6).toFixed(1)} million samples a CPU second`);
  }
  const rare = overPier(2295, "AUTO", { betaHalfWidth: 0.003 });
  const { result, seconds } = timeEngine(rare);
  const command = medianOfThree(() => timeRun(rare, 1)).seconds;
  console.log(
    `Importance sampling, ${pfOf(result)}, β ± 0.003: ${seconds.toFixed(2)} CPU s; the whole command ${command.toFixed(2)} s`,
  );
  const year = timeYear();
  console.log(
    `${year.result.traffic?.trucks} trucks on 19 segments, from the file to ${pfOf(year.result)}: ${year.seconds.toFixed(1)} s on one core`,
  );
  const loadTest = timeRun(readScenario(fromRoot("examples/load-test.yaml")), 1);
  console.log(`examples/load-test.yaml, the whole command: ${loadTest.seconds.toFixed(2)} s on one core`);
}
