import { gevFromReduced } from "../../stats/extreme-families.ts";
import type { TailFitInput } from "../strength-input.ts";
import type { StrengthDetail } from "../strength-result.ts";
import { ksP } from "./bootstrap.ts";
import { fitGev, GREATEST_SHAPE, type Tail } from "./fit-gev.ts";

export type TailFit = NonNullable<StrengthDetail["tailFit"]>;

export const GREATEST_SHAPES = { GUMBEL: null, WEIBULL: 0, GEV: GREATEST_SHAPE };

/** Maxima that agree this closely differ by rounding alone. */
const SAME_EFFECT = 1e-9;
/** Trucks held to a limit still differ by the fraction of a kilogram that the limit ignores. */
const LEAST_SPREAD = 1e-4;
const SMALLEST_PILE = 5;
const PILE_SHARE = 0.1;

export function tailSize(days: number, tail: TailFitInput["tail"]): number {
  return Math.round(tail === "TWO_ROOT_N" ? 2 * Math.sqrt(days) : 0.3 * days);
}

export const areSame = (greater: number, less: number): boolean => greater - less <= SAME_EFFECT * greater;

/**
 * A weight limit piles many maxima on one value. Fitted as separate values they would squeeze the scale and hide the
 * few days above them, so the tail ends at the highest such pile that has any value above it.
 */
export function tailOf(greatest: number[], days: number, tail: TailFitInput["tail"]): Tail {
  const values = greatest.slice(0, tailSize(days, tail));
  const pile = Math.max(SMALLEST_PILE, Math.ceil(PILE_SHARE * values.length));
  const areLevel = (from: number, to: number) => values[to] >= (1 - LEAST_SPREAD) * values[from];
  const top = values.findIndex((_, rank) => !areLevel(0, rank) && areLevel(rank, rank + pile - 1));
  return { values: top < 0 ? values : values.slice(0, top + 1), count: days };
}

function fitFamily(tail: Tail, family: TailFit["family"], seed: number): TailFit {
  const fit = fitGev(tail, GREATEST_SHAPES[family]);
  return {
    family,
    ...fit,
    ksP: ksP(tail, fit, GREATEST_SHAPES[family], seed),
    rejectedKsP: null,
    days: tail.count,
    tailDays: tail.values.length,
    threshold: tail.values[tail.values.length - 1],
    upperBound: fit.shape < 0 ? gevFromReduced(fit, Infinity) : null,
  };
}

/** Null when the values do not vary, and no distribution can be fitted. */
export function fitTail(tail: Tail, family: TailFitInput["family"], seed: number): TailFit | null {
  if (tail.values[tail.values.length - 1] >= (1 - LEAST_SPREAD) * tail.values[0]) return null;
  if (family !== "AUTO") return fitFamily(tail, family, seed);
  const gumbel = fitFamily(tail, "GUMBEL", seed);
  const bounded = fitFamily(tail, "WEIBULL", seed);
  const [chosen, rejected] = bounded.shape < 0 && bounded.ksP > gumbel.ksP ? [bounded, gumbel] : [gumbel, bounded];
  return { ...chosen, rejectedKsP: rejected.ksP };
}
