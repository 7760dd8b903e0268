import { expect, it } from "vitest";
import { normalCdf, normalQuantile } from "../../../src-core/stats/normal.ts";
import { assess, moment, normal, overNormal } from "./assess.ts";

const SEEDS = 200;

/** The resistance whose margin over the default loads, with an sd of 125, fails with this probability. */
const resistanceFor = (pf) => normal(1500 - 125 * normalQuantile(pf), 100);

const oneMode = (pf) => ({ pf, details: [moment(10, { resistance: resistanceFor(pf) })] });

/** Two girders, each with its own resistance, under the same live effect. */
function twoModes(pf) {
  const resistances = [0.6, 0.4].map((share) => resistanceFor(share * pf));
  const exact = overNormal((z) => {
    const [a, b] = resistances.map((each) => normalCdf((1500 + 75 * z - each.normal.mean) / 100));
    return a + b - a * b;
  });
  return { pf: exact, details: resistances.map((resistance, i) => moment(10, { name: `girder ${i}`, resistance })) };
}

it.each([
  ["counting", "one mode", oneMode(1e-4), "CRUDE", { samples: 1e6 }],
  ["counting", "two modes", twoModes(1e-4), "CRUDE", { samples: 1e6 }],
  ["importance sampling", "one mode", oneMode(1e-9), "IMPORTANCE", {}],
  ["importance sampling", "two modes", twoModes(1e-9), "IMPORTANCE", {}],
])(
  "by %s, the interval covers the Pf of %s for 91 to 99 seeds in 100",
  (_method, _modes, { pf, details }, estimator, precision) => {
    let covered = 0;
    for (let seed = 1; seed <= SEEDS; seed++) {
      const found = assess({ estimator }, { seed, precision, bridge: { spansM: [20], details } }).pf;
      if (found.lower <= pf && pf <= found.upper) covered++;
    }
    expect(covered / SEEDS).toBeGreaterThanOrEqual(0.91);
    expect(covered / SEEDS).toBeLessThanOrEqual(0.99);
  },
);
