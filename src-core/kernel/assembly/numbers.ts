export type Numbers = StaticArray<f64>;
export type Integers = StaticArray<i32>;

/** A list of numbers that hot loops write straight into, after reserving room. */
export class List {
  values: Numbers = new StaticArray<f64>(64);
  length: i32 = 0;

  /** Makes room for `more` values past `length`, and returns the array to write to. */
  @inline
  reserve(more: i32): Numbers {
    if (this.length + more > this.values.length) this.grow(2 * (this.length + more));
    return this.values;
  }

  /** A copy that is just long enough to keep. */
  copy(): Numbers {
    return this.copyInto(new StaticArray<f64>(this.length));
  }

  private grow(capacity: i32): void {
    this.values = this.copyInto(new StaticArray<f64>(capacity));
  }

  private copyInto(target: Numbers): Numbers {
    memory.copy(changetype<usize>(target), changetype<usize>(this.values), this.length << 3);
    return target;
  }
}

const slots: List[] = [];

/** The address of a numbered buffer with room for this many numbers. The host copies its arrays in and out of these. */
export function slot(index: i32, numbers: i32): usize {
  while (slots.length <= index) slots.push(new List());
  return changetype<usize>(slots[index].reserve(numbers));
}
