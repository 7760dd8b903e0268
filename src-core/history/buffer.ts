/** A list of numbers that hot loops write straight into, after reserving room. */
export class NumberBuffer {
  values = new Float64Array(1024);
  length = 0;

  /** Makes room for `more` values past `length`, and returns the array to write to. */
  reserve(more: number): Float64Array {
    if (this.length + more > this.values.length) {
      const larger = new Float64Array(Math.max(this.length + more, 2 * this.values.length));
      larger.set(this.values.subarray(0, this.length));
      this.values = larger;
    }
    return this.values;
  }

  push(value: number): void {
    this.reserve(1)[this.length++] = value;
  }

  toArray(): number[] {
    return Array.from(this.values.subarray(0, this.length));
  }
}
