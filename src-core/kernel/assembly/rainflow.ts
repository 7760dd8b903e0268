import { List, Numbers } from "./numbers";

/** No more than these are left to the stack, with no sweep. */
const FEW_POINTS: i32 = 24;

/**
 * Streaming rainflow counting by the four-point rule. With the residue taken as half cycles it gives the counts of
 * ASTM E1049, and feeding one counter's residue to another joins their histories.
 */
export class Rainflow {
  /** The turning points that belong to no full cycle yet. They include the history's extremes. */
  residue: List = new List();

  /** Starts a history at zero. */
  restart(): void {
    this.residue.values[0] = 0;
    this.residue.length = 1;
  }

  /** Continues the history, and appends the range of each cycle that closes. */
  count(points: Numbers, count: i32, closed: List): void {
    const stack = this.residue.reserve(count);
    const first = this.residue.length - 1;
    let last = appendTurns(points, count, stack, first);
    const ranges = closed.reserve(last);
    for (let before = 2 * last; last - first > FEW_POINTS && 4 * last < 3 * before; ) {
      before = last;
      last = sweep(stack, first, last, closed);
    }
    let end = closed.length;
    let top = first - 1;
    for (let i = first; i <= last; i++) {
      const point = stack[i];
      while (top >= 2) {
        const range = abs(stack[top] - stack[top - 1]);
        if (i32(range > abs(point - stack[top])) | i32(range > abs(stack[top - 1] - stack[top - 2]))) break;
        ranges[end++] = range;
        top -= 2;
      }
      stack[++top] = point;
    }
    this.residue.length = top + 1;
    closed.length = end;
  }

  /** Appends the ranges of the residue, which count half a cycle each. */
  halfCycles(out: List): void {
    const points = this.residue.values;
    const ranges = out.reserve(this.residue.length);
    for (let i = 1; i < this.residue.length; i++) ranges[out.length++] = abs(points[i] - points[i - 1]);
  }
}

/** Continues the turning points that end at turns[last], and returns their new last index. No branch depends on a turn. */
function appendTurns(points: Numbers, count: i32, turns: Numbers, last: i32): i32 {
  let top = last;
  let previous = turns[top];
  let i = 0;
  if (top === 0) {
    while (i < count && points[i] === previous) i++;
    if (i === count) return 0;
    turns[++top] = previous = points[i++];
  }
  // The direction that would be a turn: 1 for a rise, and −1 for a fall.
  let turning = previous > turns[top - 1] ? -1 : 1;
  for (; i < count; i++) {
    const point = points[i];
    const direction = i32(point > previous) - i32(point < previous);
    top += i32(direction === turning);
    // Not from whether it turned, for which the next point would have to wait.
    turning = select<i32>(-direction, turning, direction);
    turns[top] = point;
    previous = point;
  }
  return top;
}

/**
 * Takes out, in one pass, each range that is less than the one before and no greater than the one after. The rule closes
 * the same cycles in any order, and this order has no branch to mispredict. Returns the new last index.
 */
function sweep(turns: Numbers, first: i32, last: i32, closed: List): i32 {
  const ranges = closed.values;
  let end = closed.length;
  let kept = first + 1;
  let point = turns[first + 1];
  let next = turns[first + 2];
  let before = abs(point - turns[first]);
  let range = abs(next - point);
  let closedBefore = 0;
  for (let i = first + 3; i <= last; i++) {
    const ahead = turns[i];
    const after = abs(ahead - next);
    const closes = i32(before > range) & i32(after >= range);
    ranges[end] = range;
    end += closes;
    turns[kept] = point;
    kept += 1 - (closes | closedBefore);
    closedBefore = closes;
    before = range;
    range = after;
    point = next;
    next = ahead;
  }
  turns[kept] = point;
  kept += 1 - closedBefore;
  turns[kept] = next;
  closed.length = end;
  return kept;
}
