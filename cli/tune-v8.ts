import { setFlagsFromString } from "node:v8";

// Node 20 has no middle compiler, and optimises a function after a few thousand calls. In a short run most of those
// functions are never called again, and compiling them takes a quarter of the CPU time. Later versions lack this flag.
if (process.versions.v8.startsWith("11.")) setFlagsFromString("--interrupt-budget=600000");
