import { expect, it } from "vitest";
import { table } from "../../../cli/print/layout.ts";
import { fixed, percent, significant, withBounds } from "../../../src-core/base/figures.ts";

it.each([
  [0, "0"],
  [1.2345e-9, "1.23e-9"],
  [0.012345, "0.0123"],
  [99.96, "100"],
  [-1234.5, "-1,235"],
  [999_999.9, "1,000,000"],
  [3e12, "3.00e12"],
  [null, "–"],
])("writes %s as %s", (value, text) => {
  expect(significant(value)).toBe(text);
});

it.each([
  [3, 2.9, 3.1, "3.00 (2.90 to 3.10)"],
  [3, 3, 3, "3.00"],
  [-0.004, -0.37, 0.05, "0.00 (-0.37 to 0.05)"],
  [3, 2, null, "3.00 (at least 2.00)"],
  [null, 4, null, "at least 4.00"],
  [null, null, -4, "at most -4.00"],
  [null, null, null, "–"],
])("writes the interval %s, %s, %s as %s", (value, lower, upper, text) => {
  expect(withBounds({ value, lower, upper }, fixed)).toBe(text);
});

it("never rounds a share up to certainty", () => {
  expect([0.1234, 0.99999, 1].map(percent)).toEqual(["12.3%", "over 99.9%", "100%"]);
});

it("aligns columns that hold wide characters and control codes", () => {
  const rows = [
    ["桥梁", "1"],
    ["a\x07b", "2"],
  ];
  expect(table(rows)).toEqual(["  桥梁  1", "  ab    2"]);
});
