import { normalCdf } from "./normal.ts";
import type { Random } from "./random.ts";
import { FARTHEST_Z } from "./tabulate.ts";

/** A random variable. Each tail has its own functions, since 1 − p loses a small p. */
export interface Distribution {
  /** Of the variable as drawn, so after any truncation. The sd of a very heavy tail is ∞. */
  mean: number;
  sd: number;
  /** The bounds, which may be infinite. */
  min: number;
  max: number;
  isFixed: boolean;
  cdf(x: number): number;
  survival(x: number): number;
  quantile(p: number): number;
  /** The value exceeded with probability q. */
  upperQuantile(q: number): number;
  /** The value at the same quantile as the standard normal z. Quick, for limit states. */
  fromNormal(z: number): number;
  sample(random: Random): number;
}

type Tails = Pick<Distribution, "quantile" | "upperQuantile">;

/** `fromNormal` by way of the nearer tail. */
export const throughTails =
  ({ quantile, upperQuantile }: Tails) =>
  (z: number): number => {
    const tail = normalCdf(-Math.min(Math.abs(z), FARTHEST_Z));
    return z < 0 ? quantile(tail) : upperQuantile(tail);
  };

export function fixed(value: number): Distribution {
  const constant = () => value;
  return {
    mean: value,
    sd: 0,
    min: value,
    max: value,
    isFixed: true,
    cdf: (x) => (x >= value ? 1 : 0),
    survival: (x) => (x >= value ? 0 : 1),
    quantile: constant,
    upperQuantile: constant,
    fromNormal: constant,
    sample: constant,
  };
}
