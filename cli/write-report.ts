import type { ReportSubject } from "../portal/report/index.ts";
import { writeOutput } from "./files/output-file.ts";
import { printNotes } from "./print/terminal.ts";

export async function writeReport(path: string, subject: ReportSubject): Promise<void> {
  const { renderReport } = await import("../portal/report/node.ts");
  await writeOutput(path, renderReport(subject));
  await printNotes([`Wrote ${path}`]);
}
