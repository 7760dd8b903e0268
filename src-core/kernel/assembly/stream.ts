import { Integers, Numbers } from "./numbers";

/** Crossings in order of entry, as columns that the host has copied in. */
export class Stream {
  entryS: Numbers = new StaticArray<f64>(0);
  vehicle: Integers = new StaticArray<i32>(0);
  scale: Numbers = new StaticArray<f64>(0);
  lane: Integers = new StaticArray<i32>(0);
  speedMs: Numbers = new StaticArray<f64>(0);
  /** Each platoon's first truck, and then the number of trucks. A lone truck is a platoon of one. */
  starts: Integers = new StaticArray<i32>(0);
  platoons: i32 = 0;
}

export const stream = new Stream();

/** Takes the host's columns, and cuts them where the bridge is empty. Returns the number of platoons. */
export function loadStream(
  count: i32,
  entryS: Numbers,
  vehicle: Integers,
  scale: Numbers,
  lane: Integers,
  speedMs: Numbers,
  wheelbaseM: Numbers,
  lengthM: f64,
  starts: Integers,
): i32 {
  let platoons = 0;
  let clearS: f64 = -Infinity;
  for (let truck = 0; truck < count; truck++) {
    starts[platoons] = truck;
    platoons += i32(entryS[truck] > clearS);
    const leavesS = entryS[truck] + (lengthM + wheelbaseM[vehicle[truck]]) / speedMs[truck];
    if (leavesS > clearS) clearS = leavesS;
  }
  starts[platoons] = count;
  stream.entryS = entryS;
  stream.vehicle = vehicle;
  stream.scale = scale;
  stream.lane = lane;
  stream.speedMs = speedMs;
  stream.starts = starts;
  stream.platoons = platoons;
  return platoons;
}
