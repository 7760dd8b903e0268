import { Curve } from "./curve";
import { Detail, found } from "./detail";

function findLoneDamage(detail: Detail, curve: Curve, vehicle: i32, lane: i32, scale: f64): f64 {
  const key = vehicle + detail.keyOffsets[lane];
  const weight = abs(scale * detail.factors[lane]);
  const short = detail.keeps ? detail.shortCyclesOf(key) : null;
  if (short && short.greatest < Infinity) {
    const two = curve.damages(f64x2(weight * short.greatest, weight * short.second));
    return f64x2.extract_lane(two, 0) + f64x2.extract_lane(two, 1) + curve.damage(weight * short.third);
  }
  const ranges = detail.rangesOf(key);
  let damage: f64 = 0;
  for (let i = 0; i < found; i++) damage += curve.damage(weight * ranges[i]);
  return damage;
}

/**
 * The damage that one truck does when it has the bridge to itself. A study asks for it again under every policy, so
 * it is remembered at the recorded weight and at one other: that of the latest limit.
 */
export function loneDamageOf(detail: Detail, curve: Curve, vehicle: i32, lane: i32, scale: f64): f64 {
  const known = detail.loneDamages;
  const at = 2 * ((2 * lane + i32(scale !== 1)) * detail.vehicles + vehicle);
  if (lane >= detail.rememberedLanes) return findLoneDamage(detail, curve, vehicle, lane, scale);
  if (known[at] !== scale) {
    known[at] = scale;
    known[at + 1] = findLoneDamage(detail, curve, vehicle, lane, scale);
  }
  return known[at + 1];
}
