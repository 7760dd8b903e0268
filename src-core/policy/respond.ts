import { firstAbove } from "../first-above.ts";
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
export function respond(
  stream: TruckStream,
  from: number,
  to: number,
  mix: TruckMix,
  enforcement: Enforcement,
  draws: PolicyDraws,
) {
  const { vehicle, scale } = stream;
  const { atLimit, addedTrips } = enforcement;
  const reloads = enforcement.response === "RELOADED";
  const added = reloads ? addedTrips[addedTrips.length - 1] : 0;
  for (let truck = from; truck < to; truck++) {
    const changes = mustChange(enforcement, vehicle[truck], scale[truck], draws.choices);
    if (!reloads) {
      if (changes) replaceTruck(stream, truck, mix, enforcement, draws.spares);
      continue;
    }
    const slot = draws.spares.coarse() * (1 + added);
    if (slot < added) vehicle[truck] = firstAbove(addedTrips, slot);
    if (slot < added || changes) scale[truck] = atLimit[vehicle[truck]];
  }
}
