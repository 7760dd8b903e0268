import { formatPath, InputError, type Problem, refuse } from "../../src-core/input-error.ts";
import { parseInput } from "../../src-core/scenario/parse-input.ts";
import { importOptionsInput } from "../../src-core/wim/import-input.ts";
import type { Client } from "../client/client.ts";
import { isMapping, readInputFile } from "../files/input-file.ts";
import type { ClientOptions } from "../options.ts";
import { printJson, printLines } from "../print/terminal.ts";
import { checkImport } from "./file-import.ts";
import type { TrafficFit } from "./fit-summary.ts";
import { type Dataset, importFiles } from "./import-files.ts";
import { IMPORT_FLAGS } from "./import-flags.ts";
import { summariseDataset } from "./wim-summary.ts";

export interface WimOptions extends ClientOptions {
  fit?: boolean;
  [importFlag: string]: unknown;
}

const IMPORT_FILE = /\.(jsonc?|ya?ml)$/i;

/** The import with the flags laid over it. */
function withFlags(given: Record<string, unknown>, options: WimOptions): Record<string, unknown> {
  const merged = { ...given };
  for (const { key, option } of IMPORT_FLAGS) {
    const [outer, inner] = key;
    const value = options[option.attributeName()];
    if (value === undefined) continue;
    merged[outer] = inner ? { ...(isMapping(merged[outer]) ? merged[outer] : {}), [inner]: value } : value;
  }
  return merged;
}

/** Names the flag that stands for the key at fault. */
function inFlags({ path, message }: Problem): Problem {
  const flag = IMPORT_FLAGS.find(({ key }) => key.join(".") === formatPath(path))?.option.long;
  if (flag) return { path: [], message: `${flag}: ${message}` };
  return { path: path[0] === "paths" ? [] : path, message };
}

async function explainingFlags<Value>(action: () => Value | Promise<Value>): Promise<Value> {
  try {
    return await action();
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.problems.map(inFlags)) : error;
  }
}

async function importDataset(client: Client, paths: string[], options: WimOptions): Promise<Dataset> {
  const flags = withFlags({}, options);
  await explainingFlags(() => parseInput(importOptionsInput, flags));
  const importPath = paths.find((path) => IMPORT_FILE.test(path));
  if (importPath === undefined) {
    return explainingFlags(async () => importFiles(client, await checkImport({ ...flags, paths }, (path) => path)));
  }
  if (paths.length > 1) refuse([], `${importPath} is an import, so give it alone; list further files in its "paths"`);
  const file = await readInputFile(importPath);
  return file.explaining(async () => {
    if ("bridge" in file.value) refuse([], 'this is a scenario; run it with "betaspan run"');
    return importFiles(client, await checkImport(withFlags(file.value, options), file.resolve));
  });
}

async function fitTo(client: Client, { id }: Dataset): Promise<TrafficFit> {
  client.progress.show(null, "fitting a traffic model");
  const query = "query($id: ID!) { dataset(id: $id) { fitJson } }";
  const { dataset } = await client.request<{ dataset: { fitJson: TrafficFit } }>(query, { id });
  client.progress.clear();
  return dataset.fitJson;
}

export async function wimCommand(client: Client, paths: string[], options: WimOptions): Promise<void> {
  const dataset = await importDataset(client, paths, options);
  if (!options.json) await printLines(summariseDataset(dataset));
  const fit = options.fit ? await fitTo(client, dataset) : undefined;
  if (options.json) await printJson({ datasetId: dataset.id, ...dataset.summary, fit });
  else if (fit) await printLines((await import("./fit-summary.ts")).summariseFit(fit));
}
