import { createRecent } from "../../../base/recent.ts";
import type { Fleet } from "../../../vehicle/fleet.ts";

/** Vehicles whose weight lies along them in much the same way. */
export interface Layouts {
  /** By vehicle. */
  of: Uint8Array;
  /** By layout: a few of its heavier vehicles, which stand for it. */
  typical: number[][];
}

const TRAITS = 3;
const [TYPICAL, LOOKED_AT] = [8, 2000];

/** The wheelbase, and the weight's centre and spread along it. As roots, since a metre matters less to a long truck. */
function traitsOf({ count, firstAxle, axleKg, spacingMm, grossKg }: Fleet): Float32Array {
  const traits = new Float32Array(TRAITS * count);
  for (let vehicle = 0; vehicle < count; vehicle++) {
    let behindM = 0;
    let centreM = 0;
    let squares = 0;
    for (let axle = firstAxle[vehicle]; axle < firstAxle[vehicle + 1]; axle++) {
      behindM += spacingMm[axle] / 1000;
      centreM += (axleKg[axle] / grossKg[vehicle]) * behindM;
      squares += (axleKg[axle] / grossKg[vehicle]) * behindM * behindM;
    }
    traits[TRAITS * vehicle] = Math.sqrt(behindM);
    traits[TRAITS * vehicle + 1] = Math.sqrt(2 * centreM);
    traits[TRAITS * vehicle + 2] = Math.sqrt(2 * Math.sqrt(Math.max(squares - centreM * centreM, 0)));
  }
  return traits;
}

/** The layout and trait whose values scatter most, by weight, and their mean. Null if none scatters. */
function widestOf(traits: Float32Array, of: Uint8Array, grossKg: Float64Array, layouts: number) {
  const weights = new Float64Array(layouts);
  const [sums, squares] = [0, 1].map(() => new Float64Array(TRAITS * layouts));
  for (let vehicle = 0; vehicle < of.length; vehicle++) {
    weights[of[vehicle]] += grossKg[vehicle];
    for (let trait = 0; trait < TRAITS; trait++) {
      const value = traits[TRAITS * vehicle + trait];
      sums[TRAITS * of[vehicle] + trait] += grossKg[vehicle] * value;
      squares[TRAITS * of[vehicle] + trait] += grossKg[vehicle] * value * value;
    }
  }
  const scatters = squares.map((square, at) => square - sums[at] ** 2 / weights[Math.floor(at / TRAITS)]);
  const at = scatters.indexOf(Math.max(...scatters));
  const layout = Math.floor(at / TRAITS);
  return scatters[at] > 1e-6 * weights[layout]
    ? { layout, trait: at % TRAITS, mean: sums[at] / weights[layout] }
    : null;
}

function typicalOf(layout: number, of: Uint8Array, grossKg: Float64Array): number[] {
  const all: number[] = [];
  for (let vehicle = 0; vehicle < of.length; vehicle++) if (of[vehicle] === layout) all.push(vehicle);
  const step = Math.ceil(all.length / LOOKED_AT);
  const falling = all.filter((_, at) => at % step === 0).sort((a, b) => grossKg[b] - grossKg[a]);
  const apart = Math.max(Math.floor(falling.length / 2 / TYPICAL), 1);
  return falling.filter((_, rank) => rank % apart === 0).slice(0, TYPICAL);
}

const recentLayouts = createRecent<Layouts>(1e7, ({ of }) => of.length + 1000);

/** At most `most` layouts, made by halving whichever is widest. */
export function layoutsOf(fleet: Fleet, most: number): Layouts {
  return recentLayouts(fleet, `${most}`, () => {
    const [traits, of] = [traitsOf(fleet), new Uint8Array(fleet.count)];
    let count = 1;
    for (; count < most; count++) {
      const widest = widestOf(traits, of, fleet.grossKg, count);
      if (!widest) break;
      for (let vehicle = 0; vehicle < of.length; vehicle++)
        if (of[vehicle] === widest.layout && traits[TRAITS * vehicle + widest.trait] > widest.mean) of[vehicle] = count;
    }
    return { of, typical: Array.from({ length: count }, (_, layout) => typicalOf(layout, of, fleet.grossKg)) };
  });
}
