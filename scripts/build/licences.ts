import { readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import type { Metafile } from "esbuild";
import { ROOT } from "./dist.ts";

const PACKAGE_FOLDER = /^.*node_modules\/(?:@[^/]+\/)?[^/]+/;
const NOTICE_FILE = /^(licen[cs]e|copying|notice)/i;

/** The folders of the packages that have code in a bundle. */
function bundledPackages(metafiles: Metafile[]): string[] {
  const inputs = metafiles.flatMap(({ outputs }) => Object.values(outputs).flatMap((each) => Object.keys(each.inputs)));
  return [...new Set(inputs.flatMap((path) => path.match(PACKAGE_FOLDER) ?? []).map((path) => resolve(ROOT, path)))];
}

function noticeOf(folder: string): { name: string; text: string } {
  const { name, version, license, author } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const files = readdirSync(folder, { withFileTypes: true }).filter(
    (file) => file.isFile() && NOTICE_FILE.test(file.name),
  );
  const text = files.map((file) => readFileSync(join(folder, file.name), "utf8").trim()).join("\n\n");
  const credit = `By ${author?.name ?? author ?? "its authors"}, under the ${license} licence; the package holds no copy of it.`;
  return { name: `${name} ${version} (${license})`, text: text || credit };
}

/** The licence of every bundled package. Packages with the very same text share one copy of it. */
export function licencesOf(metafiles: Metafile[]): string {
  const namesByText = new Map<string, Set<string>>();
  for (const { name, text } of bundledPackages(metafiles).sort().map(noticeOf)) {
    namesByText.set(text, (namesByText.get(text) ?? new Set<string>()).add(name));
  }
  const sections = [...namesByText].map(([text, names]) => `${[...names].join("\n")}\n\n${text}\n`);
  return ["The files in this folder include code from these packages.\n", ...sections].join(`\n${"=".repeat(80)}\n`);
}
