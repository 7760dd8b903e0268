import { writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder } from "../functions/scratch.ts";
import { findChromium } from "./browser.ts";

test("the browser comes from CHROMIUM, or else from PATH", () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, "chromium-browser"), "");
  const PATH = [scratchFolder(), folder].join(delimiter);
  expect(findChromium({ PATH })).toBe(join(folder, "chromium-browser"));
  expect(findChromium({ PATH, CHROMIUM: "/opt/chrome" })).toBe("/opt/chrome");
});

test("with no browser the tests are skipped, but in CI they fail", () => {
  const PATH = scratchFolder();
  expect(findChromium({ PATH })).toBeNull();
  expect(() => findChromium({ PATH, CI: "true" })).toThrow("CI must run the browser tests");
});
