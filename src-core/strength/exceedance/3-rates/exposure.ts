import { refuse } from "../../../base/input-error.ts";
import { KMH_PER_MS } from "../../../base/units.ts";
import { laneFactor, laneLine } from "../../../beam/details.ts";
import type { LaneFlow } from "../../../traffic/road-flow.ts";
import type { TailedMix } from "../../../vehicle/weight-tail.ts";
import type { Section } from "../../sections.ts";
import { type Course, courseOf } from "../1-trucks/course.ts";
import type { LaneTrucks, TailLaw } from "../1-trucks/crossings.ts";
import type { StandIn } from "../1-trucks/stand-ins.ts";
import { atStandardFlow } from "../2-meetings/other-flows.ts";
import { freeStreamsOf, identify, type Regime, type Stream } from "../2-meetings/regime.ts";
import { levelOf } from "../levels.ts";
import type { Calendar, Era } from "./eras.ts";
import { freeFlowPerS, freeTrucksPerS } from "./flow-nodes.ts";

/** A lane as one detail feels it. */
export interface FeltLane {
  /** Its place among the flow's lanes. */
  lane: number;
  course: Course;
  /** The lane factor's size, with no dynamic factor. */
  factor: number;
  trucks: LaneTrucks;
}

/** What one detail of a stand-in is exposed to in one era, under one law of the tail. Meetings are indices of tallies. */
export interface Exposure {
  weight: number;
  /** The levels by which the detail's own line is higher than the stand-in's. */
  shift: number;
  lanes: FeltLane[];
  dynamicFactor: number;
  /** By node of the era; empty where no trucks can meet in free flow. */
  freeFlow: number[];
  jam: number | null;
  queueEnds: number | null;
}

/** The tail's median law, and then those of its light and its heavy bound. */
export const [MEDIAN, LIGHT, HEAVY] = [0, 1, 2];

/** A regime whose meetings are drawn, and the flows for which they are tallied. */
export interface Sampling {
  regime: Regime;
  detail: number;
  /** Each has a tally for every law, from the index `tally` on. `flows` are those of the free streams. */
  readings: { flows: number[]; tally: number }[];
}

export interface Exposures {
  samplings: Sampling[];
  standIns: StandIn[];
  /** By detail, law, era and stand-in. There is only the median law when the tail cannot matter. */
  of: Exposure[][][][];
}

/** It bounds the state that passes from step to step. */
const MOST_TALLIES = 4000;
/** A line whose relief is less than this share of its peak is loaded no worse by a queue's end than by its middle. */
const LEAST_RELIEF = 0.02;

/** A limit that all obey cuts off the whole tail, once the lightest truck of the tail is over it. */
function tailMatters({ population: { mix, enforcement } }: LaneFlow): boolean {
  const { tail } = mix as TailedMix;
  if (!tail || !enforcement || enforcement.violationRate > 0) return tail !== undefined;
  return tail.vehicles.some((vehicle) => enforcement.overShare[vehicle] < 1);
}

const heightOf = ({ detail: { line } }: Section, { stretch }: StandIn) => (stretch && line.max - line.min) || 1;

/** A lane that can only relieve the detail is left out, which is cautious. */
function feltLanes(section: Section, era: Era, standIn: StandIn): FeltLane[] {
  const [{ detail, sign }, height] = [section, heightOf(section, standIn)];
  return era.busiest.lanes.flatMap((flow, lane) => {
    const factor = laneFactor(detail, flow);
    const course = courseOf(laneLine(detail, flow), flow.reverse, factor < 0 ? -sign : sign, standIn, height);
    if (factor === 0 || !(course.max > 0)) return [];
    return { lane, course, factor: Math.abs(factor), trucks: { population: flow.population, tail: null } };
  });
}

function regimesOf(lanes: FeltLane[], { busiest, nodes }: Era, dynamicFactor: number) {
  const { headway, jams } = busiest.road;
  const flowing = ({ lane, course, factor, trucks: { population } }: FeltLane, trucksPerS: number): Stream[] => {
    const speedMs = busiest.lanes[lane].speedKmh / KMH_PER_MS;
    const stream = { course, factor: factor * dynamicFactor, population, speedMs, queue: null, headway, trucksPerS };
    return trucksPerS > 0 ? [stream] : [];
  };
  const total = freeFlowPerS(busiest);
  const free = nodes.map((node) =>
    lanes.flatMap((felt) => flowing(felt, (node * freeTrucksPerS(busiest.lanes[felt.lane])) / total)),
  );
  const [first = []] = free;
  const canMeet = first.length > 1 || (first.length === 1 && headway.minGapM < first[0].course.lengthM);
  const jammed = lanes.flatMap((felt): Stream[] => {
    const { lane, course, factor, trucks } = felt;
    if (!jams || !(busiest.jamHours > 0)) return [];
    if (!busiest.lanes[lane].jams) return flowing(felt, freeTrucksPerS(busiest.lanes[lane]));
    return [{ course, factor, population: trucks.population, speedMs: jams.speedKmh / KMH_PER_MS, queue: jams }];
  });
  const isRelieved = jammed.some(({ queue, course }) => queue && -course.min > LEAST_RELIEF * course.max);
  return { free: canMeet ? free : [], jammed, isRelieved };
}

export function exposuresOf(
  sections: Section[],
  { eras }: Calendar,
  standIns: StandIn[],
  confidence: number,
): Exposures {
  const hasTail = eras.some(({ busiest }) => busiest.lanes.some(tailMatters));
  const quantiles = hasTail ? [(1 - confidence) / 2, (1 + confidence) / 2] : [];
  const samplings: Sampling[] = [];
  let tallies = 0;

  /** By law. */
  function exposuresIn(era: Era, detail: number, standIn: StandIn): Exposure[] {
    const { dynamicFactor } = sections[detail].detail;
    const bounds = quantiles.map((quantile): TailLaw => ({ quantile, weightFactor: era.weightFactor }));
    const lanes = feltLanes(sections[detail], era, standIn);
    const drawn = new Map<string, Sampling>();
    function add(kind: Regime["kind"], streams: Stream[]): number {
      const own = { kind, streams, bounds };
      const regime = atStandardFlow(own, standIn.spanM);
      const [, key] = identify(regime);
      const sampling = drawn.get(key) ?? { regime, detail, readings: [] };
      if (!drawn.has(key)) samplings.push(sampling);
      drawn.set(key, sampling);
      const tally = tallies;
      sampling.readings.push({ flows: freeStreamsOf(own).map(({ trucksPerS }) => trucksPerS), tally });
      tallies += 1 + bounds.length;
      return tally;
    }
    const { free, jammed, isRelieved } = regimesOf(lanes, era, dynamicFactor);
    const freeFlow = free.map((streams) => add("FREE_FLOW", streams));
    const jam = jammed.length > 0 ? add("JAM", jammed) : null;
    const queueEnds = isRelieved ? add("QUEUE_ENDS", jammed) : null;
    return [null, ...bounds].map((tail, law) => ({
      weight: standIn.weight,
      shift: levelOf(heightOf(sections[detail], standIn)),
      lanes: lanes.map((felt) => ({ ...felt, trucks: { ...felt.trucks, tail } })),
      dynamicFactor,
      freeFlow: freeFlow.map((tally) => tally + law),
      jam: jam === null ? null : jam + law,
      queueEnds: queueEnds === null ? null : queueEnds + law,
    }));
  }

  const of = sections.map((_, detail) => {
    const byEra = eras.map((era) => standIns.map((standIn) => exposuresIn(era, detail, standIn)));
    return [null, ...quantiles].map((_, law) => byEra.map((byStandIn) => byStandIn.map((laws) => laws[law])));
  });
  if (tallies > MOST_TALLIES) {
    refuse(
      ["bridge", "details"],
      `${sections.length} details need ${tallies} curves of meetings under this traffic, over the limit of ${MOST_TALLIES}; check fewer details in one run`,
    );
  }
  return { samplings, standIns, of };
}
