import type { Cubic } from "../../../beam/cubic.ts";
import type { InfluenceLine } from "../../../beam/influence-line.ts";
import { LEVEL_STEP } from "../levels.ts";

// Bridges of like proportions have the same lines but for length and height. So traffic is run on lines of unit height
// and of a few standard spans, and a bridge reads its own curve between the two that are nearest.

/** A bridge stretched to a standard span, or with no `stretch` the bridge itself. */
export interface StandIn {
  spanM: number;
  /** The bridge's own longest span. */
  stretch: { fromM: number } | null;
  /** The shorter stand-in's and the longer's sum to 1. */
  weight: number;
}

/** The standard spans pass through this one. */
const ORIGIN_M = 40;
/** The logarithm of an effect bends against that of the span by at most about this much. */
const CURVATURE = 1;

/** `step` is the ratio between standard spans, less 1. */
export function standInsOf(spanM: number, step = 0): StandIn[] {
  if (step === 0) return [{ spanM, stretch: null, weight: 1 }];
  const place = Math.log(spanM / ORIGIN_M) / Math.log1p(step);
  const below = Math.floor(place + 1e-9);
  return [below, below + 1]
    .map((at) => ({ spanM: ORIGIN_M * (1 + step) ** at, stretch: { fromM: spanM }, weight: 1 - Math.abs(place - at) }))
    .filter(({ weight }) => weight > 1e-6);
}

/** How many levels a curve may be off, for being read between the stand-ins. */
export const levelsMisread = ([shorter, longer]: StandIn[]): number =>
  longer
    ? (CURVATURE * shorter.weight * longer.weight * Math.log(longer.spanM / shorter.spanM) ** 2) / 2 / LEVEL_STEP
    : 0;

/** Rounding makes like lines equal, and is too fine to show as a jump. */
const alike = (value: number) => Math.round(value * 1e12) / 1e12 + 0;

/** The line on a stand-in, with its ordinates over `height`. */
export function lineOn({ spanM, stretch }: StandIn, line: InfluenceLine, height: number): InfluenceLine {
  if (!stretch) return line;
  const placeOf = (atM: number) => alike(atM / stretch.fromM) * spanM;
  const pieces = line.pieces.flatMap(({ fromM, toM, cubic }) => {
    const own = { fromM: placeOf(fromM), toM: placeOf(toM) };
    const terms = cubic.map(
      (term, power) => alike((term * (toM - fromM) ** power) / height) / (own.toM - own.fromM) ** power,
    );
    return own.toM > own.fromM ? { ...own, cubic: terms as Cubic } : [];
  });
  const [max, min] = [alike(line.max / height), alike(line.min / height)];
  return {
    ...line,
    lengthM: placeOf(line.lengthM),
    pieces,
    max,
    min,
    area: (line.area * spanM) / stretch.fromM / height,
  };
}
