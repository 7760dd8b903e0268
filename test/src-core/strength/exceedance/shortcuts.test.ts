// One sample of meetings serves other flows, other laws of the tail and other spans. Each is held to an answer without it.
import { describe, expect, it } from "vitest";
import { excessLaw, fitPareto } from "../../../../src-core/stats/pareto-tail.ts";
import { mentions, moment, normal, wim, withRecord } from "../assess.ts";
import { bothWays, exceed, expectBeta, mixedTrucks, PER_TONNE, pairs, pairsPerYear, plainBeta } from "./plain.ts";

const mixed = { ...withRecord(mixedTrucks(3000)), brief: true };
const resample = { resample: { wim } };
const obeyed = { limit: { grossT: 40 }, violationRate: 0, response: "RELOADED" };
const lognormal = (mean) => ({ lognormal: { mean, sd: 0.1 * mean } });
const halfWidthOf = ({ value, lower }) => value - lower;

function expectSame(first, second) {
  expect(Math.max(halfWidthOf(first), halfWidthOf(second))).toBeLessThan(0.06);
  expect(Math.abs(first.value - second.value)).toBeLessThan(Math.hypot(halfWidthOf(first), halfWidthOf(second)));
}

describe("meetings drawn at a standard flow", () => {
  it.each([30, 500, 1300, 4900])("give direct integration's β for pairs at %s trucks a day", (adtt) => {
    const resistance = normal(4900, 250);
    const exact = plainBeta((effect) => 50 * (adtt / 2000) ** 2 * pairsPerYear(effect), resistance, 0.1);
    expectBeta(exceed({ resistance }, { traffic: { ...pairs, adtt } }, { brief: true }), exact, 0.005);
  });

  // A gamma headway with a CoV of 1 is the same stream, and is drawn at its own flow.
  it.each([60, 2800, 3200, 14_000])(
    "give the β of those drawn at %s trucks a day, where files of trucks govern",
    (adtt) => {
      const [weighed, drawn] = [{ model: "POISSON" }, { model: "GAMMA", cov: 1 }].map(
        (headway) =>
          exceed(
            { resistance: lognormal(22_000) },
            {
              bridge: { spansM: [50], details: [moment(25)] },
              traffic: { adtt, source: resample, lanes: bothWays, headway },
              policy: obeyed,
              precision: { betaHalfWidth: 0.03 },
            },
            mixed,
          ).beta,
      );
      expect(weighed.value).not.toBe(drawn.value);
      expectSame(weighed, drawn);
    },
  );
});

it("finds β under each bound of the tail as direct integration of pairs does", () => {
  const [count, tailCount, adtt] = [2500, 50, 20_000];
  // Four axles at one place, since the tail holds each to 40 t.
  const weightsT = Array.from({ length: count }, (_, truck) => 20 - 4 * Math.log((truck + 0.5) / count));
  const record = withRecord(weightsT.map((weightT) => [0, new Array(4).fill(250 * weightT), [1, 1, 1]]));
  const thresholdT = weightsT[tailCount];
  const excessesT = Float64Array.from(weightsT.slice(0, tailCount), (weightT) => weightT - thresholdT);
  const fits = fitPareto(excessesT, { least: -0.3, greatest: 0.05 });
  const resistance = normal(7000, 500);

  function betaUnder(quantile) {
    const law = excessLaw(fits, quantile);
    const trucks = [
      ...Array.from({ length: 49 }, (_, at) => ({ weightT: weightsT[tailCount + 50 * at + 25], share: 50 / count })),
      ...Array.from({ length: 200 }, (_, at) => ({
        weightT: Math.min(thresholdT + law.at(0.1 * (at + 0.5)), 160),
        share: (tailCount / count) * Math.exp(-0.1 * at) * -Math.expm1(-0.1),
      })),
    ];
    const [perS, halfCrossingS] = [adtt / 2 / 86_400, 10 / (80 / 3.6)];
    function passes(effect) {
      const levelT = effect / PER_TONNE;
      let rate = 0;
      for (const first of trucks) {
        if (first.weightT > levelT) rate += 2 * perS * first.share;
        for (const second of first.weightT > levelT ? [] : trucks) {
          const within =
            1 - (levelT - Math.max(first.weightT, second.weightT)) / Math.min(first.weightT, second.weightT);
          if (within > 0 && second.weightT <= levelT)
            rate += perS * perS * 2 * halfCrossingS * first.share * second.share * within;
        }
      }
      return 50 * 365 * 86_400 * rate;
    }
    return plainBeta(passes, resistance, 0.15);
  }

  const traffic = { ...pairs, adtt, source: resample, headway: { model: "POISSON", minGapM: 30 } };
  const { betaRecord, governingEvent } = exceed({ resistance }, { traffic }, { ...record, brief: true });
  expect(governingEvent.severalTrucksShare).toBeGreaterThan(0.5);
  expect(Math.abs(betaRecord.value - betaUnder(0.5))).toBeLessThan(0.03);
  expect(Math.abs(betaRecord.upper - betaUnder(0.025))).toBeLessThan(0.05);
  expect(Math.abs(betaRecord.lower - betaUnder(0.975))).toBeLessThan(0.08);
  expect(betaRecord.value - betaRecord.lower).toBeGreaterThan(1);
});

describe("traffic read between two standard spans", () => {
  const pier = (spanM) => ({ spansM: [spanM, spanM], details: [moment(spanM)] });
  const shear = (spanM) => ({ spansM: [spanM], details: [{ name: "end", influence: { shear: { atM: 0 } } }] });
  const middle = (spanM) => ({ spansM: [spanM], details: [moment(spanM / 2)] });
  const on = (bridge, resistance, spanStep, more) =>
    exceed(
      { resistance: lognormal(resistance), liveEffect: { exceedance: { spanStep } } },
      {
        bridge,
        traffic: { adtt: 800, source: resample, lanes: bothWays, ...more },
        policy: obeyed,
        precision: { betaHalfWidth: 0.035 },
      },
      mixed,
    );

  // Each span lies half-way between two standard ones, where the error is greatest.
  it.each([
    ["bending on a short span", middle(7.1), 1600],
    ["shear", shear(14.7), 1150],
    ["a pier", pier(21.1), 3600],
    ["a jam", middle(63.1), 38_000, { jams: { preset: "QUEUE" } }],
  ])("gives the bridge's own β for %s", (_, bridge, resistance, more) => {
    const [read, own] = [0.2, 0].map((step) => on(bridge, resistance, step, more));
    expect(read.beta.value).not.toBe(own.beta.value);
    expectSame(read.beta, own.beta);
    expect(read.details[0].medianLiveEffect / own.details[0].medianLiveEffect).toBeCloseTo(1, 1.5);
    expect(read.assumptions).toEqual(mentions("read between those on like bridges"));
  });

  it("is the bridge's own on a standard span", () => {
    const [read, own] = [0.2, 0].map((step) => on(middle(40), 16_000, step));
    expectSame(read.beta, own.beta);
    expect(read.assumptions).toEqual(own.assumptions);
  });
});
