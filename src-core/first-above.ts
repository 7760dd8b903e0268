/** The first index, from `from`, at which an ascending list exceeds `value`; its length if it never does. */
export function firstAbove(ascending: ArrayLike<number>, value: number, from = 0): number {
  let low = from;
  // The range halves whatever is found, so there is no branch to mispredict.
  for (let count = ascending.length - from; count > 0; count >>= 1) {
    low += (count - (count >> 1)) & -(ascending[low + (count >> 1)] <= value);
  }
  return low;
}
