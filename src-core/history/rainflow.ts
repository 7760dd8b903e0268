import { NumberBuffer } from "./buffer.ts";

/** Continues the turning points that end at turns[last], and returns their new last index. No branch depends on a turn. */
function appendTurns(points: Float64Array, from: number, to: number, turns: Float64Array, last: number): number {
  let top = last;
  let previous = turns[top];
  // 1 when rising, 0 when falling, and neither before the first move.
  let rising = top > 0 ? +(previous > turns[top - 1]) : 2;
  for (let i = from; i < to; i++) {
    const point = points[i];
    if (point === previous) continue;
    const rises = +(point > previous);
    top += +(rises !== rising);
    turns[top] = previous = point;
    rising = rises;
  }
  return top;
}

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
    const stack = this.residue.reserve(to - from + 1);
    const first = this.residue.length - 1;
    const last = appendTurns(points, from, to, stack, first);
    const ranges = closed.reserve(last);
    let end = closed.length;
    let top = first - 1;
    for (let i = first; i <= last; i++) {
      const point = stack[i];
      while (top >= 2) {
        const range = Math.abs(stack[top] - stack[top - 1]);
        if (range > Math.abs(point - stack[top]) || range > Math.abs(stack[top - 1] - stack[top - 2])) break;
        ranges[end++] = range;
        top -= 2;
      }
      stack[++top] = point;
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
