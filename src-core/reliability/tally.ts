import type { Random } from "../stats/random.ts";

/** Weights are kept multiplied by this, so that their squares neither underflow at β = 30 nor overflow near 1. */
export const WEIGHT_UNIT = 2 ** 400;

/** Sums over samples. Each list holds every mode in turn, and then the failure of any. */
export interface Tally {
  samples: number;
  failures: number[];
  /** Importance sampling only: the weights of each event's rarer outcome, and their squares. */
  weights: number[];
  squares: number[];
}

/** Adds so many samples to a tally. */
export type DrawSamples = (random: Random, samples: number, tally: Tally) => void;

export function emptyTally(modes: number): Tally {
  const zeros = () => new Array<number>(modes + 1).fill(0);
  return { samples: 0, failures: zeros(), weights: zeros(), squares: zeros() };
}

export function addTally(total: Tally, part: Tally): void {
  total.samples += part.samples;
  for (let event = 0; event < total.failures.length; event++) {
    total.failures[event] += part.failures[event];
    total.weights[event] += part.weights[event];
    total.squares[event] += part.squares[event];
  }
}
