import type { Scenario } from "../../src-core/scenario/scenario.ts";
import type { WimSummary } from "../../src-core/wim/summary.ts";
import type { Dataset } from "../views/traffic/traffic-view.tsx";
import {
  ACTIVITY,
  type Activity,
  type Connection,
  cancel,
  isUnderWay,
  type ListPage,
  PAGE_INFO,
} from "./activities.ts";
import { type Api, ApiError } from "./client.ts";
import { type SendOptions, upload } from "./uploads.ts";

export async function getDataset(api: Api, id: string, signal?: AbortSignal) {
  const query = "query ($id: ID!) { dataset(id: $id) { id name summary: summaryJson } }";
  return (await api<{ dataset: Dataset | null }>(query, { id }, signal)).dataset;
}

type Source = NonNullable<Scenario["traffic"]>["source"];

/** The WIM records that these traffic sources draw on. */
export async function datasetsOf(api: Api, sources: (Source | undefined)[]): Promise<Dataset[]> {
  const ids = new Set(sources.flatMap((source) => (source?.replay ?? source?.resample)?.wim.datasetId ?? []));
  const datasets = await Promise.all([...ids].map((id) => getDataset(api, id)));
  return datasets.filter((dataset) => dataset !== null);
}

export interface ListedDataset {
  id: string;
  name: string;
  createdAt: string;
  summary: Pick<WimSummary, "trucks" | "adtt" | "meanWeightT" | "firstTime" | "lastTime">;
}

export const listDatasets: ListPage<ListedDataset> = async (api, after) => {
  const fields = "id name createdAt summary { trucks adtt meanWeightT firstTime lastTime }";
  const query = `query ($after: String) { datasets(first: 20, after: $after) { nodes { ${fields} } ${PAGE_INFO} } }`;
  return (await api<{ datasets: Connection<ListedDataset> }>(query, { after })).datasets;
};

type WimImport = Activity & { dataset: { id: string } | null };

const WIM_IMPORT = `${ACTIVITY} dataset { id }`;
const POLL_MS = 400;

/** Sends the files, waits until they are read, and gives the dataset's id. */
export async function importWim(api: Api, files: File[], options: object, { signal, onSent }: SendOptions) {
  const uploadIds: string[] = [];
  for (const [index, file] of files.entries()) {
    uploadIds.push(await upload(api, file, { signal, onSent: (share) => onSent?.((index + share) / files.length) }));
  }
  onSent?.(1);
  const start = `mutation ($input: WimImportInput!) { reading: importWim(input: $input) { ${WIM_IMPORT} } }`;
  let { reading } = await api<{ reading: WimImport }>(start, { input: { ...options, uploadIds } });
  while (isUnderWay(reading)) {
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    if (signal?.aborted) await cancel(api, reading.id);
    signal?.throwIfAborted();
    ({ reading } = await api<{ reading: WimImport }>(
      `query ($id: ID!) { reading: wimImport(id: $id) { ${WIM_IMPORT} } }`,
      { id: reading.id },
    ));
  }
  if (!reading.dataset) throw new ApiError(reading.error ?? "The import was cancelled.", reading.problems);
  return reading.dataset.id;
}
