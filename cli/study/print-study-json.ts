import type { Client } from "../client/client.ts";
import { plain, printLines } from "../print/terminal.ts";
import { fetchPages, type StudyHead } from "./fetch-study.ts";

/** JSON on one line, with whatever a terminal would not be shown escaped, so that none of it is lost. */
const jsonLine = (value: unknown) =>
  JSON.stringify(value).replace(/[^ -~]/g, (mark) =>
    plain(mark) === mark ? mark : `\\u${mark.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );

/** The whole study as one JSON value, with a line for each row. It is written as it is read, so its size is no limit. */
export async function printStudyJson(client: Client, { run, ...head }: StudyHead): Promise<void> {
  await printLines(["{", ...Object.entries(head).map(([key, value]) => `  "${key}": ${jsonLine(value)},`)]);
  for (const table of ["bridges", "points"] as const) {
    await printLines([`  "${table}": [`]);
    let last: string[] = [];
    for await (const rows of fetchPages(client, run.id, table)) {
      const lines = [...last, ...rows.map((row) => `    ${jsonLine(row)}`)];
      last = lines.splice(-1);
      await printLines(lines.map((line) => `${line},`));
    }
    await printLines([...last, "  ],"]);
  }
  await printLines([`  "run": ${jsonLine(run)}`, "}"]);
}
