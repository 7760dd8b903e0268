import { List, Numbers } from "./numbers";
import { Rainflow } from "./rainflow";

/** Ranges under this share of a bin are round-off on a plateau, not cycles. */
const ROUND_OFF: f64 = 1e-8;

const halves = new List();

/** Counts a history's cycles and sums their damage by Miner's rule, from unbinned ranges. All is in units of effect. */
export class Miner {
  rainflow: Rainflow = new Rainflow();
  /** By bin, the cycles and then their damage. */
  bins: Numbers = new StaticArray<f64>(0);
  binsPerEffect: f64 = 0;
  /** Of the history so far. */
  greatestRange: f64 = 0;
  openDamage: f64 = 0;
  perKnee: f64 = 0;
  perKneeCycle: f64 = 0;
  cutOff: f64 = 0;
  slopeAbove: f64 = 0;
  slopeBelow: f64 = 0;
  /** Whether both slopes are among the codes' own: 3, 5 and 9. */
  hasUsualSlopes: bool = false;

  /** The share of the life that one cycle uses. */
  @inline
  damage(range: f64): f64 {
    if (range < this.cutOff) return 0;
    const x = range * this.perKnee;
    const slope = x > 1 ? this.slopeAbove : this.slopeBelow;
    // A general power would cost more than all the rest of a truck.
    if (!this.hasUsualSlopes) return x ** slope * this.perKneeCycle;
    const cube = x * x * x;
    return cube * this.perKneeCycle * (slope === 5 ? x * x : slope === 3 ? 1 : cube * cube);
  }

  /**
   * Continues the history with points, and takes `cycles` that need no counting. Returns how much that adds to the
   * damage, with the residue as half cycles.
   */
  add(points: Numbers, count: i32, cycles: List): f64 {
    const openBefore = this.openDamage;
    if (count > 0) {
      this.rainflow.count(points, count, cycles);
      this.measureResidue();
    }
    return this.tally(cycles, 1) + this.openDamage - openBefore;
  }

  /** Ends the history: the residue counts as half cycles. */
  finish(): void {
    halves.length = 0;
    this.rainflow.halfCycles(halves);
    this.tally(halves, 0.5);
  }

  private measureResidue(): void {
    halves.length = 0;
    this.rainflow.halfCycles(halves);
    this.openDamage = 0;
    for (let i = 0; i < halves.length; i++) {
      this.openDamage += this.damage(halves.values[i]) / 2;
      this.greatestRange = max(this.greatestRange, halves.values[i]);
    }
  }

  private tally(cycles: List, cyclesEach: f64): f64 {
    const ranges = cycles.values;
    const bins = this.bins;
    const lastBin = (bins.length >> 1) - 1;
    let sum: f64 = 0;
    for (let i = 0, count = cycles.length; i < count; i++) {
      const position = ranges[i] * this.binsPerEffect;
      if (position < ROUND_OFF) continue;
      const bin = position < lastBin ? i32(position) : lastBin;
      const used = cyclesEach * this.damage(ranges[i]);
      bins[2 * bin] += cyclesEach;
      bins[2 * bin + 1] += used;
      sum += used;
    }
    return sum;
  }
}
