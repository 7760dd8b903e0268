import { grown } from "../base/grown.ts";

/** Crossings in order of entry, as columns that are reused from block to block. The bridge starts and ends empty. */
export class TruckStream {
  /** Of trucks and cars alike. */
  count = 0;
  /** How many of them are the cars of a jam. */
  cars = 0;
  /** When the first axle enters. */
  entryS = new Float64Array(0);
  /** An index into the fleet. */
  vehicle = new Int32Array(0);
  /** The factor on the vehicle's axle weights. */
  scale = new Float64Array(0);
  /** An index into the traffic's lanes. */
  lane = new Int32Array(0);
  speedMs = new Float64Array(0);

  reserve(count: number): void {
    if (count <= this.entryS.length) return;
    const capacity = Math.max(count, 2 * this.entryS.length);
    this.entryS = grown(this.entryS, capacity);
    this.vehicle = grown(this.vehicle, capacity);
    this.scale = grown(this.scale, capacity);
    this.lane = grown(this.lane, capacity);
    this.speedMs = grown(this.speedMs, capacity);
  }

  push(entryS: number, vehicle: number, scale: number, lane: number, speedMs: number): void {
    this.reserve(this.count + 1);
    const truck = this.count++;
    this.entryS[truck] = entryS;
    this.vehicle[truck] = vehicle;
    this.scale[truck] = scale;
    this.lane[truck] = lane;
    this.speedMs[truck] = speedMs;
  }
}
