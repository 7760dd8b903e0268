const MOST_STEPS = 200;

export interface Bracket {
  from: number;
  to: number;
  /** The function's values at the two ends, of opposite signs. */
  atFrom: number;
  atTo: number;
}

/**
 * Where `f` changes sign, by Chandrupatla's method (1997): quadratic on a smooth function, bisection on a jump.
 * Zero counts as positive. The answer is within `tolerance` of the change, on the side of `to`.
 */
export function findRoot(f: (x: number) => number, bracket: Bracket, tolerance: number): number {
  let { from: newest, to: opposite, atFrom: fNewest, atTo: fOpposite } = bracket;
  let fraction = fNewest / (fNewest - fOpposite);
  if (!(fraction > 0.01 && fraction < 0.99)) fraction = 0.5;
  for (let step = 0; step < MOST_STEPS; step++) {
    const least = (tolerance / 2 + 2 * Number.EPSILON * Math.abs(newest)) / Math.abs(opposite - newest);
    if (!(least < 0.5)) break;
    const x = newest + Math.min(Math.max(fraction, least), 1 - least) * (opposite - newest);
    const fx = f(x);
    const sameSide = fx < 0 === fNewest < 0;
    const dropped = sameSide ? newest : opposite;
    const fDropped = sameSide ? fNewest : fOpposite;
    if (!sameSide) {
      opposite = newest;
      fOpposite = fNewest;
    }
    newest = x;
    fNewest = fx;
    const along = (x - opposite) / (dropped - opposite);
    const rise = (fx - fOpposite) / (fDropped - fOpposite);
    const nearlyQuadratic = rise * rise < along && (1 - rise) * (1 - rise) < 1 - along;
    fraction = nearlyQuadratic
      ? ((fx / (fOpposite - fx)) * fDropped) / (fOpposite - fDropped) +
        (((dropped - x) / (opposite - x)) * (fx / (fDropped - fx)) * fOpposite) / (fDropped - fOpposite)
      : 0.5;
  }
  return fNewest < 0 === bracket.atTo < 0 ? newest : opposite;
}

/** Where a falling function turns negative in [min, max], searching outwards from `guess`; ±∞ if it is beyond them. */
export function findCrossing(
  falling: (x: number) => number,
  { guess, step, min, max, tolerance }: { guess: number; step: number; min: number; max: number; tolerance: number },
): number {
  let x = Math.min(Math.max(guess, min), max);
  let value = falling(x);
  const backwards = value < 0;
  for (let reach = step; x !== (backwards ? min : max); reach *= 3) {
    const next = backwards ? Math.max(x - reach, min) : Math.min(x + reach, max);
    const atNext = falling(next);
    if (atNext < 0 !== backwards) {
      const bracket = backwards
        ? { from: next, atFrom: atNext, to: x, atTo: value }
        : { from: x, atFrom: value, to: next, atTo: atNext };
      return findRoot(falling, bracket, tolerance);
    }
    x = next;
    value = atNext;
  }
  return backwards ? -Infinity : Infinity;
}
