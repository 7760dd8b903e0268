import { expect, test } from "vitest";
import { girderLaneFactors } from "../../../src-core/beam/deck.ts";
import { barStressPerMoment } from "../../../src-core/beam/t-beam.ts";

const deck = {
  girdersAtM: [0, 1.6, 3.2, 4.8, 6.4],
  transverse: { rigidCrossBeam: {} },
  wheelTrackM: 0,
  forwardLanesAtM: [0, 3.2, 6.4],
};

test("five equal girders have Courbon's ordinates 0.6, 0.2 and −0.2", () => {
  expect(girderLaneFactors(deck, 0).forward).toEqual([0.6, 0.2, -0.2].map((factor) => expect.closeTo(factor, 12)));
});

test("unequal girders together balance a truck's weight and moment, even on the overhang", () => {
  const uneven = {
    ...deck,
    transverse: { rigidCrossBeam: { relativeStiffness: [2, 1, 1, 1, 1.5] } },
    wheelTrackM: 1.8,
    forwardLanesAtM: [0.3],
  };
  const shares = deck.girdersAtM.map((_, girder) => girderLaneFactors(uneven, girder).forward[0]);
  expect(shares.reduce((sum, share) => sum + share)).toBeCloseTo(1, 12);
  expect(shares.reduce((sum, share, i) => sum + share * deck.girdersAtM[i], 0)).toBeCloseTo(0.3, 12);
});

test("a table of ordinates is read under each wheel line", () => {
  const leverRule = {
    girdersAtM: [0, 2, 4],
    transverse: {
      ordinates: [
        [1, 0, 0],
        [0, 1, 0],
        [0, 0, 1],
      ],
    },
    wheelTrackM: 1.8,
    reverseLanesAtM: [2],
  };
  expect(girderLaneFactors(leverRule, 1).reverse[0]).toBeCloseTo(0.55, 12);
});

test.each([0.08, 0.4])("the bar stress with a %d m flange matches a section summed fibre by fibre", (flangeDepthM) => {
  const section = {
    flangeWidthM: 1.6,
    flangeDepthM,
    webWidthM: 0.2,
    effectiveDepthM: 1.2,
    steelAreaMm2: 8000,
    modularRatio: 10,
    outerBarDepthM: 1.25,
  };
  const moment = (axisM, power) => {
    let sum = 0.08 * (axisM - 1.2) ** power;
    for (let y = 0.000005; y < axisM; y += 0.00001)
      sum += 0.00001 * (y < flangeDepthM ? 1.6 : 0.2) * (axisM - y) ** power;
    return sum;
  };
  let [low, high] = [0, 1.2];
  while (high - low > 1e-8)
    [low, high] = moment((low + high) / 2, 1) > 0 ? [low, (low + high) / 2] : [(low + high) / 2, high];
  expect(barStressPerMoment(section)).toBeCloseTo((10 * (1.25 - low)) / moment(low, 2) / 1000, 6);
});
