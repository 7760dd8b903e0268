import { grown } from "../../../base/grown.ts";
import { KN_PER_KG } from "../../../base/units.ts";
import type { Fleet } from "../../../vehicle/fleet.ts";
import { breaksBefore, type Course } from "./course.ts";

/** Events nearer than this are one instant, so that an axle leaving as another enters makes no spike. */
const SAME_INSTANT_S = 1e-9;
const ROUND_OFF = 1e-10;

const withRoom = <Column extends Float64Array | Int32Array>(column: Column, length: number): Column =>
  length <= column.length ? column : grown(column, 2 * length);

/**
 * The exact history of some vehicles over a window of time, as the instants at which it can peak. The kernel follows
 * whole platoons from an empty bridge and keeps no times; a sample here is a slice of a stream, and needs them.
 */
export class Sweep {
  /** After `run`: the corners and summits, in order. A jump gives its higher side. */
  count = 0;
  timesS = new Float64Array(64);
  effects = new Float64Array(64);
  /** 1 where a rise ends. */
  isPeak = new Int32Array(64);

  private fromS = 0;
  private toS = 0;
  private isLinear = true;
  private readonly start = new Float64Array(4);
  private events = 0;
  private eventS = new Float64Array(64);
  private eventGains = new Float64Array(256);
  private order = new Int32Array(64);
  private buckets = new Int32Array(64);

  reset(fromS: number, toS: number): void {
    this.fromS = fromS;
    this.toS = toS;
    this.events = 0;
    this.isLinear = true;
    this.start.fill(0);
  }

  /** A vehicle whose first axle is at `frontM` at time 0, with its axle weights times `scale`. */
  add(course: Course, fleet: Fleet, vehicle: number, scale: number, frontM: number, speedMs: number): void {
    const { breaksM, cubics, gains, lengthM } = course;
    const { firstAxle, axleKg, spacingMm } = fleet;
    const { start, fromS } = this;
    const end = firstAxle[vehicle + 1];
    const travelM = speedMs * (this.toS - fromS);
    const most = this.events + (end - firstAxle[vehicle]) * breaksM.length;
    if (most > this.eventS.length) {
      this.eventS = withRoom(this.eventS, most);
      this.eventGains = withRoom(this.eventGains, 4 * this.eventS.length);
    }
    const { eventS, eventGains } = this;
    const paceS = 1 / speedMs;
    let { events } = this;
    this.isLinear &&= course.isLinear;
    for (let axle = firstAxle[vehicle], atM = frontM + speedMs * fromS; axle < end; axle++) {
      atM -= spacingMm[axle] / 1000;
      if (atM >= lengthM || atM + travelM < 0) continue;
      const w0 = axleKg[axle] * KN_PER_KG * scale;
      const w1 = w0 * speedMs;
      const w2 = w1 * speedMs;
      const w3 = w2 * speedMs;
      let next = atM < 0 ? 0 : breaksBefore(course, atM);
      if (next > 0) {
        const at = 4 * (next - 1);
        const x = atM - breaksM[next - 1];
        start[0] += w0 * (cubics[at] + x * (cubics[at + 1] + x * (cubics[at + 2] + x * cubics[at + 3])));
        start[1] += w1 * (cubics[at + 1] + x * (2 * cubics[at + 2] + 3 * x * cubics[at + 3]));
        start[2] += w2 * (cubics[at + 2] + 3 * x * cubics[at + 3]);
        start[3] += w3 * cubics[at + 3];
      }
      for (; next < breaksM.length && breaksM[next] <= atM + travelM; next++, events++) {
        eventS[events] = (breaksM[next] - atM) * paceS;
        eventGains[4 * events] = w0 * gains[4 * next];
        eventGains[4 * events + 1] = w1 * gains[4 * next + 1];
        eventGains[4 * events + 2] = w2 * gains[4 * next + 2];
        eventGains[4 * events + 3] = w3 * gains[4 * next + 3];
      }
    }
    this.events = events;
  }

  /** Events are spread fairly evenly, so buckets leave little for the insertion sort to do. */
  private sort(): Int32Array {
    const { events, eventS } = this;
    this.order = withRoom(this.order, events);
    this.buckets = withRoom(this.buckets, events + 2);
    const { order, buckets } = this;
    const perS = (events - 1) / (this.toS - this.fromS);
    for (let bucket = 0; bucket < events + 2; bucket++) buckets[bucket] = 0;
    for (let event = 0; event < events; event++) buckets[((eventS[event] * perS) | 0) + 1]++;
    for (let bucket = 1; bucket < events + 2; bucket++) buckets[bucket] += buckets[bucket - 1];
    for (let event = 0; event < events; event++) order[buckets[(eventS[event] * perS) | 0]++] = event;
    for (let place = 1; place < events; place++) {
      const event = order[place];
      let to = place;
      for (; to > 0 && eventS[order[to - 1]] > eventS[event]; to--) order[to] = order[to - 1];
      order[to] = event;
    }
    return order;
  }

  run(): void {
    const order = this.sort();
    const { events, eventS, eventGains, fromS, isLinear, start } = this;
    this.timesS = withRoom(this.timesS, 2 * events + 2);
    this.effects = withRoom(this.effects, 2 * events + 2);
    this.isPeak = withRoom(this.isPeak, 2 * events + 2);
    const { timesS, effects, isPeak } = this;
    let c0 = start[0];
    let c1 = start[1];
    let c2 = start[2];
    let c3 = start[3];
    let count = 0;
    for (let place = 0, nowS = 0; place <= events; ) {
      const stepS = (place < events ? eventS[order[place]] : this.toS - fromS) - nowS;
      const discriminant = isLinear ? 0 : c2 * c2 - 3 * c3 * c1;
      if (discriminant > 0) {
        // The root at which the slope falls, in the form that stays accurate as c3 vanishes.
        const root = Math.sqrt(discriminant);
        const turnS = c2 < 0 ? c1 / (root - c2) : -(root + c2) / (3 * c3);
        if (turnS > 0 && turnS < stepS) {
          timesS[count] = fromS + nowS + turnS;
          isPeak[count] = 1;
          effects[count++] = c0 + turnS * (c1 + turnS * (c2 + turnS * c3));
        }
      }
      if (place === events) break;
      c0 += stepS * (c1 + stepS * (c2 + stepS * c3));
      c1 += stepS * (2 * c2 + 3 * stepS * c3);
      c2 += 3 * stepS * c3;
      nowS += stepS;
      const before = c0;
      const noise = ROUND_OFF * Math.abs(c0);
      const wasRising = c1 > noise || (c1 > -noise && c2 < -noise);
      do {
        const at = 4 * order[place++];
        c0 += eventGains[at];
        c1 += eventGains[at + 1];
        c2 += eventGains[at + 2];
        c3 += eventGains[at + 3];
      } while (place < events && eventS[order[place]] < nowS + SAME_INSTANT_S);
      timesS[count] = fromS + nowS;
      isPeak[count] = +(c0 < before - noise ? wasRising : (wasRising || c0 > before + noise) && c1 <= noise);
      effects[count++] = Math.max(before, c0);
    }
    this.count = count;
  }
}
