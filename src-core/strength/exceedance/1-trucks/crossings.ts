import { createRecent } from "../../../base/recent.ts";
import type { Population } from "../../../policy/population.ts";
import { columnsOf } from "../../../vehicle/mix-columns.ts";
import type { TruckMix } from "../../../vehicle/truck-mix.ts";
import { multipliedScale, type WeightScale } from "../../../vehicle/weight-scale.ts";
import type { TailedMix } from "../../../vehicle/weight-tail.ts";

/** A quantile of the laws that a weight tail may have, in years when trucks are `weightFactor` times as heavy. */
export interface TailLaw {
  quantile: number;
  weightFactor: number;
}

/** A lane's trucks under a policy, with one of the laws that its weight tail may have. */
export interface LaneTrucks {
  population: Population;
  /** Null for the mix's own law. */
  tail: TailLaw | null;
}

/** The crossings that a population makes at one certain scale each, as columns. Shares are of all its crossings. */
export interface FixedCrossings {
  count: number;
  vehicle: Int32Array;
  scale: Float32Array;
  share: Float32Array;
  violates: Uint8Array;
}

/** The crossings of one vehicle whose scale is random, between two scales. */
export interface Spread {
  vehicle: number;
  law: WeightScale;
  /** Of all crossings, if the whole law were counted. */
  share: number;
  from: number;
  to: number;
  violates: boolean;
}

/** One crossing, as drawn. */
export interface Drawn {
  vehicle: number;
  scale: number;
  /** The share of its vehicle's law that is heavier; 0 if its scale is certain. */
  rarer: number;
  violates: boolean;
}

/** A crossing's scale had the weight tail another law. It keeps to its side of the limit. */
export function scaleUnder({ quantile, weightFactor }: TailLaw, { mix, enforcement }: Population, drawn: Drawn) {
  const { vehicle, scale, rarer, violates } = drawn;
  const { tail } = mix as TailedMix;
  if (rarer === 0 || !tail || tail.places[vehicle] < 0) return scale;
  const other = weightFactor * tail.scalesAt(quantile)[tail.places[vehicle]].upperQuantile(rarer);
  const limit = enforcement?.overFrom[vehicle] ?? Infinity;
  return violates ? Math.max(other, limit) : Math.min(other, limit);
}

const recentFixed = createRecent<FixedCrossings>(4e6, ({ count }) => count + 1000);

export function fixedCrossings(population: Population): FixedCrossings {
  return recentFixed(population, "", () => {
    const { mix, enforcement, crossingsPerTruck } = population;
    const { share, fixedScale } = columnsOf(mix);
    const most = (enforcement ? 2 : 1) * share.length;
    const [vehicles, scales] = [new Int32Array(most), new Float32Array(most)];
    const [shares, violates] = [new Float32Array(most), new Uint8Array(most)];
    let count = 0;
    function add(vehicle: number, scale: number, crossings: number, isOver: boolean) {
      if (!(crossings * share[vehicle] > 0)) return;
      vehicles[count] = vehicle;
      scales[count] = scale;
      violates[count] = +isOver;
      shares[count++] = (crossings * share[vehicle]) / crossingsPerTruck;
    }
    for (let vehicle = 0; vehicle < share.length; vehicle++) {
      const scale = fixedScale[vehicle];
      if (enforcement) add(vehicle, enforcement.atLimit[vehicle], enforcement.reloadedTrips[vehicle], false);
      if (!(scale > 0)) continue;
      if (enforcement && scale >= enforcement.overFrom[vehicle]) add(vehicle, scale, enforcement.violationRate, true);
      else add(vehicle, scale, 1 - (enforcement?.raised?.loadedShare[vehicle] ?? 0), false);
    }
    const used = { vehicle: vehicles.slice(0, count), scale: scales.slice(0, count), share: shares.slice(0, count) };
    return { count, ...used, violates: violates.slice(0, count) };
  });
}

interface RandomVehicle {
  vehicle: number;
  law: WeightScale;
  share: number;
}

const recentRandom = createRecent<RandomVehicle[]>(1e6, (vehicles) => vehicles.length + 100);

/** The vehicles whose scale is random, before any policy. */
function randomVehicles(mix: TruckMix, tail: LaneTrucks["tail"]): RandomVehicle[] {
  return recentRandom(mix, JSON.stringify(tail), () => {
    const { share, fixedScale } = columnsOf(mix);
    const fitted = (mix as TailedMix).tail;
    const laws = new Map<number, WeightScale>();
    if (tail && fitted) {
      for (const [at, law] of fitted.scalesAt(tail.quantile).entries())
        laws.set(fitted.vehicles[at], tail.weightFactor === 1 ? law : multipliedScale(law, tail.weightFactor));
    }
    const vehicles: RandomVehicle[] = [];
    for (let vehicle = 0; vehicle < share.length; vehicle++) {
      if (fixedScale[vehicle] > 0 || !(share[vehicle] > 0)) continue;
      vehicles.push({ vehicle, law: laws.get(vehicle) ?? mix.scaleOf(vehicle), share: share[vehicle] });
    }
    return vehicles;
  });
}

const MOST_APART = 2000;
const ALIKE = { effect: 0.004, limit: 0.02 };

/** A jittered record has a law for every truck. Those with much the same effect and limit are taken together. */
function merged(vehicles: RandomVehicle[], peaks: Float32Array, { enforcement }: Population): RandomVehicle[] {
  if (vehicles.length <= MOST_APART) return vehicles;
  const groups = new Map<WeightScale, Map<number, RandomVehicle>>();
  for (const each of vehicles) {
    const limit = Math.min(enforcement?.atLimit[each.vehicle] ?? Infinity, 2 * each.law.high);
    const effect = Math.round(Math.log(peaks[each.vehicle] + 1e-30) / ALIKE.effect);
    const cell = 1024 * effect + Math.round(Math.log(limit) / ALIKE.limit);
    const cells = groups.get(each.law) ?? new Map<number, RandomVehicle>();
    groups.set(each.law, cells);
    const group = cells.get(cell);
    if (group) group.share += each.share;
    else cells.set(cell, { ...each });
  }
  return [...groups.values()].flatMap((cells) => [...cells.values()]);
}

/** Every crossing that is not among the fixed ones. */
export function spreadsOf({ population, tail }: LaneTrucks, peaks: Float32Array): Spread[] {
  const { mix, enforcement, crossingsPerTruck } = population;
  const spreads: Spread[] = [];
  for (const { vehicle, law, share } of merged(randomVehicles(mix, tail), peaks, population)) {
    const add = (from: number, to: number, kept: number, violates = false) => {
      if (kept > 0 && law.shareFrom(from) > (to < Infinity ? law.shareFrom(to) : 0))
        spreads.push({ vehicle, law, share: (kept * share) / crossingsPerTruck, from, to, violates });
    };
    const overFrom = enforcement?.overFrom[vehicle] ?? Infinity;
    const raised = enforcement?.raised;
    if (raised && raised.to[vehicle] > raised.from[vehicle]) {
      add(0, raised.from[vehicle], 1);
      add(raised.from[vehicle], raised.to[vehicle], 1 - raised.share);
      add(raised.to[vehicle], overFrom, 1);
    } else add(0, overFrom, 1);
    if (enforcement) add(overFrom, Infinity, enforcement.violationRate, true);
  }
  return spreads;
}

const tops = new WeakMap<WeightScale, Map<number, number>>();

/** The scale beyond which the law has less than this share. */
export function topOf(law: WeightScale, share: number): number {
  const known = tops.get(law) ?? new Map<number, number>();
  tops.set(law, known);
  let high = known.get(share);
  if (high !== undefined) return high;
  let low = 0;
  for (high = law.high; law.shareFrom(high) > share && high < 1e4 * law.high; high *= 2) low = high;
  while (high - low > 1e-5 * high) {
    const middle: number = (low + high) / 2;
    if (law.shareFrom(middle) > share) low = middle;
    else high = middle;
  }
  known.set(share, high);
  return high;
}
