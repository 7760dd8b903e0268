import { createRecent } from "../../../base/recent.ts";
import { KN_PER_KG } from "../../../base/units.ts";
import type { Fleet } from "../../../vehicle/fleet.ts";
import { type Course, higherOrdinateOn, ordinateOn } from "./course.ts";
import { Sweep } from "./sweep.ts";

const sweep = new Sweep();

/** The place of the first axle when the vehicle, crossing alone, has its greatest effect; and that effect. */
function peakOf(course: Course, fleet: Fleet, vehicle: number): [frontM: number, effect: number] {
  sweep.reset(-1, course.lengthM + fleet.wheelbaseM[vehicle] + 1);
  sweep.add(course, fleet, vehicle, 1, 0, 1);
  sweep.run();
  const { effects, count } = sweep;
  let best = 0;
  for (let at = 1; at < count; at++) if (effects[at] > effects[best] * (1 + 1e-12)) best = at;
  return [sweep.timesS[best], effects[best]];
}

/** On a line that only rises to one corner and falls from it, curving upwards if at all, the peak has an axle there. */
function onlyCorner({ breaksM, gains, cubics, max }: Course): number | null {
  const noise = 1e-9 * max;
  const corners = [...breaksM.keys()].filter((at) => {
    const [jump, bend] = [gains[4 * at], gains[4 * at + 1]];
    return Math.abs(jump) > noise || bend < -noise / breaksM[breaksM.length - 1];
  });
  const isStraight = cubics.every((term, at) => at % 4 < 2 || term === 0);
  return isStraight && corners.length === 1 ? breaksM[corners[0]] : null;
}

/** Several times quicker than the sweep, for the lines of a simple span. */
function cornerPeaks(course: Course, fleet: Fleet, cornerM: number, peaks: Float32Array): void {
  const { firstAxle, axleKg, spacingMm } = fleet;
  // At a jump the higher side counts.
  const atM =
    ordinateOn(course, cornerM + 1e-9) >= ordinateOn(course, cornerM - 1e-9) ? cornerM + 1e-9 : cornerM - 1e-9;
  const top = ordinateOn(course, atM);
  for (let vehicle = 0; vehicle < fleet.count; vehicle++) {
    const end = firstAxle[vehicle + 1];
    let most = 0;
    for (let on = firstAxle[vehicle]; on < end; on++) {
      let sum = axleKg[on] * top;
      for (let axle = on + 1, mm = 0; axle < end; axle++) {
        mm += spacingMm[axle];
        sum += axleKg[axle] * ordinateOn(course, atM - mm / 1000);
      }
      for (let axle = on - 1, mm = 0; axle >= firstAxle[vehicle]; axle--) {
        mm += spacingMm[axle + 1];
        sum += axleKg[axle] * ordinateOn(course, atM + mm / 1000);
      }
      if (sum > most) most = sum;
    }
    peaks[vehicle] = most * KN_PER_KG;
  }
}

const recentPeaks = createRecent<Float32Array>(2e7, (peaks) => peaks.length + 1000);

/** By vehicle: its greatest adverse effect alone, at a scale and a lane factor of 1. */
export function lonePeaks(course: Course, fleet: Fleet): Float32Array {
  return recentPeaks([course, fleet], "", () => {
    const peaks = new Float32Array(fleet.count);
    const cornerM = onlyCorner(course);
    if (cornerM !== null) cornerPeaks(course, fleet, cornerM, peaks);
    else {
      const noise = 1e-9 * KN_PER_KG * course.max;
      for (let vehicle = 0; vehicle < fleet.count; vehicle++) {
        const effect = peakOf(course, fleet, vehicle)[1];
        peaks[vehicle] = effect > noise * fleet.grossKg[vehicle] ? effect : 0;
      }
    }
    return peaks;
  });
}

const recentFronts = createRecent<Float32Array>(4e6, (fronts) => fronts.length + 1000);

/** Gives the place of a vehicle's first axle when it peaks. */
export function peakFrontsOn(course: Course, fleet: Fleet): (vehicle: number) => number {
  const fronts = recentFronts([course, fleet], "", () => new Float32Array(fleet.count).fill(Number.NaN));
  return (vehicle) => {
    if (Number.isNaN(fronts[vehicle])) [fronts[vehicle]] = peakOf(course, fleet, vehicle);
    return fronts[vehicle];
  };
}

/** A vehicle's effect with its first axle at `frontM`, at a scale of 1. */
export function effectOf(course: Course, fleet: Fleet, vehicle: number, frontM: number): number {
  let sum = 0;
  for (let axle = fleet.firstAxle[vehicle], atM = frontM; axle < fleet.firstAxle[vehicle + 1]; axle++) {
    atM -= fleet.spacingMm[axle] / 1000;
    sum += fleet.axleKg[axle] * higherOrdinateOn(course, atM);
  }
  return sum * KN_PER_KG;
}
