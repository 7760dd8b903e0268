import { normalCdf } from "../stats/normal.ts";
import { type Boundary, findBoundary } from "./design-points.ts";
import { casesOf, type LimitState, type ModeCase, SOUND } from "./limit-state.ts";

export type SolvedCase = ModeCase & Boundary;

/** Something whose probability is wanted: the failure of one mode, or of any. */
export interface FailureEvent {
  /** FORM's rough answer. */
  pf: number;
  cases: SolvedCase[];
}

const ANY_MODE = -1;

function pfOf({ originFails, points }: Boundary): number {
  const distance = points[0]?.distance ?? Infinity;
  return normalCdf(originFails ? distance : -distance);
}

/** The Pf of any mode from those of the cases, taking the modes as fully correlated. */
export function combineCases(cases: ModeCase[], pfs: number[]): number {
  const sound = cases.reduce((worst, { condition }, at) => (condition === SOUND ? Math.max(worst, pfs[at]) : worst), 0);
  const added = new Map<number, number>();
  cases.forEach(({ condition, probability }, at) => {
    if (condition === SOUND) return;
    added.set(condition, Math.max(added.get(condition) ?? 0, probability * (pfs[at] - sound)));
  });
  return [...added.values()].reduce((sum, pf) => sum + pf, sound);
}

/** Where failure is the rule, the rare event is that every mode holds at once, and it has its own design point. */
function survivalCase(limitState: LimitState): SolvedCase {
  const modes = Array.from({ length: limitState.modes }, (_, mode) => mode);
  const least = (u: Float64Array) =>
    modes.reduce((low, mode) => Math.min(low, limitState.margin(u, mode, SOUND)), Infinity);
  return { mode: ANY_MODE, condition: SOUND, probability: 1, ...findBoundary(least, limitState.variables.length) };
}

/** FORM for each mode in turn, and then for the failure of any. */
export function firstOrder(limitState: LimitState): { modes: FailureEvent[]; any: FailureEvent } {
  const modes: FailureEvent[] = Array.from({ length: limitState.modes }, () => ({ pf: 0, cases: [] }));
  const cases = casesOf(limitState).map((each) => ({
    ...each,
    ...findBoundary((u) => limitState.margin(u, each.mode, each.condition), limitState.variables.length),
  }));
  for (const each of cases) {
    modes[each.mode].pf += each.probability * pfOf(each);
    modes[each.mode].cases.push(each);
  }
  const pf = combineCases(cases, cases.map(pfOf));
  return { modes, any: { pf, cases: pf > 0.5 ? [survivalCase(limitState)] : cases } };
}
