import { studyRun } from "../study/study-run.ts";
import type { RunKind } from "./run-kind.ts";
import { scenarioRun } from "./scenario-run.ts";

/** The one list of what the pipeline can run. */
export const runKinds: RunKind<never, unknown>[] = [scenarioRun, studyRun];
