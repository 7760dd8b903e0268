export type Numbers = StaticArray<f64>;
export type Integers = StaticArray<i32>;

/** Numbers past the end of a list or its copy that may be read, and ignored, by a loop that takes many at once. */
export const SLACK: i32 = 104;

function allocate(count: i32): Numbers {
  const numbers = new StaticArray<f64>(count);
  const lastPage = (changetype<usize>(numbers) + ((count + SLACK) << 3)) >> 16;
  if (lastPage >= usize(memory.size())) memory.grow(1);
  return numbers;
}

/** A list of numbers that hot loops write straight into, after reserving room. */
export class List {
  values: Numbers = allocate(64);
  length: i32 = 0;

  /** Makes room for `more` values past `length`, and returns the array to write to. */
  @inline
  reserve(more: i32): Numbers {
    if (this.length + more > this.values.length) this.grow(2 * (this.length + more));
    return this.values;
  }

  /** A copy that is just long enough to keep. */
  copy(): Numbers {
    return this.copyInto(allocate(this.length));
  }

  private grow(capacity: i32): void {
    this.values = this.copyInto(allocate(capacity));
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
