import { expect, it } from "vitest";
import { moment, wim, withRecord } from "../assess.ts";
import { bothWays, exceed, mixedTrucks } from "./plain.ts";

const context = { ...withRecord(mixedTrucks(3000)), brief: true };
const traffic = { adtt: 3000, source: { resample: { wim } }, lanes: bothWays };
const obeying = (grossT) => ({ limit: { grossT }, violationRate: 0, response: "RELOADED" });
const lognormal = (mean) => ({ lognormal: { mean, sd: 0.1 * mean } });
const SEEDS = 16;

// Whether a second truck of the lane fits on these turns on each truck's length.
it.each([
  ["the pier of short spans", [10, 10], { moment: { atM: 10 } }, 1450],
  ["their middle reaction", [10, 10], { reaction: { support: 2 } }, 1500],
  ["the end of a span", [20], { shear: { atM: 0 } }, 1400],
  ["the middle of a span", [30], { moment: { atM: 15 } }, 11_000],
])("neither flatters %s nor claims too much, with the fewest meetings", (_, spansM, influence, resistance) => {
  const betaOf = (seed, meetings) =>
    exceed(
      { resistance: lognormal(resistance), liveEffect: { exceedance: { meetings } } },
      { bridge: { spansM, details: [{ name: "detail", influence }] }, traffic, policy: obeying(40), seed },
      context,
    ).beta;
  const converged = betaOf(SEEDS, 50_000).value;
  const betas = Array.from({ length: SEEDS }, (_, seed) => betaOf(seed, 512));
  expect(betas.reduce((sum, { value }) => sum + value, 0) / SEEDS - converged).toBeLessThan(0.04);
  expect(betas.filter(({ lower, upper }) => lower <= converged && converged <= upper).length).toBeGreaterThan(
    SEEDS - 3,
  );
});

it.each([3, 4, 6, 9])("draws no more for a bridge far beyond a β of 8, under a limit of %s t", (grossT) => {
  for (const adtt of [12, 500]) {
    const { beta, stoppedBy, ...result } = exceed(
      { resistance: lognormal(9000), deadLoad: { lineKnPerM: lognormal(30) }, modelFactors: { live: lognormal(1) } },
      { bridge: { spansM: [20], details: [moment(10)] }, traffic: { ...traffic, adtt }, policy: obeying(grossT) },
      context,
    );
    expect([beta.lower > 7.5, stoppedBy]).toEqual([true, "PRECISION"]);
    expect(result.traffic.trucks).toBeLessThan(10_000);
  }
});
