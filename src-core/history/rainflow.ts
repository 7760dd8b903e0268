import { NumberBuffer } from "./buffer.ts";

/**
 * Streaming rainflow counting by the four-point rule. With the residue taken as half cycles it gives the counts of
 * ASTM E1049, and feeding one counter's residue to another joins their histories.
 */
export class Rainflow {
  /** The turning points that belong to no full cycle yet. They include the history's extremes. */
  readonly residue = new NumberBuffer();

  constructor(residue: ArrayLike<number> = [0]) {
    this.restart(residue);
  }

  restart(residue: ArrayLike<number>): void {
    this.residue.length = 0;
    this.residue.reserve(residue.length).set(residue);
    this.residue.length = residue.length;
  }

  /** Continues the history with points[from] up to points[to], and appends the range of each cycle that closes. */
  count(points: Float64Array, from: number, to: number, closed: NumberBuffer): void {
    const stack = this.residue.reserve(to - from);
    let top = this.residue.length - 1;
    const ranges = closed.reserve(to - from + top);
    let end = closed.length;
    let last = stack[top];
    let step = top > 0 ? last - stack[top - 1] : 0;
    for (let i = from; i < to; i++) {
      const point = points[i];
      const change = point - last;
      if (change === 0) continue;
      if (!(change * step > 0)) top++;
      while (top >= 3) {
        const near = stack[top - 1];
        const far = stack[top - 2];
        const range = Math.abs(near - far);
        if (range > Math.abs(point - near) || range > Math.abs(far - stack[top - 3])) break;
        ranges[end++] = range;
        top -= 2;
      }
      stack[top] = last = point;
      step = change;
    }
    this.residue.length = top + 1;
    closed.length = end;
  }

  /** Appends the ranges of the residue, which count half a cycle each. */
  halfCycles(out: NumberBuffer): void {
    const { values, length } = this.residue;
    for (let i = 1; i < length; i++) out.push(Math.abs(values[i] - values[i - 1]));
  }
}
