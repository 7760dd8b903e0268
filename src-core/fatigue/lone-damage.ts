import { crossingKey } from "../history/crossings.ts";
import type { LoadedDetail } from "../history/loaded-detail.ts";
import type { EffectCurve } from "./sn-curve.ts";

/** The damage that one truck does when it has the bridge to itself. */
export function loneDamage(
  { crossings, factors, reverse }: LoadedDetail,
  curve: EffectCurve,
  vehicle: number,
  lane: number,
  scale: number,
): number {
  const at = crossings.rangesAt(crossingKey(vehicle, reverse[lane]));
  const ranges = crossings.ranges.values;
  const weight = Math.abs(scale * factors[lane]);
  let damage = 0;
  for (let i = at + (ranges[at] | 0); i > at; i--) damage += curve.damage(weight * ranges[i]);
  return damage;
}
