import { parse } from "yaml";
import { formatPath } from "../../../src-core/input-error.ts";
import type { Api } from "../../api/client.ts";
import { getDataset } from "../../api/datasets.ts";
import { getRun } from "../../api/runs.ts";
import { getPoint, getStudy } from "../../api/studies.ts";
import { checkDraft } from "../../form/check.ts";
import { type Draft, isRecord, valueAt, withoutNulls, withValue } from "../../form/draft.ts";
import { STUDY } from "../../form/input-schemas.ts";
import { bytes } from "../../format.ts";
import type { Dataset } from "../../views/traffic/traffic-view.tsx";
import { EXAMPLES, TRAFFIC } from "./examples.ts";
import { QUESTIONS, type Question, type Work, withQuestion, workOf } from "./questions.ts";

const DRAFT_KEY = "betaspan.draft.1";
const LARGEST_FILE = 1e6;

const checking = (scenario: unknown): Work => ({ question: "CHECK", draft: { scenario: withoutNulls(scenario) } });

/** The draft outlives a reload and a sign-in, for as long as the tab. */
export function keepWork(work: Work): void {
  try {
    sessionStorage.setItem(DRAFT_KEY, JSON.stringify(work));
  } catch {
    // With the storage full, the draft lasts until the page is left.
  }
}

const keptWork = (): Work => JSON.parse(sessionStorage.getItem(DRAFT_KEY) ?? "null") ?? checking(EXAMPLES[0]);

/** The record's own trucks, flow and lanes. The summary has no speeds, so the form shows a usual one to change. */
export function withDataset(draft: Draft, { id, summary }: Dataset): Draft {
  const { speedKmh } = TRAFFIC.lanes[0];
  const lanes = summary.lanes.map(({ direction, lane, trucks }) => ({
    direction,
    lane,
    share: Number((trucks / summary.trucks).toFixed(4)),
    speedKmh,
  }));
  const { growthPerYear, daysPerYear } = (valueAt(draft, ["scenario", "traffic"]) ?? {}) as Draft;
  const traffic = {
    source: { resample: { wim: { datasetId: id } } },
    growthPerYear,
    daysPerYear,
    lanes: lanes.filter(({ share }) => share > 0),
  };
  return withValue(draft, ["scenario", "traffic"], withoutNulls(traffic));
}

async function workAt(api: Api, query: URLSearchParams, signal: AbortSignal): Promise<Work | null> {
  const [run, study, at] = ["run", "study", "at"].map((key) => query.get(key));
  if (run) return getRun(api, run, signal).then((found) => found && checking(found.scenario.input));
  if (study && at)
    return getPoint(api, study, at, signal).then((point) => (point?.result ? checking(point.result.scenario) : null));
  if (study) return getStudy(api, study, signal).then((found) => found && workOf(withoutNulls(found.input) as Draft));
  return keptWork();
}

/** What the editor opens with, by its address. Null if that names something that does not exist. */
export async function openWork(api: Api, query: URLSearchParams, signal: AbortSignal): Promise<Work | null> {
  let work = await workAt(api, query, signal);
  const [datasetId, question] = [query.get("dataset"), query.get("question")];
  if (work && datasetId) {
    const dataset = await getDataset(api, datasetId, signal);
    // A load test's example has no traffic to replace.
    const base = valueAt(work.draft, ["scenario", "traffic"]) ? work : checking(EXAMPLES[0]);
    work = dataset && { ...base, draft: withDataset(base.draft, dataset) };
  }
  const isNew = question && Object.hasOwn(QUESTIONS, question) && question !== work?.question;
  return work && isNew ? withQuestion(work, question as Question) : work;
}

/** An example, under the WIM record and the question that are already chosen. */
export function withExample(work: Work, index: number): Work {
  const example = EXAMPLES[index];
  const traffic = valueAt(work.draft, ["scenario", "traffic"]);
  const hasRecord = valueAt(traffic, ["source", "resample"]) ?? valueAt(traffic, ["source", "replay"]);
  if (!example.traffic) return checking(example);
  const scenario = {
    ...example,
    ...(hasRecord ? { traffic } : {}),
    policy: valueAt(work.draft, ["scenario", "policy"]),
  };
  return { ...work, draft: { ...work.draft, scenario: withoutNulls(scenario) } };
}

/** A browser cannot follow a path, so the form asks for each file that the input names. */
function withoutPaths(value: unknown, key?: string): unknown {
  if (Array.isArray(value)) return value.map((item) => withoutPaths(item));
  if (!isRecord(value)) return value;
  if (key === "wim" && !value.datasetId) return {};
  const kept = Object.entries(value).filter(
    ([name]) => name !== "$schema" && !(key === "inventory" && name === "path"),
  );
  return Object.fromEntries(kept.map(([name, item]) => [name, withoutPaths(item, name)]));
}

/** A scenario or study file, in JSON or YAML. */
export async function readWork(file: File): Promise<Work> {
  if (file.size > LARGEST_FILE)
    throw new Error(`${file.name} is ${bytes(file.size)}; a scenario is at most ${bytes(LARGEST_FILE)}.`);
  const text = await file.text();
  if (text.includes("\ufffd")) throw new Error(`${file.name} is not text in UTF-8. Save it again as that.`);
  const input = withoutPaths(withoutNulls(parse(text, { merge: true })));
  if (!isRecord(input)) throw new Error(`${file.name} holds no scenario or study.`);
  const work = "scenario" in input ? workOf(input) : checking(input);
  const fault = checkDraft(STUDY, "scenario" in input ? input : work.draft).find(({ kind }) => kind === "STRUCTURE");
  if (fault)
    throw new Error(`${file.name}, ${formatPath(fault.path.slice("scenario" in input ? 0 : 1))}: ${fault.message}`);
  return work;
}
