import { fileURLToPath } from "node:url";

/** Where the build put `name`: beside the bundled command, or in dist/ when the command runs from source. */
export const builtPath = (name: string): string =>
  fileURLToPath(new URL(import.meta.url.endsWith(".ts") ? `../dist/${name}` : name, import.meta.url));
