import { ApiError } from "../../api/client.ts";
import { useQuery } from "../../api/hooks.ts";
import { estimateRun, getInfluenceLines } from "../../api/runs.ts";
import { estimateStudy } from "../../api/studies.ts";
import { checkDraft, type Fault } from "../../form/check.ts";
import { type Draft, valueAt, withoutNulls } from "../../form/draft.ts";
import { STUDY } from "../../form/input-schemas.ts";
import { shapeAt } from "../../form/schema.ts";
import { inputOf, type Work } from "./questions.ts";

const TYPING_PAUSE_MS = 300;

/** The API's problems, with paths from the root of the draft. */
export function refusalsIn(error: Error | undefined, { question }: Work): Fault[] {
  const problems = error instanceof ApiError ? error.problems : [];
  return problems.map(({ path, message }) => ({ path: question === "CHECK" ? ["scenario", ...path] : path, message }));
}

function ownFaults({ draft }: Work): Fault[] {
  const { inventory } = draft as { inventory?: Draft };
  const lacksTable = inventory && !(inventory.uploadId ?? inventory.rows ?? inventory.csv);
  const table: Fault = { path: ["inventory"], message: "choose the table of bridges", kind: "MISSING" };
  return [...(lacksTable ? [table] : []), ...checkDraft(STUDY, draft)];
}

/** What is wrong with the work or, if nothing is, what it will take. */
export function useChecks(work: Work) {
  const faults = ownFaults(work);
  const input = inputOf(work);
  const estimator = work.question === "CHECK" ? estimateRun : estimateStudy;
  const { data, error, isCurrent, reload } = useQuery(
    JSON.stringify(input),
    async (api, signal) => (faults.length > 0 ? undefined : estimator(api, input, signal)),
    { delayMs: TYPING_PAUSE_MS },
  );
  const refusals = refusalsIn(error, work);
  return {
    faults: faults.length > 0 ? faults : refusals,
    estimate: error || faults.length > 0 ? undefined : data,
    /** The server could not say. */
    failure: refusals.length === 0 ? error : undefined,
    isCurrent,
    reload,
  };
}

export type Checks = ReturnType<typeof useChecks>;

/** Asks with the geometry alone, so that the drawing follows it whatever else is unfinished. */
export function useInfluenceLines({ draft }: Work) {
  const { spansM, relativeStiffness, details } = (valueAt(draft, ["scenario", "bridge"]) ?? {}) as Draft;
  const places = Array.isArray(details)
    ? details.map(({ name, influence }, index) => ({ name: name ?? `Detail ${index + 1}`, influence }))
    : [];
  const bridge = withoutNulls({ spansM, relativeStiffness, details: places });
  const isWhole = checkDraft(shapeAt(STUDY, ["scenario", "bridge"]), bridge).length === 0;
  const { data, error } = useQuery(
    JSON.stringify(bridge),
    async (api, signal) =>
      isWhole ? { spansM: spansM as number[], lines: await getInfluenceLines(api, bridge, signal) } : null,
    { delayMs: TYPING_PAUSE_MS },
  );
  return error ? null : data;
}
