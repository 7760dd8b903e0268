/** A copy of a column, with room for `capacity` values. */
export function grown<Column extends Float64Array | Int32Array>(column: Column, capacity: number): Column {
  const larger = new (column.constructor as new (length: number) => Column)(capacity);
  larger.set(column);
  return larger;
}
