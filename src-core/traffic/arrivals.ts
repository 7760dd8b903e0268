import { refuse } from "../input-error.ts";
import type { Random } from "../stats/random.ts";
import { KMH_PER_MS, SECONDS_PER_DAY, SECONDS_PER_HOUR } from "../units.ts";
import type { HeadwayInput, LaneInput } from "./traffic-input.ts";
import type { TruckStream } from "./truck-stream.ts";

export interface Road {
  /** Those that carry trucks, with shares that sum to 1. */
  lanes: LaneInput[];
  headway: HeadwayInput;
  wheelbaseM: Float64Array;
  meanWheelbaseM: number;
}

/** The mean time for which a truck and its minimum gap hold the lane. */
const heldS = ({ meanWheelbaseM, headway }: Road, lane: LaneInput) =>
  ((meanWheelbaseM + headway.minGapM) * KMH_PER_MS) / lane.speedKmh;

export function checkFlowFits(road: Road, trucksPerDay: number): void {
  for (const lane of road.lanes) {
    const perHour = (trucksPerDay * lane.share) / 24;
    const capacity = SECONDS_PER_HOUR / heldS(road, lane);
    if (perHour < capacity) continue;
    refuse(
      ["traffic", "adtt"],
      `${lane.direction} lane ${lane.lane} would carry ${Math.round(perHour)} trucks an hour, but at ${lane.speedKmh} km/h ` +
        `with gaps of ${road.headway.minGapM} m at most ${Math.floor(capacity)} fit; lower the flow or headway.minGapM`,
    );
  }
}

/** Draws the time beyond the minimum gap, scaled to a mean of 1. */
function freeTimeOf({ model, cov = 1 }: HeadwayInput): (random: Random) => number {
  const variance = cov * cov;
  const logSd = Math.sqrt(Math.log1p(variance));
  if (model === "GAMMA") return (random) => variance * random.gamma(1 / variance);
  if (model === "LOGNORMAL") return (random) => Math.exp(logSd * (random.normal() - logSd / 2));
  return model === "REGULAR" ? () => 1 : (random) => random.exponential();
}

const WARM_UP_HEADWAYS = 8;

/** Steady flow on every lane. A headway is the truck, the minimum gap, and a free time that keeps the lane's mean flow. */
export class Arrivals {
  private readonly road: Road;
  private readonly random: Random;
  private readonly drawFreeTime: (random: Random) => number;
  private readonly speedMs: Float64Array;
  private readonly headwayS: Float64Array;
  private readonly freeS: Float64Array;
  /** For BINOMIAL, where free time is a geometric number of empty slots; otherwise 0. */
  private readonly slotS: Float64Array;
  private readonly nextS: Float64Array;
  /** For REGULAR: the timetable, which a long truck may delay but never shifts. */
  private readonly dueS: Float64Array;

  constructor(road: Road, trucksPerDay: number, startS: number, random: Random) {
    const byLane = (value: (lane: LaneInput, index: number) => number) => new Float64Array(road.lanes.map(value));
    this.road = road;
    this.random = random;
    this.drawFreeTime = freeTimeOf(road.headway);
    this.speedMs = byLane((lane) => lane.speedKmh / KMH_PER_MS);
    this.headwayS = byLane((lane) => SECONDS_PER_DAY / (trucksPerDay * lane.share));
    this.freeS = byLane((lane, index) => this.headwayS[index] - heldS(road, lane));
    this.slotS = byLane((lane) => (road.headway.model === "BINOMIAL" ? heldS(road, lane) : 0));
    // Starting some headways early leaves each lane at a random phase, as if it had always flowed.
    this.nextS = byLane((lane, index) => {
      let timeS = -this.headwayS[index] * WARM_UP_HEADWAYS * (1 + random.coarse());
      while (timeS < 0) timeS += heldS(road, lane) + this.freeTimeS(index);
      return startS + timeS;
    });
    this.dueS = this.nextS.slice();
  }

  private freeTimeS(lane: number): number {
    const draw = this.drawFreeTime(this.random);
    const slotS = this.slotS[lane];
    if (slotS === 0) return draw * this.freeS[lane];
    return slotS * Math.floor(-draw / Math.log1p(-slotS / this.headwayS[lane]));
  }

  /** Gives a time, lane and speed to each of the stream's trucks from `from` up to `to`. */
  schedule(stream: TruckStream, from: number, to: number): void {
    const { nextS, dueS, speedMs, headwayS } = this;
    const { wheelbaseM, headway } = this.road;
    const { minGapM } = headway;
    const regular = headway.model === "REGULAR";
    const { entryS, vehicle, lane: laneOf, speedMs: speedOf } = stream;
    for (let truck = from; truck < to; truck++) {
      let lane = 0;
      for (let other = 1; other < nextS.length; other++) lane += (other - lane) * +(nextS[other] < nextS[lane]);
      const timeS = nextS[lane];
      entryS[truck] = timeS;
      laneOf[truck] = lane;
      speedOf[truck] = speedMs[lane];
      const clearS = timeS + (wheelbaseM[vehicle[truck]] + minGapM) / speedMs[lane];
      if (regular) dueS[lane] += headwayS[lane];
      nextS[lane] = regular ? Math.max(clearS, dueS[lane]) : clearS + this.freeTimeS(lane);
    }
  }
}
