// The engine's public surface. Whatever is exported here must keep working.
export { InputError, type Problem } from "./input-error.ts";
export { type Dataset, type RunOptions, runScenario } from "./job/run-scenario.ts";
export { DEFAULT_LIMITS, type Limits } from "./limits.ts";
export type { Interval } from "./result/interval.ts";
export type { DetailResult, Result } from "./result/result.ts";
export { parseScenario, type Scenario, type ScenarioInput } from "./scenario/scenario.ts";
export { ENGINE_VERSION } from "./version.ts";
export type { ImportOptionsInput } from "./wim/import-input.ts";
export type { WimSummary } from "./wim/summary.ts";
