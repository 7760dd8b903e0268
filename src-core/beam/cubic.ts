/** c0 + c1·x + c2·x² + c3·x³ */
export type Cubic = [c0: number, c1: number, c2: number, c3: number];

export const valueAt = ([c0, c1, c2, c3]: Cubic, x: number): number => c0 + x * (c1 + x * (c2 + x * c3));

/** The same curve with its origin moved to `x`. */
export function shifted(cubic: Cubic, x: number): Cubic {
  const [, c1, c2, c3] = cubic;
  return [valueAt(cubic, x), c1 + x * (2 * c2 + 3 * c3 * x), c2 + 3 * c3 * x, c3];
}

/** Writes the cubic's values where it turns inside (0, length) to `out` from `at`, in order. Returns the new end. */
export function writeTurns(
  c0: number,
  c1: number,
  c2: number,
  c3: number,
  length: number,
  out: Float64Array,
  at: number,
) {
  const discriminant = c2 * c2 - 3 * c3 * c1;
  if (!(discriminant > 0)) return at;
  // This form of the roots stays accurate as c3 vanishes; the lost root is then infinite and fails the tests below.
  const root = Math.sqrt(discriminant);
  const q = c2 < 0 ? root - c2 : -root - c2;
  const one = q / (3 * c3);
  const other = c1 / q;
  const first = Math.min(one, other);
  const second = Math.max(one, other);
  let end = at;
  if (first > 0 && first < length) out[end++] = c0 + first * (c1 + first * (c2 + first * c3));
  if (second > 0 && second < length) out[end++] = c0 + second * (c1 + second * (c2 + second * c3));
  return end;
}
