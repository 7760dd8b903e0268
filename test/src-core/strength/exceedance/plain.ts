// Traffic whose exceedance rates are known without the engine, and β from such rates by plain integration.
import { expect } from "vitest";
import { normalPdf, normalQuantile } from "../../../../src-core/stats/normal.ts";
import { Random } from "../../../../src-core/stats/random.ts";
import { assess, normal, overNormal, pointLoads } from "../assess.ts";

/** The effect of a tonne, and of the dead load, at the middle of the default span. */
export const [PER_TONNE, DEAD] = [5 * 9.81, 500];

export const exceed = (strength, setting, context) =>
  assess({ years: 50, liveEffect: { exceedance: {} }, ...strength }, setting, context);

export const lane = (direction, number, share, speedKmh = 80) => ({ direction, lane: number, share, speedKmh });
export const bothWays = [lane("FORWARD", 1, 0.5), lane("REVERSE", 1, 0.5)];

export const SCALE_T = (3 * Math.sqrt(6)) / Math.PI;
export const lone = pointLoads({ gumbel: { mean: 20, sd: 3 } }, 1000);
/** The share of those trucks that weigh more. */
export const heavierThan = (weightT) => -Math.expm1(-Math.exp(-(weightT - 20) / SCALE_T - 0.5772157));
export const lonePerYear = (effect) => 365_000 * heavierThan(effect / PER_TONNE);

/** Point loads in two lanes, which meet only side by side. */
export const pairs = { ...pointLoads(normal(30, 4), 2000), lanes: bothWays };

/**
 * A pair peaks as the heavier is at mid-span, when the lighter's effect has fallen evenly with its distance from there.
 * So it passes a level that neither does alone if they arrive within a known time of each other.
 */
export function pairsPerYear(effect) {
  const [levelT, perS, halfCrossingS, step] = [effect / PER_TONNE, 1000 / 86_400, 10 / (80 / 3.6), 0.1];
  let [meeting, alone] = [0, 0];
  for (let z = -6; z < 8; z += step) {
    const heavier = 30 + 4 * z;
    if (heavier > levelT) alone += step * normalPdf(z);
    for (let other = z; heavier <= levelT && other > -6; other -= step) {
      const within = Math.max(1 - (levelT - heavier) / (30 + 4 * other), 0);
      if (within === 0) break;
      meeting += (other === z ? 1 : 2) * step * step * normalPdf(z) * normalPdf(other) * within;
    }
  }
  return 365 * 86_400 * (2 * perS * alone + perS * perS * 2 * halfCrossingS * meeting);
}

export const anyOf = (passes) => -Math.expm1(-passes);
export const betaOf = (pf) => -normalQuantile(pf);

/** `passes` gives the mean number of times in the period that an effect is passed. */
export const plainBeta = (passes, { normal: { mean, sd } }, step = 0.02) =>
  betaOf(overNormal((z) => anyOf(passes(mean + sd * z - DEAD)), step));

/** Within twice the interval's half-width, which must itself be narrow. */
export function expectBeta({ beta }, exact, slack = 0) {
  expect(beta.upper - beta.lower).toBeLessThan(0.05);
  expect(Math.abs(beta.value - exact)).toBeLessThan(beta.upper - beta.lower + slack);
}

export const codesOf = ({ verdict }) => verdict.doubts.map(({ code }) => code);

/** Trucks of one axle whose weights are evenly spread quantiles of 20 t plus an exponential with a mean of 4 t. */
export const exponentialTrucks = (count) =>
  Array.from({ length: count }, (_, truck) => [0, [20_000 - 4000 * Math.log((truck + 0.5) / count)]]);

const LAYOUTS = [
  { share: 0.3, grossT: 14, axles: [0.35, 0.65], spacingsMm: [4200] },
  { share: 0.15, grossT: 26, axles: [0.24, 0.38, 0.38], spacingsMm: [3900, 1350] },
  { share: 0.25, grossT: 40, axles: [0.16, 0.16, 0.34, 0.34], spacingsMm: [1900, 4400, 1400] },
  { share: 0.3, grossT: 38, axles: [0.16, 0.27, 0.19, 0.19, 0.19], spacingsMm: [3600, 6000, 1300, 1300] },
];

/** Synthetic trucks of two to five axles, no two alike, as `withRecord` takes them. */
export function mixedTrucks(count) {
  const random = new Random(1, "mixed trucks", 0);
  return Array.from({ length: count }, () => {
    let left = random.coarse();
    const { grossT, axles, spacingsMm } = LAYOUTS.find(({ share }) => {
      left -= share;
      return left < 1e-9;
    });
    const [kg, stretch] = [1000 * grossT * Math.exp(0.25 * random.normal()), 0.8 + 0.4 * random.coarse()];
    return [0, axles.map((share) => share * kg), spacingsMm.map((mm) => (mm > 2000 ? stretch * mm : mm))];
  });
}
