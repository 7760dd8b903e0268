// BRIDGES=100,300 chooses the sizes, and WIM names a record to use in place of the synthetic month.
import { writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { LAMBDA_SHARD_SECONDS, priceWork } from "../functions/service/prices.ts";
import { parseScenario } from "../src-core/scenario/scenario.ts";
import { syntheticMonth } from "./screen/synthetic-month.ts";
import { syntheticNbi } from "./screen/synthetic-nbi.ts";
import { btlsRate } from "./support/btls.ts";
import { estimateCommand, inScratch, timeCommand } from "./support/process.ts";
import { twoLanes } from "./support/scenario.ts";

const SIZES = (process.env.BRIDGES ?? "1000,10000").split(",").map(Number);
const WORKERS = 2;
const BTLS_STEP_S = 0.05;
/** About seven in ten of the nation's rows are beams with a usable rating, so this overstates the work. */
const NATION = { bridges: 620_000, studies: 52, functionsAtOnce: 800 };

/** The built command, from an empty store to the written posting list. The estimate is made apart, and not timed. */
function measure(bridges: number) {
  return inScratch((folder) => {
    const wim = process.env.WIM ? resolve(process.env.INIT_CWD ?? ".", process.env.WIM) : join(folder, "month.csv");
    if (!process.env.WIM) writeFileSync(wim, syntheticMonth());
    writeFileSync(join(folder, "nbi.txt"), syntheticNbi(bridges, true));
    const screen = ["screen", "nbi.txt", "--wim", wim, "--basis", "US", "--workers", `${WORKERS}`];
    const timed = timeCommand([...screen, "--csv", "list.csv"], folder);
    const estimate = estimateCommand(screen, folder);
    if (!timed.stdout.includes("0 excluded + 0 rejected"))
      throw new Error(`not every row was assessed:\n${timed.stdout}`);
    return { ...timed, bridges, estimate, coreSeconds: timed.cpuSeconds };
  });
}

/** What BTLS spends on one day of the benchmark's traffic; null without BTLS_BIN. */
async function btlsDaySeconds(): Promise<number | null> {
  if (!process.env.BTLS_BIN) return null;
  const given = twoLanes();
  const { adtt = 0, ...traffic } = given.traffic ?? {};
  const source = { resample: { ...given.traffic?.source.resample, wim: { datasetId: "trucks" } } };
  const scenario = parseScenario({ ...given, traffic: { ...traffic, adtt, source } });
  const rate = await btlsRate(resolve(process.env.BTLS_BIN), given, scenario, adtt, BTLS_STEP_S);
  return rate && adtt / rate;
}

/** Each state is a study of its own, since a study's table has a limited size, so each repeats the work on its shapes. */
function project(secondsPerBridge: number): string {
  const seconds = NATION.bridges * secondsPerBridge;
  const shards = Math.ceil(seconds / LAMBDA_SHARD_SECONDS);
  const { lambdaSeconds, costUsd } = priceWork({ seconds, shards, rounds: NATION.studies });
  const minutes = lambdaSeconds / NATION.functionsAtOnce / 60;
  return `${(lambdaSeconds / 3600).toFixed(0)} Lambda hours in ${shards} shards, $${costUsd.toFixed(2)}, and ${minutes.toFixed(1)} minutes on ${NATION.functionsAtOnce} functions at once`;
}

export async function run(): Promise<void> {
  const daySeconds = await btlsDaySeconds();
  const runs = SIZES.map((size) => {
    const measured = measure(size);
    const { seconds, coreSeconds, megabytes, estimate } = measured;
    const each = coreSeconds / size;
    const ratio = daySeconds ? `, as ${(each / daySeconds).toFixed(1)} days of BTLS` : "";
    console.log(
      `  ${size} bridges on ${WORKERS} workers: ${seconds.toFixed(1)} s, ${megabytes.toFixed(0)} MB; ` +
        `${coreSeconds.toFixed(1)} CPU s (estimate ${estimate.toFixed(1)}), ${each.toFixed(3)} a bridge${ratio}`,
    );
    return measured;
  });
  const [small, large] = [runs[0], runs[runs.length - 1]];
  const times = (key: "bridges" | "seconds" | "megabytes") => (large[key] / small[key]).toFixed(1);
  console.log(
    `  ${times("bridges")} times the bridges take ${times("seconds")} times as long, in ${times("megabytes")} times the memory`,
  );
  console.log(`  A projection for ${NATION.bridges} bridges: ${project(large.coreSeconds / large.bridges)}`);
}
