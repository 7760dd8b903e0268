import type { Interval } from "./interval.ts";

// Numbers for people to read. Intl is avoided: loading it costs more than all the rest of a summary.

export const UNKNOWN = "–";

type Maybe = number | null | undefined;

/** A whole number with thousands separators. */
export function whole(value: Maybe): string {
  return value == null ? UNKNOWN : value.toFixed(0).replace(/\B(?=(\d{3})+$)/g, ",");
}

export function fixed(value: Maybe, decimals = 2): string {
  return value == null ? UNKNOWN : value.toFixed(decimals).replace(/^-(?=[0.]+$)/, "");
}

/** Three significant digits, with an exponent for the very small and the very large. */
export function significant(value: Maybe): string {
  if (value == null) return UNKNOWN;
  const size = Math.abs(value);
  if (size === 0) return "0";
  if (size < 1e-3 || size >= 1e7) return value.toExponential(2).replace("+", "");
  return size >= 99.95 ? whole(value) : value.toPrecision(3);
}

export function percent(share: Maybe): string {
  if (share == null) return UNKNOWN;
  const rounded = Number((100 * share).toPrecision(3));
  // Nearly certain is not certain; the slack is for sums that should be 1.
  return rounded === 100 && share < 1 - 1e-9 ? "over 99.9%" : `${rounded}%`;
}

/** A ratio as the change that it is: +3.6% for 1.036. */
export function change(ratio: number): string {
  const rounded = Number((100 * (ratio - 1)).toFixed(1));
  return `${rounded > 0 ? "+" : ""}${rounded}%`;
}

export const counted = (count: number, noun: string) => `${whole(count)} ${noun}${count === 1 ? "" : "s"}`;

/** `3.10 (3.09 to 3.11)`, or what is known of it. */
export function withBounds(interval: Interval | null | undefined, format: (value: Maybe) => string): string {
  const { value = null, lower = null, upper = null } = interval ?? {};
  if (lower === null && upper === null) return format(value);
  const bounds =
    upper === null
      ? `at least ${format(lower)}`
      : lower === null
        ? `at most ${format(upper)}`
        : `${format(lower)} to ${format(upper)}`;
  if (value === null) return lower !== null && lower === upper ? format(lower) : bounds;
  return format(lower) === format(upper) ? format(value) : `${format(value)} (${bounds})`;
}
