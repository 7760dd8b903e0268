// Builds dist/. `npm run build -- command portal` builds only those parts.
import { join } from "node:path";
import type { Metafile } from "esbuild";
import { bundleCommand } from "./build/bundle.ts";
import { DIST, pruneChunks } from "./build/dist.ts";

const PARTS: Record<string, () => Promise<Metafile[] | void>> = {
  command: () => bundleCommand(DIST),
  portal: async () => void (await (await import("./build-portal.ts")).buildPortal(join(DIST, "portal"))),
  schemas: async () => (await import("./build/json-schemas.ts")).writeJsonSchemas(join(DIST, "schemas")),
};

const asked = process.argv.slice(2);
for (const name of asked.length > 0 ? asked : Object.keys(PARTS)) {
  await PARTS[name]().catch((error) => {
    if (name === "command") throw error;
    console.warn(`${name} was not built: ${error.message}`);
  });
}
pruneChunks();
