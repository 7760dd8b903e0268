import { expect, it } from "vitest";
import { createDistribution } from "../../../../src-core/stats/distribution.ts";
import { drawSlice, greatestSpread, sliceSpreads } from "../../../../src-core/strength/exceedance/1-trucks/slices.ts";
import { fleetOfVehicles } from "../../../../src-core/vehicle/fleet.ts";
import { distributedScale } from "../../../../src-core/vehicle/weight-scale.ts";

const BANDS = 24;
const fleet = fleetOfVehicles([{ axlesKg: [1000], spacingsM: [] }]);
const peaks = Float32Array.of(1);

it.each([
  { gamma: { mean: 30, sd: 10 } },
  { lognormal: { mean: 30, sd: 6 } },
  { normal: { mean: 30, sd: 3 } },
  { gumbel: { mean: 30, sd: 4 } },
  { uniform: { min: 20, max: 40 } },
])("draws weights with the mean of their law, however wide the bands: %j", (given) => {
  const law = distributedScale(createDistribution(given));
  const spreads = [{ vehicle: 0, law, share: 1, from: 0, to: Infinity, violates: false, ownScale: null }];
  const banding = { width: greatestSpread(spreads, peaks) / BANDS, bands: BANDS, kinds: BANDS, layoutOf: [0] };
  const drawn = {};
  let mean = 0;
  for (const slices of sliceSpreads(spreads, peaks, fleet, banding, new Float64Array(4 * BANDS))) {
    slices?.running.forEach((upTo, at, running) => {
      const share = upTo - (running[at - 1] ?? 0);
      for (let place = 0.0025; place < 1; place += 0.005) {
        drawSlice(slices, (upTo - share / 2) / running.at(-1), place, drawn);
        mean += 0.005 * share * drawn.scale;
      }
    });
  }
  expect(Math.abs(mean / 30 - 1)).toBeLessThan(5e-4);
});
