import { refuse } from "../base/input-error.ts";
import { createRecent } from "../base/recent.ts";
import { sumOf } from "../base/sums.ts";
import { columnsOf } from "../vehicle/mix-columns.ts";
import type { MixPart, TruckMix } from "../vehicle/truck-mix.ts";
import { type Enforcement, enforce } from "./enforcement.ts";
import { fixedLoadAbove, meanLoadAbove, tareKg } from "./payload.ts";
import type { PolicyInput } from "./policy-input.ts";

export type { Enforcement };

/** A truck mix once a policy has acted on it. Every figure is a sum over the mix, not a simulation. */
export interface Population {
  mix: TruckMix;
  enforcement: Enforcement | null;
  /** Crossings made for each truck of the mix, before any replacement. */
  crossingsPerTruck: number;
  /** ADTT after the policy over ADTT before. */
  flowFactor: number;
  meanWheelbaseM: number;
  /** Of the trucks before the policy, and of the crossings after it. */
  overweightShare: number;
  violatorShare: number;
  /** Mean payload for each truck of the original ADTT. */
  payloadKg: { before: number; after: number };
  /** Those of `mix.parts`. Each is replaced from its own trucks, so sum over these where there are any. */
  parts?: Population[];
}

/** Below this the policy closes the bridge, and drawing the trucks that remain would take for ever. */
const FEWEST_CROSSINGS = 1e-3;

const recentPayloads = createRecent<number>(64);

function meanPayloadKg(mix: TruckMix): number {
  return recentPayloads(mix, "", () => {
    const { share } = columnsOf(mix);
    let payloadKg = 0;
    for (let vehicle = 0; vehicle < share.length; vehicle++)
      payloadKg += share[vehicle] * meanLoadAbove(mix, vehicle, tareKg(mix.fleet, vehicle), 0);
    return payloadKg;
  });
}

/** The overweight trucks' payload, for each truck of the mix. */
function overweightPayloadKg(mix: TruckMix, { overShare, overFrom }: Enforcement): number {
  const { fleet } = mix;
  const { share, fixedScale } = columnsOf(mix);
  let payloadKg = 0;
  for (let vehicle = 0; vehicle < fleet.count; vehicle++) {
    if (!(overShare[vehicle] > 0)) continue;
    payloadKg +=
      share[vehicle] *
      (fixedScale[vehicle] > 0
        ? fixedLoadAbove(fleet.grossKg[vehicle], fixedScale[vehicle], tareKg(fleet, vehicle), overFrom[vehicle])
        : meanLoadAbove(mix, vehicle, tareKg(fleet, vehicle), overFrom[vehicle]));
  }
  return payloadKg;
}

/** Over the mix's trucks, the sums of 1, of the crossings made, of their wheelbases, and of being overweight. */
function sumsOver(
  share: Float64Array,
  wheelbasesM: Float64Array,
  compliance: number,
  overShare: Float64Array,
  reloadedTrips: Float64Array,
  loadedShare: Float64Array | null,
): number[] {
  let trucks = 0;
  let crossings = 0;
  let wheelbaseM = 0;
  let overweight = 0;
  for (let vehicle = 0; vehicle < share.length; vehicle++) {
    const becomes = 1 - compliance * overShare[vehicle] + reloadedTrips[vehicle];
    const made = share[vehicle] * (loadedShare === null ? becomes : becomes - loadedShare[vehicle]);
    trucks += share[vehicle];
    crossings += made;
    wheelbaseM += made * wheelbasesM[vehicle];
    overweight += share[vehicle] * overShare[vehicle];
  }
  return [trucks, crossings, wheelbaseM, overweight];
}

function populate(mix: TruckMix, enforcement: Enforcement | null): Population {
  const violationRate = enforcement?.violationRate ?? 1;
  const compliance = 1 - violationRate;
  const overShare = enforcement?.overShare ?? new Float64Array(mix.fleet.count);
  const loadedShare = enforcement?.raised?.loadedShare ?? null;
  const [trucks, crossings, wheelbaseM, overweight] = sumsOver(
    columnsOf(mix).share,
    mix.fleet.wheelbaseM,
    compliance,
    overShare,
    enforcement?.reloadedTrips ?? overShare,
    loadedShare,
  );
  const [crossingsPerTruck, overweightShare] = [crossings / trucks, overweight / trucks];
  const payloadKg = meanPayloadKg(mix);
  const whole = { mix, enforcement, crossingsPerTruck, overweightShare };
  if (crossingsPerTruck < FEWEST_CROSSINGS)
    return { ...whole, flowFactor: 0, meanWheelbaseM: 0, violatorShare: 0, payloadKg: { before: payloadKg, after: 0 } };
  // Replacement makes up for the trucks that stay away, but not for the trips that loading up saves.
  const replacedFlow = loadedShare ? crossingsPerTruck / (1 - compliance * overweightShare) : 1;
  const flowFactor = enforcement?.response === "REPLACED" ? replacedFlow : crossingsPerTruck;
  const lostKg =
    enforcement && enforcement.response !== "RELOADED" ? compliance * overweightPayloadKg(mix, enforcement) : 0;
  return {
    ...whole,
    flowFactor,
    meanWheelbaseM: wheelbaseM / crossings,
    violatorShare: (overweightShare * violationRate) / crossingsPerTruck,
    payloadKg: { before: payloadKg, after: (payloadKg - lostKg) * (flowFactor / crossingsPerTruck) },
  };
}

function joinParts(mix: TruckMix, of: MixPart[], policy: PolicyInput | undefined): Population {
  const parts = of.map((part) => anyPopulationOf(part.mix, policy));
  const mean = (figure: (part: Population) => number) => sumOf(parts.map((part, i) => of[i].share * figure(part)));
  const flowFactor = mean((part) => part.flowFactor);
  let enforcement: Enforcement | undefined;
  return {
    mix,
    parts,
    // Sums that go part by part never need it.
    get enforcement() {
      enforcement ??= policy && enforce(mix, policy);
      return enforcement ?? null;
    },
    crossingsPerTruck: mean((part) => part.crossingsPerTruck),
    flowFactor,
    meanWheelbaseM: mean((part) => part.flowFactor * part.meanWheelbaseM) / flowFactor,
    overweightShare: mean((part) => part.overweightShare),
    violatorShare: mean((part) => part.flowFactor * part.violatorShare) / flowFactor,
    payloadKg: { before: mean((part) => part.payloadKg.before), after: mean((part) => part.payloadKg.after) },
  };
}

const recentPopulations = createRecent<Population>(4e6, ({ mix }) => Math.max(mix.fleet.count, 2e4));

/** One that the policy closes has a `flowFactor` of 0. */
function anyPopulationOf(mix: TruckMix, policy: PolicyInput | undefined): Population {
  return recentPopulations(mix, JSON.stringify(policy ?? null), () =>
    mix.parts ? joinParts(mix, mix.parts, policy) : populate(mix, policy ? enforce(mix, policy) : null),
  );
}

export function populationOf(mix: TruckMix, policy: PolicyInput | undefined): Population {
  const population = anyPopulationOf(mix, policy);
  if (population.flowFactor > 0) return population;
  refuse(["policy", "limit"], "leaves fewer than 1 truck in 1,000, which closes the bridge; raise it, or use RELOADED");
}
