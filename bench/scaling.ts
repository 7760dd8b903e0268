import { timeRun } from "./support/process.ts";
import { twoLanes } from "./support/scenario.ts";

/** A century at 6,000 trucks a day. */
const CENTURY = 2.2e8;

function measure(trucks: number, workers: number): number {
  const { seconds, megabytes } = timeRun({ ...twoLanes(), precision: { trucks } }, workers);
  const where = workers === 1 ? "one core" : `${workers} workers`;
  console.log(`  ${trucks / 1e6} million trucks, ${where}: ${seconds.toFixed(1)} s, ${megabytes.toFixed(0)} MB`);
  return seconds;
}

/** The ratios come from long runs, in which the second of start-up is small. */
export async function run(): Promise<void> {
  measure(CENTURY, 2);
  const [tenth, whole, shared] = [measure(0.3 * CENTURY, 1), measure(3 * CENTURY, 1), measure(3 * CENTURY, 2)];
  console.log(`  ten times the trucks take ${(whole / tenth).toFixed(1)} times as long`);
  console.log(`  two workers are ${(whole / shared).toFixed(2)} times as fast as one`);
}
