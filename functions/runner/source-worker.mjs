import { register } from "tsx/esm/api";

// For running from source. A worker thread does not inherit the TypeScript loader of the thread that started it.
register();

export default (await import("./step-worker.ts")).default;
