import type { ImportOptions } from "../../src-core/wim/import-input.ts";

/** An import has a run's record, and so its status, cancel and resume, but one step in place of rounds. */
export const IMPORT_KIND = "import";

export interface ImportInput {
  files: { uploadId: string; name: string }[];
  options: ImportOptions;
}

export interface ImportResult {
  datasetId: string;
}
