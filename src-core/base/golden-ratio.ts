/** Its multiples, less their whole parts, spread evenly from 0 to 1 however many are taken. */
export const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;
