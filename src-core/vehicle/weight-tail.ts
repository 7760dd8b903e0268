import { createRecent } from "../base/recent.ts";
import { normalCdf } from "../stats/normal.ts";
import { type ExcessLaw, excessLaw, fitPareto, type ParetoFit } from "../stats/pareto-tail.ts";
import type { Fleet } from "./fleet.ts";
import type { TruckMix } from "./truck-mix.ts";
import { distributedScale, type WeightScale } from "./weight-scale.ts";

/** The trucks that a record has not yet seen: its heaviest, continued by a fitted law. */
export interface WeightTail {
  /** The heaviest recorded trucks. Each keeps its axle pattern, and draws its weight from the law. */
  vehicles: number[];
  /** The length over which a truck's weight was taken; see `feltKg`. */
  baseM: number;
  /** The felt weight above which the law holds, and the greatest that was recorded. */
  thresholdKg: number;
  greatestKg: number;
  /** No truck of the tail has a heavier axle. */
  heaviestAxleKg: number;
  /** Every law of the excess that the record makes plausible. */
  fits: ParetoFit[];
  /** This quantile of those laws, and the scales of `vehicles` under it. The mix itself has the median. */
  lawAt(quantile: number): ExcessLaw;
  scalesAt(quantile: number): TailScale[];
  /** A vehicle's place in `vehicles`, or −1. */
  places: Int16Array;
}

export interface TailScale extends WeightScale {
  /** The scale that this share of the trucks reach. */
  upperQuantile(share: number): number;
}

export type TailedMix = TruckMix & { tail?: WeightTail };

/** From a bounded tail to one slightly heavier than exponential: axles and road space rule out more. */
const SHAPES = { least: -0.3, greatest: 0.05 };
/** A record with fewer trucks, or with fewer different weights at its top, gets no tail. */
export const FEWEST_FOR_TAIL = 25;
const FEWEST_DIFFERENT = 3;
const BASES_M = [3, 5, 8, 12, 20, 32, 50, 1000];
/** An axle of the tail is at most this heavy, or this many times the heaviest recorded if that is more. */
const HEAVIEST_AXLE = { kg: 40_000, ofRecorded: 1.5 };

/** A truck's weight as the middle of a simple span feels it: one axle's on a very short span, the gross on a long one. */
export function feltKg({ firstAxle, axleKg, spacingMm }: Fleet, vehicle: number, baseM: number): number {
  const [first, end] = [firstAxle[vehicle], firstAxle[vehicle + 1]];
  const lossPerMm = 2 / (1000 * baseM);
  let most = 0;
  for (let middle = first; middle < end; middle++) {
    let kg = axleKg[middle];
    for (let axle = middle + 1, share = 1; axle < end; axle++) {
      share -= spacingMm[axle] * lossPerMm;
      kg += axleKg[axle] * Math.max(share, 0);
    }
    for (let axle = middle - 1, share = 1; axle >= first; axle--) {
      share -= spacingMm[axle + 1] * lossPerMm;
      kg += axleKg[axle] * Math.max(share, 0);
    }
    if (kg > most) most = kg;
  }
  return most;
}

/** The scale that gives a truck of `ownKg` the threshold plus an excess, given that it is at most `mostScale`. */
function tailScale(law: ExcessLaw, thresholdKg: number, ownKg: number, mostScale: number): TailScale {
  const mostExcess = mostScale * ownKg - thresholdKg;
  const beyond = law.survival(mostExcess);
  const upperQuantile = (share: number) => (thresholdKg + law.at(-Math.log(beyond + share * (1 - beyond)))) / ownKg;
  const shareFrom = (scale: number) => Math.max(law.survival(scale * ownKg - thresholdKg) - beyond, 0) / (1 - beyond);
  const draw: WeightScale["draw"] = (random) => upperQuantile(random.uniform());
  let cut: WeightScale | undefined;
  // Only fatigue's sums need the cells, and they are slow to make.
  const cells = () => {
    cut ??= distributedScale({
      isFixed: false,
      mean: 1,
      survival: shareFrom,
      fromNormal: (z) => upperQuantile(normalCdf(-z)),
      sample: draw,
    } as Parameters<typeof distributedScale>[0]);
    return cut;
  };
  return {
    draw,
    shareFrom,
    upperQuantile,
    meanExcess(scale) {
      const wanted = scale * ownKg - thresholdKg;
      const from = Math.min(Math.max(wanted, 0), mostExcess);
      const within = law.meanAbove(from) - law.meanAbove(mostExcess) - beyond * (mostExcess - from);
      return (Math.max(within, 0) / (1 - beyond) + Math.max(-wanted, 0)) / ownKg;
    },
    high: upperQuantile(0.002),
    get cellScale() {
      return cells().cellScale;
    },
    get shareFromCell() {
      return cells().shareFromCell;
    },
    cellOf: (scale) => cells().cellOf(scale),
  };
}

function fitTail(fleet: Fleet, baseM: number, maxWeightT = Infinity): WeightTail | null {
  if (fleet.count < FEWEST_FOR_TAIL) return null;
  const felt = Float64Array.from({ length: fleet.count }, (_, vehicle) => feltKg(fleet, vehicle, baseM));
  const rising = felt.toSorted();
  const thresholdKg = rising[fleet.count - 1 - Math.round(Math.sqrt(fleet.count))];
  const vehicles: number[] = [];
  for (let vehicle = 0; vehicle < fleet.count; vehicle++) if (felt[vehicle] > thresholdKg) vehicles.push(vehicle);
  const excesses = Float64Array.from(vehicles, (vehicle) => felt[vehicle] - thresholdKg);
  if (new Set(excesses).size < FEWEST_DIFFERENT) return null;

  const fits = fitPareto(excesses, SHAPES);
  const axlesOf = (vehicle: number) => fleet.axleKg.subarray(fleet.firstAxle[vehicle], fleet.firstAxle[vehicle + 1]);
  const topAxles = vehicles.map((vehicle) => Math.max(...axlesOf(vehicle)));
  const heaviestAxleKg = Math.max(HEAVIEST_AXLE.kg, HEAVIEST_AXLE.ofRecorded * Math.max(...topAxles));
  // A recorded truck was possible, whatever the stated maximum.
  const mostScales = vehicles.map((vehicle, at) =>
    Math.max(Math.min(heaviestAxleKg / topAxles[at], (1000 * maxWeightT) / fleet.grossKg[vehicle]), 1),
  );
  const known = new Map<number, { law: ExcessLaw; scales: TailScale[] }>();
  function under(quantile: number) {
    const law = known.get(quantile)?.law ?? excessLaw(fits, quantile);
    const found = known.get(quantile) ?? {
      law,
      scales: vehicles.map((vehicle, at) => tailScale(law, thresholdKg, felt[vehicle], mostScales[at])),
    };
    known.set(quantile, found);
    return found;
  }
  const places = new Int16Array(fleet.count).fill(-1);
  for (const [at, vehicle] of vehicles.entries()) places[vehicle] = at;
  return {
    ...{ vehicles, places, baseM, thresholdKg, greatestKg: rising[fleet.count - 1], heaviestAxleKg, fits },
    lawAt: (quantile) => under(quantile).law,
    scalesAt: (quantile) => under(quantile).scales,
  };
}

/** The mix, with its tail's trucks under the median of the plausible laws. */
function withMedianLaw(mix: TruckMix, tail: WeightTail): TailedMix {
  const [scales, { places }] = [tail.scalesAt(0.5), tail];
  return {
    ...mix,
    tail,
    scaleOf: (vehicle) => (places[vehicle] < 0 ? mix.scaleOf(vehicle) : scales[places[vehicle]]),
    drawTrucks(random, stream, from, to) {
      mix.drawTrucks(random, stream, from, to);
      for (let truck = from; truck < to; truck++) {
        const at = places[stream.vehicle[truck]];
        if (at >= 0) stream.scale[truck] = scales[at].draw(random);
      }
    },
    heaviestKg: Math.max(
      mix.heaviestKg,
      ...tail.vehicles.map((vehicle, at) => mix.fleet.grossKg[vehicle] * scales[at].high),
    ),
  };
}

const recentTails = createRecent<TailedMix>(4e6, ({ fleet }) => Math.max(fleet.count, 5e4));

/**
 * A record's mix, whose top √n trucks draw their weight from a generalised Pareto law. What is fitted is the weight
 * that a span of about `baseM` feels, since on a short one an axle group drives the effect. Without enough different
 * trucks the mix comes back as it is, with no `tail`.
 */
export function withWeightTail(
  mix: TruckMix,
  { baseM, maxWeightT }: { baseM: number; maxWeightT?: number },
): TailedMix {
  // Few lengths, so that the bridges of an inventory share their fits.
  const [base] = BASES_M.filter(
    (each, at) =>
      baseM <= Math.sqrt(each * Math.min(BASES_M[at + 1] ?? Infinity, 2 * each)) || at === BASES_M.length - 1,
  );
  return recentTails(mix, `${base} ${maxWeightT}`, () => {
    const tail = fitTail(mix.fleet, base, maxWeightT);
    return tail ? withMedianLaw(mix, tail) : mix;
  });
}
