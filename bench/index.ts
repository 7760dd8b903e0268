// npm run bench -- [TOPIC | SCENARIO FILE]...   With no argument, every topic runs.
import { existsSync, readdirSync } from "node:fs";
import { cpus } from "node:os";
import { resolve } from "node:path";
import { readScenario } from "./support/scenario.ts";
import { reportTraffic } from "./traffic.ts";

const topics = readdirSync(new URL(".", import.meta.url))
  .filter((file) => file.endsWith(".ts") && file !== "index.ts")
  .map((file) => file.slice(0, -".ts".length))
  .sort((a, b) => Number(b === "traffic") - Number(a === "traffic"));

console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.versions.node}`);
for (const name of process.argv.length > 2 ? process.argv.slice(2) : topics) {
  const file = resolve(process.env.INIT_CWD ?? ".", name);
  console.log(`\n${name}`);
  if (topics.includes(name)) await (await import(`./${name}.ts`)).run();
  else if (existsSync(file)) await reportTraffic("this scenario", readScenario(file));
  else {
    console.error(`is neither a scenario file nor a topic; the topics are ${topics.join(", ")}`);
    process.exitCode = 2;
  }
}
