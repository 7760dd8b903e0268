import type { TruckStream } from "../traffic/truck-stream.ts";

/** Cuts a stream where the bridge is empty. The same cuts serve every detail. */
export class Platoons {
  count = 0;
  /** Each platoon's first truck, and then the number of trucks. A lone truck is a platoon of one. */
  starts = new Int32Array(1);

  find(stream: TruckStream, wheelbaseM: Float64Array, lengthM: number): void {
    const { count, entryS, vehicle, speedMs } = stream;
    if (count >= this.starts.length) this.starts = new Int32Array(entryS.length + 1);
    const { starts } = this;
    let found = 0;
    let clearS = -Infinity;
    for (let truck = 0; truck < count; truck++) {
      starts[found] = truck;
      found += +(entryS[truck] > clearS);
      const leavesS = entryS[truck] + (lengthM + wheelbaseM[vehicle[truck]]) / speedMs[truck];
      if (leavesS > clearS) clearS = leavesS;
    }
    starts[found] = count;
    this.count = found;
  }
}
