// What `import "betaspan"` gives: the engine, and the reading of WIM files, which needs Node.
export * from "../../src-core/index.ts";
export { readWim, type WimBytes } from "./read-wim.ts";
