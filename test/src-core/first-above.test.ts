import fc from "fast-check";
import { expect, test } from "vitest";
import { firstAbove } from "../../src-core/first-above.ts";

test("the search finds what a scan finds", () => {
  const property = fc.property(
    fc.array(fc.nat(9), { maxLength: 40, size: "max" }),
    fc.nat(10),
    fc.nat(1),
    (list, value, skipped) => {
      const [ascending, from] = [list.toSorted((a, b) => a - b), Math.min(skipped, list.length)];
      const found = ascending.findIndex((each, i) => i >= from && each > value);
      expect(firstAbove(ascending, value, from)).toBe(found < 0 ? list.length : found);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 1000 });
});
