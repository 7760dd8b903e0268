import type { Api } from "../../api/client.ts";
import { getDataset } from "../../api/datasets.ts";
import { getRun } from "../../api/runs.ts";
import { getPoint, getStudy } from "../../api/studies.ts";
import { type Draft, valueAt, withoutNulls, withValue } from "../../form/draft.ts";
import type { Dataset } from "../../views/traffic/traffic-view.tsx";
import { EXAMPLES, TRAFFIC } from "./examples.ts";
import { checking, QUESTIONS, type Question, type Work, withQuestion, workOf } from "./questions.ts";

const DRAFT_KEY = "betaspan.draft.1";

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
  if (study) return getStudy(api, study, signal).then((found) => found && workOf(found.input));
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
