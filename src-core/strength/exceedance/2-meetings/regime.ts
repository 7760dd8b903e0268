import type { Population } from "../../../policy/population.ts";
import type { Jams } from "../../../traffic/jams/jams.ts";
import type { HeadwayInput } from "../../../traffic/traffic-input.ts";
import type { Course } from "../1-trucks/course.ts";
import type { TailLaw } from "../1-trucks/crossings.ts";

interface Lane {
  course: Course;
  /** The lane factor's size, with the dynamic factor unless the lane holds a queue. */
  factor: number;
  population: Population;
  speedMs: number;
}

export type FreeStream = Lane & { queue: null; headway: HeadwayInput; trucksPerS: number };
/** One lane's steady stream, as one detail feels it. */
export type Stream = FreeStream | (Lane & { queue: Jams });

/**
 * A steady state of the road. In QUEUE_ENDS a jam's head or tail is on the bridge, so that one span may be loaded
 * while the next, which would relieve it, is empty.
 */
export interface Regime {
  kind: "FREE_FLOW" | "JAM" | "QUEUE_ENDS";
  streams: Stream[];
  /** The weight tail's other laws, under which each meeting is also measured. */
  bounds: TailLaw[];
}

export const freeStreamsOf = ({ streams }: Pick<Regime, "streams">): FreeStream[] =>
  streams.filter((stream) => !stream.queue);

/** Regimes with the same owners and key are equal. */
export function identify({ kind, streams, bounds }: Regime): [owners: object[], key: string] {
  const owners: object[] = [];
  let key = `${kind} ${bounds.map(({ quantile }) => quantile)}`;
  for (const stream of streams) {
    const { course, factor, population, speedMs, queue } = stream;
    owners.push(course, population, queue ?? course);
    key += ` ${factor} ${speedMs}`;
    if (!queue) key += ` ${stream.trucksPerS} ${stream.headway.model} ${stream.headway.cov} ${stream.headway.minGapM}`;
  }
  return [owners, key];
}

/** From one vehicle's front to the next one's, on average; and the part of that which is vehicle. */
export function spacingOf(stream: Stream): { spacingM: number; wheelbaseM: number } {
  const { meanWheelbaseM } = stream.population;
  if (!stream.queue) return { spacingM: stream.speedMs / stream.trucksPerS, wheelbaseM: meanWheelbaseM };
  const { truckShare, car, gapM } = stream.queue;
  const wheelbaseM = truckShare * meanWheelbaseM + (1 - truckShare) * (car.spacingsM[0] ?? 0);
  return { spacingM: wheelbaseM + gapM.mean, wheelbaseM };
}
