/** The condition in which no mode is changed. */
export const SOUND = -1;

/** A state of the structure, such as damage at one place, that changes the margins of a few modes. */
export interface Condition {
  probability: number;
  modes: number[];
}

/** A system that fails when any of its modes does. */
export interface LimitState {
  /** Names of the independent standard normal variables; map each to its own with `Distribution.fromNormal`. */
  variables: string[];
  modes: number;
  /** Negative when the mode fails. `condition` indexes `conditions`, or is SOUND. */
  margin(u: Float64Array, mode: number, condition: number): number;
  /** Mutually exclusive. The probability that they leave is that of SOUND. */
  conditions?: Condition[];
  /** Promises that each margin only rises or only falls with each variable, which lets counting skip safe samples. */
  monotone?: boolean;
}

/** Each mode when SOUND, and under each possible condition that changes it, with the probability of being so. */
export function casesOf({ modes, conditions = [] }: LimitState) {
  const sound = Array.from({ length: modes }, (_, mode) => ({ mode, condition: SOUND, probability: 1 }));
  const changed = conditions.flatMap(({ probability, modes: changedModes }, condition) =>
    probability > 0 ? changedModes.map((mode) => ({ mode, condition, probability })) : [],
  );
  for (const { mode, probability } of changed) {
    sound[mode].probability = Math.max(0, sound[mode].probability - probability);
  }
  return [...sound, ...changed];
}

export type ModeCase = ReturnType<typeof casesOf>[number];
