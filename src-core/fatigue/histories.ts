import type { NumberBuffer } from "../history/buffer.ts";
import type { Traffic } from "../traffic/traffic.ts";
import type { StressedDetail } from "./stressed-detail.ts";

/** One block of load history for every detail. It lasts until the next block is loaded. */
export interface HistoryBlock {
  trucks: number;
  /** The next place after `truck` at which the history may be cut. */
  cutAfter(truck: number): number;
  append(detail: number, from: number, to: number, out: NumberBuffer): void;
  /** The damage that the block's trucks would do alone, at the stand-in weights whose mean the survey knows exactly. */
  loneDamage(detail: number): number;
}

/** Where fatigue gets its load histories: from trucks, or from the peak model. */
export interface Histories {
  details: StressedDetail[];
  /** Null for the peak model. */
  traffic: Traffic | null;
  /** Once the policy has acted. */
  adtt: number;
  blockTrucks: number;
  secondsPerTruck: number;
  warnings: string[];
  /** Does the set-up that only a shard needs, and returns what loads a block. */
  open(): (block: number) => HistoryBlock;
}
