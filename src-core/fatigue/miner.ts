import { NumberBuffer } from "../history/buffer.ts";
import type { Stretch } from "../history/load-history.ts";
import { Rainflow } from "../history/rainflow.ts";
import type { EffectCurve } from "./sn-curve.ts";
import { SPECTRUM_BINS, type StressedDetail } from "./stressed-detail.ts";

/** The cycles of a stretch of history: those that closed, by bin, and the residue that the next stretch continues. */
export interface Cycles {
  cycles: number[];
  damage: number[];
  residue: number[];
}

export const noCycles = (): Cycles => ({ cycles: [], damage: [], residue: [0] });

/** Ranges under this share of a bin are round-off on a plateau, not cycles. */
const ROUND_OFF = 1e-8;

const ranges = new NumberBuffer();

/** Counts a history's cycles and sums their damage by Miner's rule, from unbinned ranges. */
export class Miner {
  /** Of the history so far. */
  greatestRange = 0;
  private readonly curve: EffectCurve;
  private readonly binsPerEffect: number;
  private readonly rainflow: Rainflow;
  private readonly cycles = new Float64Array(SPECTRUM_BINS);
  private readonly damage = new Float64Array(SPECTRUM_BINS);
  private openDamage = 0;

  constructor({ effectCurve, stressPerEffectMPa, binMPa }: StressedDetail, earlier = noCycles()) {
    this.curve = effectCurve;
    this.binsPerEffect = stressPerEffectMPa / binMPa;
    this.rainflow = new Rainflow(earlier.residue);
    this.cycles.set(earlier.cycles);
    this.damage.set(earlier.damage);
  }

  /** Continues the history, and returns how much that adds to its damage, with the residue as half cycles. */
  add(stretch: Stretch): number {
    const openBefore = this.openDamage;
    if (stretch.points.length > 0) {
      this.rainflow.count(stretch.points.values, 0, stretch.points.length, stretch.ranges);
      this.measureResidue();
    }
    return this.tally(stretch.ranges, 1) + this.openDamage - openBefore;
  }

  /** Continues the history with a later stretch that was counted on its own. */
  join(later: Cycles): this {
    ranges.length = 0;
    this.rainflow.count(new Float64Array(later.residue), 0, later.residue.length, ranges);
    this.tally(ranges, 1);
    for (let bin = 0; bin < later.cycles.length; bin++) {
      this.cycles[bin] += later.cycles[bin];
      this.damage[bin] += later.damage[bin];
    }
    return this;
  }

  /** Ends the history: the residue counts as half cycles. */
  finish(): this {
    ranges.length = 0;
    this.rainflow.halfCycles(ranges);
    this.tally(ranges, 0.5);
    return this;
  }

  counted(): Cycles {
    let bins = SPECTRUM_BINS;
    while (bins > 0 && this.cycles[bins - 1] === 0) bins--;
    const [cycles, damage]: number[][] = [[], []];
    for (let bin = 0; bin < bins; bin++) {
      cycles.push(this.cycles[bin]);
      damage.push(this.damage[bin]);
    }
    // Adding zero turns -0 into 0, as a trip through JSON would.
    return { cycles, damage, residue: this.rainflow.residue.toArray().map((point) => point + 0) };
  }

  private measureResidue(): void {
    const { values, length } = this.rainflow.residue;
    let damage = 0;
    for (let i = 1; i < length; i++) {
      const range = Math.abs(values[i] - values[i - 1]);
      damage += this.curve.damage(range) / 2;
      if (range > this.greatestRange) this.greatestRange = range;
    }
    this.openDamage = damage;
  }

  private tally({ values, length }: NumberBuffer, cyclesEach: number): number {
    const { curve, binsPerEffect, cycles, damage } = this;
    const lastBin = cycles.length - 1;
    let sum = 0;
    for (let i = 0; i < length; i++) {
      const position = values[i] * binsPerEffect;
      if (position < ROUND_OFF) continue;
      const bin = position < lastBin ? position | 0 : lastBin;
      const used = cyclesEach * curve.damage(values[i]);
      cycles[bin] += cyclesEach;
      damage[bin] += used;
      sum += used;
    }
    return sum;
  }
}
