import { createDistribution } from "../stats/distribution.ts";
import { truncate } from "../stats/truncate.ts";
import type { SlabInput } from "./strength-input.ts";
import type { Quantity, Variables } from "./variables.ts";

/** The rectangular stress block's share of the concrete's strength. */
const STRESS_BLOCK = 0.85;

/** A slab's weight in kN/m, and its resistance in kN·m if that is wanted. */
export function slabModel(slab: SlabInput, variables: Variables) {
  const { widthM, steelAreaMm2, barDiameterMm } = slab;
  type Name = Exclude<keyof SlabInput, "widthM" | "steelAreaMm2" | "barDiameterMm">;
  const draw = (name: Name) => variables.draw(`slab.${name}`, createDistribution(slab[name]));
  const depth = draw("depthMm");
  const concreteWeight = draw("concreteKnPerM3");
  const asphaltWeight = draw("asphaltKnPerM3");
  const anyDepth = createDistribution(slab.asphaltDepthMm);
  const asphaltDepth = variables.draw(
    "slab.asphaltDepthMm",
    anyDepth.min < 0 ? truncate(anyDepth, { min: 0 }) : anyDepth,
  );

  const lineKnPerM: Quantity = (u) =>
    (widthM * (concreteWeight(u) * depth(u) + asphaltWeight(u) * asphaltDepth(u))) / 1000;

  function createResistance(): Quantity {
    const cover = draw("coverMm");
    const concreteStrength = draw("concreteStrengthMPa");
    const steelYield = draw("steelYieldMPa");
    return (u) => {
      const effectiveMm = Math.max(depth(u) - cover(u) - barDiameterMm / 2, 0);
      const newtonsPerMm = STRESS_BLOCK * Math.max(concreteStrength(u), 0) * widthM * 1000;
      // Far in the concrete's lower tail the block would pass the steel, and the formula would turn round.
      const newtons = Math.min(steelAreaMm2 * steelYield(u), newtonsPerMm * effectiveMm);
      return newtons <= 0 ? 0 : (newtons * (effectiveMm - newtons / newtonsPerMm / 2)) / 1e6;
    };
  }

  return { lineKnPerM, createResistance };
}
