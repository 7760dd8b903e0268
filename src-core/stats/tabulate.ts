/** Beyond this many standard deviations, Φ underflows. */
export const FARTHEST_Z = 37;

const CELLS_PER_UNIT = 16;
const CELLS = 2 * FARTHEST_Z * CELLS_PER_UNIT;
/** Of the rise across one cell. */
const TOLERANCE = 1e-4;
const [UNKNOWN, SMOOTH, ROUGH] = [0, 1, 2];

/**
 * A fast copy of a costly rising function of a standard normal variable. Each cell is a cubic, made when first needed
 * and checked at its middle; a cell that fails the check, such as one with a jump, calls the function itself.
 */
export function tabulate(rising: (z: number) => number): (z: number) => number {
  const nodes = new Float64Array(CELLS + 3).fill(Number.NaN);
  const kinds = new Uint8Array(CELLS);
  const exact = (position: number) =>
    rising(Math.min(Math.max(position / CELLS_PER_UNIT - FARTHEST_Z, -FARTHEST_Z), FARTHEST_Z));

  function cubic(cell: number, t: number): number {
    const left = nodes[cell + 1];
    const right = nodes[cell + 2];
    const bendLeft = nodes[cell] - left + (right - left);
    const bendRight = left - right + (nodes[cell + 3] - right);
    const value = left + t * (right - left + ((t - 1) * ((2 - t) * bendLeft + (1 + t) * bendRight)) / 6);
    return Math.min(Math.max(value, left), right);
  }

  function classify(cell: number): number {
    for (let node = cell; node < cell + 4; node++) if (Number.isNaN(nodes[node])) nodes[node] = exact(node - 1);
    const middle = exact(cell + 0.5);
    const spread = Math.abs(nodes[cell + 2] - nodes[cell + 1]);
    kinds[cell] = Math.abs(cubic(cell, 0.5) - middle) <= TOLERANCE * spread + 1e-10 * Math.abs(middle) ? SMOOTH : ROUGH;
    return kinds[cell];
  }

  return (z) => {
    const position = Math.min(Math.max((z + FARTHEST_Z) * CELLS_PER_UNIT, 0), CELLS);
    const cell = Math.min(position | 0, CELLS - 1);
    const kind = kinds[cell] === UNKNOWN ? classify(cell) : kinds[cell];
    return kind === SMOOTH ? cubic(cell, position - cell) : exact(position);
  };
}
