import fc from "fast-check";
import { expect, test } from "vitest";
import { NumberBuffer } from "../../../src-core/history/buffer.ts";
import { Rainflow } from "../../../src-core/history/rainflow.ts";
import { astmCycles } from "./plain.ts";

function tally(pairs) {
  const cycles = {};
  for (const [range, count] of pairs) cycles[range] = (cycles[range] ?? 0) + count;
  return cycles;
}

/** Counts each stretch on its own, then joins their residues. */
function countJoined(stretches) {
  const [closed, halves] = [new NumberBuffer(), new NumberBuffer()];
  const joined = new Rainflow([stretches[0][0]]);
  for (const stretch of stretches) {
    const own = new Rainflow([stretch[0]]);
    own.count(Float64Array.from(stretch), 1, stretch.length, closed);
    joined.count(own.residue.values, 0, own.residue.length, closed);
  }
  joined.halfCycles(halves);
  return tally([...closed.toArray().map((range) => [range, 1]), ...halves.toArray().map((range) => [range, 0.5])]);
}

test.each([
  ["the standard's example", [-2, 1, -3, 5, -1, 3, -4, 4, -2], { 3: 0.5, 4: 1.5, 6: 0.5, 8: 1, 9: 0.5 }],
  ["plateaus", [0, 80, 80, 0, 0, 80, 80, 0], { 80: 2 }],
  ["one peak", [0, 100, 0], { 100: 1 }],
  ["two trucks as one history", [0, 60, -20, 0, 0, 100, -30, 0], { 30: 0.5, 60: 0.5, 80: 0.5, 120: 0.5, 130: 0.5 }],
  ["no load", [0, 0], {}],
])("rainflow counts %s", (_, history, cycles) => {
  expect(countJoined([history])).toEqual(cycles);
});

test("any cut of any history gives the three-point rule's count of the whole", () => {
  const stretches = fc.array(fc.array(fc.integer({ min: -8, max: 8 }), { minLength: 1, maxLength: 30 }), {
    minLength: 1,
    maxLength: 5,
  });
  const property = fc.property(
    stretches,
    (cut) => void expect(countJoined(cut)).toEqual(tally(astmCycles(cut.flat()))),
  );
  fc.assert(property, { seed: 1, numRuns: 1000 });
});
