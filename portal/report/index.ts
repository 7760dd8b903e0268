import { h } from "preact";
import { renderToString } from "preact-render-to-string";
import { DOCUMENT_STYLES } from "../styles/document.ts";
import { Paper } from "../ui/paper.ts";
import { PAGE_STYLES } from "./page-styles.ts";
import { Report, type ReportSubject, titleOf } from "./report.tsx";

export type { ReportSubject };

/** One HTML file with no script, which loads nothing. Plot draws in `document`; in Node, use node.ts. */
export function renderReport(subject: ReportSubject, document: Document): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
${renderToString(h("title", null, titleOf(subject)))}
<style>${DOCUMENT_STYLES}${PAGE_STYLES}</style>
</head>
<body>${renderToString(h(Paper.Provider, { value: document }, h(Report, subject)))}</body>
</html>
`;
}
