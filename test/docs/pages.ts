import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../../scripts/build/dist.ts";

const names = readdirSync(join(ROOT, "docs")).filter((name) => name.endsWith(".md"));

export const PAGES = ["README.md", ...names.map((name) => `docs/${name}`)];

export const FENCED = /^ *```(\w*).*\n([\s\S]*?)^ *```$/gm;

export const readPage = (page) => readFileSync(join(ROOT, page), "utf8");
