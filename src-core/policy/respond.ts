import { firstAbove } from "../first-above.ts";
import { drawEvenly } from "../stats/bulk-draws.ts";
import type { Random } from "../stats/random.ts";
import type { TruckMix } from "../traffic/truck-mix.ts";
import type { TruckStream } from "../traffic/truck-stream.ts";
import type { Enforcement } from "./population.ts";

/**
 * Every truck takes the same draws from `choices` whatever the policy, and replacements come from `spares`. So the
 * points of a study see the same trucks and the same violators, and their curves are smooth.
 */
export interface PolicyDraws {
  choices: Random;
  spares: Random;
}

/** Whether a truck is overweight and obeys the limit. */
export function mustChange({ overFrom, violationRate }: Enforcement, vehicle: number, scale: number, random: Random) {
  const complies = random.coarse() >= violationRate;
  return scale >= overFrom[vehicle] && complies;
}

/** Puts a truck of the filtered stream in the place of `truck`. */
export function replaceTruck(
  stream: TruckStream,
  truck: number,
  mix: TruckMix,
  enforcement: Enforcement,
  spares: Random,
) {
  do {
    const vehicle = mix.drawVehicle(spares);
    stream.vehicle[truck] = vehicle;
    stream.scale[truck] = mix.scaleOf(vehicle).draw(spares);
  } while (mustChange(enforcement, stream.vehicle[truck], stream.scale[truck], spares));
}

/** Turns trucks drawn from the mix into trucks drawn from the population. The change in flow is the caller's. */
const CHANCES = 2 ** 30;

let chances = new Int32Array(0);

/** Turns trucks drawn from the mix into trucks drawn from the population. The change in flow is the caller's. */
export function respond(
  stream: TruckStream,
  from: number,
  to: number,
  mix: TruckMix,
  enforcement: Enforcement,
  draws: PolicyDraws,
) {
  const { vehicle, scale } = stream;
  const { atLimit, overFrom, addedTrips } = enforcement;
  const reloads = enforcement.response === "RELOADED";
  const violates = enforcement.violationRate * CHANCES;
  if (chances.length < 2 * (to - from)) chances = new Int32Array(2 * (to - from));
  const drawn = chances.subarray(0, 2 * (to - from));
  drawEvenly(draws.choices, CHANCES, drawn);
  const added = reloads ? addedTrips[addedTrips.length - 1] : 0;
  const tripsPerChance = (1 + added) / CHANCES;
  for (let truck = from, at = 0; truck < to; truck++, at += 2) {
    const trip = (drawn[at + 1] + 0.5) * tripsPerChance;
    if (trip < added) {
      vehicle[truck] = firstAbove(addedTrips, trip);
      scale[truck] = atLimit[vehicle[truck]];
    } else if (scale[truck] >= overFrom[vehicle[truck]] && drawn[at] >= violates) {
      if (reloads) scale[truck] = atLimit[vehicle[truck]];
      else replaceTruck(stream, truck, mix, enforcement, draws.spares);
    }
  }
}
