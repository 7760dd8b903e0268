import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, it } from "vitest";
import { ROOT } from "../../scripts/build/dist.ts";
import { FENCED, PAGES, readPage } from "./pages.ts";

const proseOf = (page) => readPage(page).replace(FENCED, "");

const linksOf = (page) =>
  [
    ...proseOf(page)
      .replace(/`[^`\n]*`/g, "")
      .matchAll(/\]\(([^)\s]+)/g),
  ]
    .map(([, target]) => decodeURI(target))
    .filter((target) => !/^[a-z]+:/.test(target));

/** As GitHub names them. */
const anchorsOf = (page) =>
  [...proseOf(page).matchAll(/^#+ (.*)$/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  );

function isBroken(page, link) {
  const [file, anchor] = link.split("#");
  const target = file === "" ? page : join(dirname(page), file);
  return !existsSync(join(ROOT, target)) || (anchor && target.endsWith(".md") && !anchorsOf(target).includes(anchor));
}

it.each(PAGES)("has no broken link in %s", (page) => {
  expect(linksOf(page).filter((link) => isBroken(page, link))).toEqual([]);
});

it("links to every page from the README", () => {
  const linked = linksOf("README.md").map((link) => link.split("#")[0]);
  expect(PAGES.filter((page) => page !== "README.md" && !linked.includes(page))).toEqual([]);
});
