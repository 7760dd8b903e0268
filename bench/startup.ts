import { pathToFileURL } from "node:url";
import { inScratch, medianOfThree, timeCommand, timeProcess } from "./support/process.ts";
import { fromRoot, readScenario } from "./support/scenario.ts";

const EXAMPLE = fromRoot("examples/girder-bridge.yaml");

function report(name: string, measure: (folder: string) => { seconds: number }): void {
  console.log(`  ${name}: ${medianOfThree(() => inScratch(measure)).seconds.toFixed(2)} s`);
}

/** Runs a module in a new process, which prints the seconds that it measured. */
function timeModule(source: string, folder: string) {
  const { stdout, stderr, status } = timeProcess(
    [process.execPath, "--input-type=module", "--eval", source],
    folder,
    true,
  );
  if (status !== 0) throw new Error(stderr);
  return { seconds: Number(stdout) };
}

const urlOf = (path: string) => JSON.stringify(pathToFileURL(fromRoot(path)).href);

/** The fixed costs. Each is a new process, on an empty store. */
export async function run(): Promise<void> {
  report("node alone", (folder) => timeProcess([process.execPath, "--eval", "0"], folder, false));
  report("betaspan --version", (folder) => timeCommand(["--version"], folder));
  report("the README's example, --estimate only", (folder) => timeCommand(["run", EXAMPLE, "--estimate"], folder));
  report("the README's example", (folder) => timeCommand(["run", EXAMPLE], folder));
  report("loading the engine's bundle", (folder) =>
    timeModule(
      `const from = performance.now(); await import(${urlOf("dist/index.js")}); console.log((performance.now() - from) / 1000);`,
      folder,
    ),
  );
  const scenario = { ...readScenario(EXAMPLE), precision: { trucks: 100_000 } };
  const setUp = `
    const { readWim, runScenario } = await import(${urlOf("dist/index.js")});
    const { readFileSync } = await import("node:fs");
    const scenario = ${JSON.stringify(scenario)};
    const { resample } = scenario.traffic.source;
    const dataset = await readWim([{ name: "record", bytes: readFileSync(resample.wim.path) }]);
    resample.wim = { datasetId: dataset.id };
    const [cold, warm] = [0, 1].map(() => {
      const from = performance.now();
      runScenario(scenario, { datasets: [dataset] });
      return performance.now() - from;
    });
    console.log((cold - warm) / 1000);`;
  report("a shard's set-up: a first run of the example less a second", (folder) => timeModule(setUp, folder));
}
