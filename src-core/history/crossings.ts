import { type InfluenceLine, mirrored } from "../beam/influence-line.ts";
import type { Fleet } from "../traffic/fleet.ts";
import { NumberBuffer } from "./buffer.ts";
import { appendCrossing, appendTurningPoints, packLine } from "./crossing.ts";
import { PIECE, SHORT_CYCLES } from "./layout.ts";
import { Rainflow } from "./rainflow.ts";

const EMPTY_BRIDGE = [0];
const rainflow = new Rainflow();

/** A crossing is named by its key: twice the vehicle, plus 1 in reverse. */
export const crossingKey = (vehicle: number, reverse: number): number => 2 * vehicle + reverse;

/** About the memory that keeping every vehicle's crossing of a line would take, in one direction. */
export function crossingBytes(line: InfluenceLine, fleet: Fleet): number {
  return 8 * (PIECE * (line.pieces.length + 2) * fleet.firstAxle[fleet.count] + 3 * SHORT_CYCLES * fleet.count);
}

/**
 * What each vehicle does to one influence line when it crosses alone. That does not depend on its speed and scales
 * with its weight, so it is worked out once and kept, if the fleet is small enough and its vehicles come again.
 */
export class Crossings {
  readonly line: InfluenceLine;
  readonly keeps: boolean;
  readonly pieces = new NumberBuffer();
  /** The most numbers that any crossing has taken in `pieces`. */
  longest = 0;
  readonly turningPoints = new NumberBuffer();
  readonly ranges = new NumberBuffer();
  /** By key, the same cycles in short. The greatest range is Infinity until they are known, or if they are too many. */
  readonly shortCycles: Float64Array;
  /** By key, where each starts, or -1. Empty unless kept. */
  private readonly pointsIndex: Int32Array;
  private readonly rangesIndex: Int32Array;
  private readonly piecesIndex: Int32Array;
  private readonly fleet: Fleet;
  private readonly packed: Float64Array[];

  constructor(line: InfluenceLine, fleet: Fleet, keeps: boolean) {
    this.line = line;
    this.fleet = fleet;
    this.keeps = keeps;
    this.packed = [packLine(line), packLine(mirrored(line))];
    this.pointsIndex = new Int32Array(keeps ? 2 * fleet.count : 0).fill(-1);
    this.piecesIndex = this.pointsIndex.slice();
    this.rangesIndex = this.pointsIndex.slice();
    this.shortCycles = new Float64Array(SHORT_CYCLES * this.pointsIndex.length).fill(Infinity);
  }

  /** Where the crossing starts in `pieces`. Unless kept, it lasts until `forget` or `pointsAt`. */
  piecesAt(key: number): number {
    if (this.keeps && this.piecesIndex[key] >= 0) return this.piecesIndex[key];
    const at = this.build(key);
    if (this.keeps) this.piecesIndex[key] = at;
    return at;
  }

  /** Where the crossing starts in `turningPoints`. Unless kept, it lasts until the next call. */
  pointsAt(key: number): number {
    return this.keeps && this.pointsIndex[key] >= 0 ? this.pointsIndex[key] : this.findPoints(key);
  }

  /** Where, in `ranges`, are the number and the ranges of the cycles that each makes in an endless file of this vehicle. */
  rangesAt(key: number): number {
    return this.keeps && this.rangesIndex[key] >= 0 ? this.rangesIndex[key] : this.findRanges(key);
  }

  forget(): void {
    if (!this.keeps) this.pieces.length = this.turningPoints.length = this.ranges.length = 0;
  }

  private findPoints(key: number): number {
    this.forget();
    const at = this.turningPoints.length;
    // Most vehicles of a short run never meet another, so their pieces are dropped again.
    const from = this.build(key);
    appendTurningPoints(this.pieces, from, this.line, this.turningPoints);
    this.pieces.length = from;
    if (this.keeps) this.pointsIndex[key] = at;
    return at;
  }

  private findRanges(key: number): number {
    const from = this.pointsAt(key) + 1;
    const { values } = this.turningPoints;
    const { ranges } = this;
    const at = ranges.length;
    rainflow.restart(EMPTY_BRIDGE);
    // By the third crossing the residue has settled, and whole cycles close.
    for (let crossing = 0; crossing < 3; crossing++) {
      ranges.length = at + 1;
      rainflow.count(values, from, from + values[from - 1], ranges);
    }
    const count = ranges.length - at - 1;
    const found = ranges.values;
    found[at] = count;
    if (!this.keeps) return at;
    this.rangesIndex[key] = at;
    if (count < SHORT_CYCLES) this.keepInShort(key, found, at + 1, count);
    return at;
  }

  private keepInShort(key: number, ranges: Float64Array, from: number, count: number): void {
    const { shortCycles } = this;
    const first = SHORT_CYCLES * key + 1;
    shortCycles[first - 1] = count;
    for (let i = 0; i < SHORT_CYCLES - 1; i++) {
      const range = i < count ? ranges[from + i] : 0;
      const greatest = i === 0 ? range : shortCycles[first];
      shortCycles[first + i] = Math.min(range, greatest);
      shortCycles[first] = Math.max(range, greatest);
    }
  }

  private build(key: number): number {
    const at = this.pieces.length;
    appendCrossing(this.packed[key & 1], this.fleet, key >> 1, this.pieces);
    this.longest = Math.max(this.longest, this.pieces.length - at);
    return at;
  }
}
