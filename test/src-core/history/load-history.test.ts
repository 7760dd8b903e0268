import fc from "fast-check";
import { expect, test } from "vitest";
import { resolveDetails } from "../../../src-core/beam/details.ts";
import { NumberBuffer } from "../../../src-core/history/buffer.ts";
import { createExtremes } from "../../../src-core/history/extremes.ts";
import { appendHistory, appendStretch } from "../../../src-core/history/load-history.ts";
import { loadDetails } from "../../../src-core/history/loaded-detail.ts";
import { Platoons } from "../../../src-core/history/platoons.ts";
import { fleetOfVehicles } from "../../../src-core/traffic/fleet.ts";
import { TruckStream } from "../../../src-core/traffic/truck-stream.ts";
import { syntheticTrucks } from "../scenarios.ts";
import { powerSum, steppedHistory } from "./plain.ts";

const between = (min, max) => fc.integer({ min: 100 * min, max: 100 * max }).map((n) => n / 100);
const LANES = [
  { reverse: false, lane: 1 },
  { reverse: true, lane: 1 },
];

function detailOf(spansM, influence, factors = [1, 1]) {
  const laneFactors = { forward: [factors[0]], reverse: [factors[1]] };
  return resolveDetails({ spansM, details: [{ name: "detail", influence, laneFactors, dynamicFactor: 1.1 }] })[0];
}

const details = fc
  .tuple(
    fc.array(between(3, 40), { minLength: 1, maxLength: 4 }),
    between(0, 1),
    fc.nat(3),
    fc.tuple(between(0.2, 1), fc.constantFrom(-0.3, 0, 0.4, 1)),
  )
  .map(([spansM, part, kind, factors]) => {
    const lengthM = spansM.reduce((sum, span) => sum + span);
    const atM = part * lengthM;
    const table = { xM: [0.1 * atM, atM, atM, lengthM], ordinates: [0.3, 2, -0.5, 0.2] };
    const reaction = { support: 1 + Math.round(part * spansM.length) };
    return detailOf(spansM, [{ moment: { atM } }, { shear: { atM } }, { reaction }, { table }][kind], factors);
  });

const trucks = fc
  .array(
    fc.record({
      timeS: between(0, 12),
      axles: fc.array(fc.tuple(fc.integer({ min: 1000, max: 14_000 }), between(0.8, 9)), {
        minLength: 1,
        maxLength: 6,
      }),
      reverse: fc.boolean(),
      speedKmh: fc.integer({ min: 30, max: 110 }),
    }),
    { minLength: 1, maxLength: 6 },
  )
  .map((list) =>
    list.map(({ axles, ...truck }) => ({
      ...truck,
      axlesKg: axles.map(([kg]) => kg),
      spacingsM: axles.slice(1).map(([, m]) => m),
    })),
  )
  .map((list) => list.sort((a, b) => a.timeS - b.timeS));

function loadingOf(list, replay) {
  const stream = new TruckStream();
  // Half the weight at twice the scale, so that scaling is exercised too.
  const fleet = fleetOfVehicles(list.map((truck) => ({ ...truck, axlesKg: truck.axlesKg.map((kg) => kg / 2) })));
  for (const [i, { timeS, reverse, speedKmh }] of list.entries())
    stream.push(timeS, i, 2, Number(reverse), speedKmh / 3.6);
  return { stream, fleet, lanes: LANES, replay };
}

function exactHistory(detail, list, replay = null) {
  const loading = loadingOf(list, replay);
  const [platoons, out] = [new Platoons(), new NumberBuffer()];
  platoons.find(loading.stream, loading.fleet.wheelbaseM, detail.line.lengthM);
  appendHistory(loadDetails([detail], loading)[0], loading.stream, platoons, 0, platoons.count, out);
  return [0, ...out.toArray()];
}

const extremes = (history) => [history.reduce((a, b) => Math.max(a, b)), history.reduce((a, b) => Math.min(a, b))];

function expectSameHistory(exact, stepped) {
  const [max, min] = extremes(stepped);
  const scale = Math.max(max - min, 1e-3);
  expect(Math.abs(extremes(exact)[0] - max) / scale).toBeLessThan(2e-4);
  expect(Math.abs(extremes(exact)[1] - min) / scale).toBeLessThan(2e-4);
  for (const slope of [1, 5]) {
    expect(Math.abs(powerSum(exact, slope) - powerSum(stepped, slope))).toBeLessThan(
      1e-3 * (powerSum(stepped, slope) + scale ** slope),
    );
  }
}

test("the exact history has the extremes and cycles of a finely stepped one, with crossings kept or not", () => {
  const property = fc.property(details, trucks, fc.constantFrom(null, {}), (detail, list, replay) => {
    expectSameHistory(exactHistory(detail, list, replay), steppedHistory(detail, list, 0.001));
  });
  fc.assert(property, { seed: 1, numRuns: 120 });
});

test("both sides of a shear jump count", () => {
  const axle = { timeS: 0, axlesKg: [10_000], spacingsM: [], reverse: false, speedKmh: 72 };
  expect(exactHistory(detailOf([20], { shear: { atM: 5 } }), [axle])).toEqual(
    [0, -0.25, 0.75, 0].map((ordinate) => expect.closeTo(ordinate * 98.1 * 1.1, 9)),
  );
});

test("axles that jump at the same instant leave no state between", () => {
  const axle = { axlesKg: [10_000], spacingsM: [], speedKmh: 72 };
  const oneLeavesAsOneEnters = [
    { ...axle, timeS: 0, reverse: true },
    { ...axle, timeS: 1, reverse: false },
  ];
  const history = exactHistory(detailOf([20], { reaction: { support: 1 } }), oneLeavesAsOneEnters);
  expect(powerSum(history, 1)).toBeCloseTo(98.1 * 1.1, 9);
});

test("a bridge that is never empty gathers no error, even when its crossings overflow the scratch space", () => {
  const detail = detailOf([40, 60, 40], { moment: { atM: 70 } });
  const list = syntheticTrucks(30_000, { meanGapS: 0.6 });
  const [kept, rebuilt] = [exactHistory(detail, list), exactHistory(detail, list, {})];
  expect(rebuilt.length).toBe(kept.length);
  expect(rebuilt.every((point, i) => point === kept[i])).toBe(true);
  const fresh = exactHistory(detail, list.slice(-200));
  expect(kept.slice(-500)).toEqual(fresh.slice(-500).map((point) => expect.closeTo(point, 5)));
});

test("skipping platoons that cannot beat the extremes changes nothing", () => {
  const property = fc.property(details, fc.nat(1000), (detail, seed) => {
    const list = syntheticTrucks(300, { seed, meanGapS: 6 });
    const [max, min] = extremes(exactHistory(detail, list));
    const loading = loadingOf(list, seed % 2 === 0 ? null : {});
    expect(createExtremes([detail], loading)(loading.stream)).toEqual({
      max: [expect.closeTo(max, 8)],
      min: [expect.closeTo(min, 8)],
    });
  });
  fc.assert(property, { seed: 2, numRuns: 100 });
});

test("copying lone trucks' cycles gives the count and the extremes of the whole traced history", () => {
  let copied = 0;
  const property = fc.property(details, fc.nat(1000), (detail, seed) => {
    const list = syntheticTrucks(200, { seed, meanGapS: 15 });
    const traced = exactHistory(detail, list);
    const loading = loadingOf(list, null);
    const [loaded] = loadDetails([detail], loading);
    const [platoons, stretch] = [new Platoons(), { points: new NumberBuffer(), ranges: new NumberBuffer() }];
    const kept = () => [0, ...stretch.points.toArray()];
    platoons.find(loading.stream, loading.fleet.wheelbaseM, detail.line.lengthM);
    for (let from = 0; from < platoons.count; from += 10) {
      const [max, min] = extremes(kept());
      appendStretch(loaded, loading.stream, platoons, from, Math.min(from + 10, platoons.count), max - min, stretch);
    }
    copied += stretch.ranges.length;
    expect(extremes(kept())).toEqual(extremes(traced).map((extreme) => expect.closeTo(extreme, 8)));
    for (const slope of [1, 3]) {
      const sum = stretch.ranges.toArray().reduce((total, range) => total + range ** slope, powerSum(kept(), slope));
      expect(Math.abs(sum - powerSum(traced, slope))).toBeLessThanOrEqual(1e-9 * sum);
    }
  });
  fc.assert(property, { seed: 3, numRuns: 100 });
  expect(copied).toBeGreaterThan(1000);
});
