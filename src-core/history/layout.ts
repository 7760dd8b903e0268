// Constants of the hot loops. The bundler writes a constant in place only if its file imports nothing.

/** A piece is five numbers: the distance at which it starts, and a cubic in the distance from there. */
export const PIECE = 5;

/** Each truck on the bridge has a row of these. */
export const ENTRY = 0;
export const SPEED = 1;
export const PACE = 2;
export const WEIGHT = 3;
export const ROW = 4;

/** A lone crossing's cycles in short: their number, and up to three ranges with the greatest first. */
export const SHORT_CYCLES = 4;

/** Events this close together, in metres or in seconds, happen at once, with no state between. */
export const AT_ONCE = 1e-9;
