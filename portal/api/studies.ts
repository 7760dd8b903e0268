import type { At, BridgeSummary, Point, RejectedRow } from "../../src-core/study/study-result.ts";
import { isRecord } from "../form/draft.ts";
import type { StudyData, StudyPoint } from "../views/study/study-data.ts";
import {
  ACTIVITY,
  type Activity,
  type Connection,
  ESTIMATE,
  type Estimate,
  INTERVAL,
  type ListPage,
  PAGE_INFO,
} from "./activities.ts";
import type { Api } from "./client.ts";

export type StudyHead = Activity &
  Omit<StudyData, "points" | "bridges"> & { finishedPoints: number; rejectedRowCount: number };

const AT =
  "at { bridge site seed adtt adttFactor policy response limitT violationRate trucks batchTrucks servedYears growthPerYear years }";
const REJECTED_ROW = "{ line id message }";

/** All of a study but its rows. */
export async function getStudy(api: Api, id: string, signal?: AbortSignal): Promise<StudyHead | null> {
  const query = `query ($id: ID!) { study(id: $id) {
    ${ACTIVITY} input engineVersion pointCount finishedPoints warnings network: networkJson
    rejectedRowCount rejectedRows ${REJECTED_ROW}
    first: points(first: 1) { nodes { ${AT} result { assumptions } } }
  } }`;
  const { study } = await api<{ study: (StudyHead & { first: { nodes: StudyPoint[] } }) | null }>(
    query,
    { id },
    signal,
  );
  if (!study) return null;
  const more = `query ($id: ID!, $line: Int) { study(id: $id) { rejectedRows(afterLine: $line) ${REJECTED_ROW} } }`;
  while (study.rejectedRows.length < study.rejectedRowCount) {
    const line = study.rejectedRows.at(-1)?.line;
    const { rejectedRows } = (await api<{ study: { rejectedRows: RejectedRow[] } }>(more, { id, line }, signal)).study;
    if (rejectedRows.length === 0) break;
    study.rejectedRows.push(...rejectedRows);
  }
  return { ...study, example: study.first.nodes[0] };
}

type ListedStudy = Activity & { pointCount: number };

export const listStudies: ListPage<ListedStudy> = async (api, after) => {
  const query = `query ($after: String) { studies(first: 20, after: $after) { nodes { ${ACTIVITY} pointCount } ${PAGE_INFO} } }`;
  return (await api<{ studies: Connection<ListedStudy> }>(query, { after })).studies;
};

export async function estimateStudy(api: Api, input: unknown, signal: AbortSignal) {
  const query = `query ($input: StudyInput!) { estimateStudy(input: $input) ${ESTIMATE} }`;
  return (await api<{ estimateStudy: Estimate }>(query, { input }, signal)).estimateStudy;
}

export const START_STUDY =
  "mutation ($input: StudyInput!, $key: String) {\n  startStudy(input: $input, idempotencyKey: $key) { id }\n}";

export async function startStudy(api: Api, input: unknown, key: string): Promise<string> {
  return (await api<{ startStudy: { id: string } }>(START_STUDY, { input, key })).startStudy.id;
}

export async function getCsv(api: Api, id: string, table: "POINTS" | "BRIDGES"): Promise<string[]> {
  const query = `query ($id: ID!, $table: StudyTable, $after: String) {
    study(id: $id) { csv(table: $table, after: $after) { text endCursor hasNextPage } }
  }`;
  const texts: string[] = [];
  for (let page: { endCursor?: string; hasNextPage: boolean } = { hasNextPage: true }; page.hasNextPage; ) {
    const { csv } = (
      await api<{ study: { csv: typeof page & { text: string } } }>(query, { id, table, after: page.endCursor })
    ).study;
    texts.push(csv.text);
    page = csv;
  }
  return texts;
}

const POINT = `index ${AT} beta ${INTERVAL} betaRecord ${INTERVAL} betaNow ${INTERVAL} lifeYears ${INTERVAL} pf ${INTERVAL} targetBeta meetsTarget
  governingDetail error converged adtt overweightShare freightShare solved ${INTERVAL} solvedRecord ${INTERVAL}
  outcome safeRanges { min max } warnings`;

const SOLVED_POINT = `${POINT} scan { value beta ${INTERVAL} meetsTarget }
  resultAtSolved { beta ${INTERVAL} assumptions traffic { overweightShare freightShare } }`;

/** With more solved points than this, their curves are neither fetched nor drawn. */
const MOST_SCANS = 500;

function filterOf(at: At): object {
  return Object.fromEntries(
    Object.entries(at).flatMap(([axis, value]) => (value === null || value === undefined ? [] : [[axis, [value]]])),
  );
}

interface RowsRequest {
  id: string;
  table: "points" | "bridges";
  fields: string;
  at?: At;
}

export interface RowOptions {
  /** Only the first page, which is quick. */
  firstPage?: boolean;
  signal?: AbortSignal;
}

async function getRows<Row>(api: Api, { id, table, fields, at }: RowsRequest, { firstPage, signal }: RowOptions) {
  const query = `query ($id: ID!, $after: String, $filter: PointFilterInput) {
    study(id: $id) { page: ${table}(first: 1000, after: $after, filter: $filter) { totalCount nodes { ${fields} } ${PAGE_INFO} } }
  }`;
  const rows: Row[] = [];
  for (let after: string | null = null; ; ) {
    const variables: object = { id, after, filter: at && filterOf(at) };
    const { page } = (
      await api<{ study: { page: Connection<Row> & { totalCount: number } } }>(query, variables, signal)
    ).study;
    rows.push(...page.nodes);
    if (firstPage || !page.pageInfo.hasNextPage) return { rows, total: page.totalCount };
    after = page.pageInfo.endCursor;
  }
}

/** The rows that the study's page shows: its points or, for an inventory, the bridges of the case `at`. */
export async function getStudyRows(
  api: Api,
  { id, input, pointCount }: StudyHead,
  at: At | undefined,
  options: RowOptions = {},
) {
  if (input.inventory) {
    const { rows, total } = await getRows<{ json: BridgeSummary }>(
      api,
      { id, table: "bridges", fields: "json", at },
      options,
    );
    return { bridges: rows.map(({ json }) => json), points: [], loaded: rows.length, total };
  }
  const fields = input.solve && pointCount <= MOST_SCANS ? SOLVED_POINT : POINT;
  const { rows, total } = await getRows<StudyPoint>(api, { id, table: "points", fields }, options);
  return { bridges: [], points: rows, loaded: rows.length, total };
}

function parseAt(text: string): At | undefined {
  try {
    const at: unknown = JSON.parse(text);
    return isRecord(at) ? at : undefined;
  } catch {
    return undefined;
  }
}

/** `address` is the point's `at` as JSON, from a link. */
export async function getPoint(api: Api, id: string, address: string, signal: AbortSignal): Promise<Point | null> {
  const at = parseAt(address);
  if (!at) return null;
  const query = `query ($id: ID!, $filter: PointFilterInput) { study(id: $id) { points(first: 1, filter: $filter) { nodes { json } } } }`;
  const { study } = await api<{ study: { points: { nodes: { json: Point }[] } } | null }>(
    query,
    { id, filter: filterOf(at) },
    signal,
  );
  return study?.points.nodes[0]?.json ?? null;
}
