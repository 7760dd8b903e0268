/** A fixed-width field: its first and last column, from 1. */
export type Field = readonly [first: number, last: number];

/** The whole number in the `width` characters from index `start`; NaN if they are blank, cut short or not a number. */
export function numberAt(line: string, start: number, width: number): number {
  const end = start + width;
  if (end > line.length) return Number.NaN;
  let at = start;
  while (at < end && line.charCodeAt(at) === 32) at++;
  const sign = at < end && line.charCodeAt(at) === 45 ? -1 : 1;
  if (sign < 0) at++;
  if (at === end) return Number.NaN;
  let value = 0;
  for (; at < end; at++) {
    const digit = line.charCodeAt(at) - 48;
    if (digit < 0 || digit > 9) return Number.NaN;
    value = value * 10 + digit;
  }
  return sign * value;
}

export const numberIn = (line: string, field: Field) => numberAt(line, field[0] - 1, field[1] - field[0] + 1);

/** Where the axles stand in a fixed-width record, and their units. */
export interface AxleFields {
  /** The column of the first weight, from 1. */
  from: number;
  /** Characters for each axle; the spacing to the next one comes last. */
  stride: number;
  weightWidth: number;
  spacingWidth: number;
  kg: number;
  mm: number;
}

export function readAxleFields(
  line: string,
  fields: AxleFields,
  { axles, axleKg, spacingMm }: { axles: number; axleKg: Float64Array; spacingMm: Float64Array },
): void {
  for (let axle = 0, at = fields.from - 1; axle < axles; axle++, at += fields.stride) {
    axleKg[axle] = numberAt(line, at, fields.weightWidth) * fields.kg;
    if (axle > 0) spacingMm[axle] = numberAt(line, at - fields.spacingWidth, fields.spacingWidth) * fields.mm;
  }
}
