// Builds dist/. `npm run build -- command portal` builds only those parts.
import { join } from "node:path";
import type { Metafile } from "esbuild";
import { bundleCommand, bundleLibraries } from "./build/bundle.ts";
import { DIST, pruneChunks, writeByRename } from "./build/dist.ts";
import { buildKernel } from "./build/kernel.ts";
import { licencesOf } from "./build/licences.ts";
import { hashSources, stampBuild } from "./build/sources.ts";
import { writeTypes } from "./build/types.ts";

const nothingBundled = () => [];

/** Each gives esbuild's account of what it bundled. */
const PARTS: Record<string, () => Promise<Metafile[]>> = {
  command: () => bundleCommand(DIST),
  portal: async () => [await (await import("./build-portal.ts")).buildPortal(join(DIST, "portal"))],
  schemas: () =>
    import("./build/json-schemas.ts").then((it) => it.writeJsonSchemas(join(DIST, "schemas"))).then(nothingBundled),
  libraries: () => bundleLibraries(DIST),
  lambdas: async () => (await import("./build-lambdas.ts")).buildLambdas(join(DIST, "lambda")),
  types: () => writeTypes(join(DIST, "types")).then(nothingBundled),
};

const asked = process.argv.slice(2);
const unknown = asked.find((name) => !Object.hasOwn(PARTS, name));
if (unknown) throw new Error(`there is no part "${unknown}"; the parts are ${Object.keys(PARTS).join(", ")}`);

// The other parts bundle or run the engine, which imports the kernel.
await buildKernel();
const sources = hashSources();
const names = asked.length > 0 ? asked : Object.keys(PARTS);
const outcomes = await Promise.allSettled(names.map((name) => PARTS[name]()));
for (const [index, outcome] of outcomes.entries()) {
  if (outcome.status === "fulfilled") continue;
  console.error(`The ${names[index]} could not be built: ${outcome.reason.message}`);
  process.exitCode = 1;
}
if (asked.length === 0 && outcomes.every((outcome) => outcome.status === "fulfilled")) {
  writeByRename(join(DIST, "THIRD-PARTY-LICENSES.txt"), licencesOf(outcomes.flatMap(({ value }) => value)));
  stampBuild(sources);
}
pruneChunks();
