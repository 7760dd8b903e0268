import { medianOfThree, timeRun } from "./support/process.ts";
import { twoLanes } from "./support/scenario.ts";

/** A century at 6,000 trucks a day. */
const CENTURY = 2.2e8;

export async function run(): Promise<void> {
  const measure = (name: string, trucks: number, workers: number) => {
    const timed = medianOfThree(() => timeRun({ ...twoLanes(), precision: { trucks } }, workers));
    console.log(`  ${name}: ${timed.seconds.toFixed(2)} s, ${timed.megabytes.toFixed(0)} MB`);
    return timed.seconds;
  };
  const tenth = measure("22 million trucks, one core", CENTURY / 10, 1);
  const century = measure("220 million trucks, one core", CENTURY, 1);
  const shared = measure("220 million trucks, two workers", CENTURY, 2);
  console.log(`  ten times the trucks take ${(century / tenth).toFixed(1)} times as long`);
  console.log(`  two workers are ${(century / shared).toFixed(2)} times as fast as one`);
}
