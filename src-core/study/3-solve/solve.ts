import { sideBySide } from "../../job/side-by-side.ts";
import type { Solve } from "../study-input.ts";
import { type Crossing, createCrossingFinder, refine } from "./crossings.ts";
import { type Probe, passes, probeOf, type Reading } from "./probe.ts";
import { roughnessOf } from "./roughness.ts";
import { cautiousRanges, conclude, highestPosted, safetyOf } from "./safe-ranges.ts";
import { SOLVE_VARIABLES } from "./solve-variables.ts";
import { nearestStep, postedSteps, type Steps, stepBelow, toleranceOf } from "./steps.ts";

/** What finding one crossing, its intervals and the figure to post usually takes, for estimates. */
const USUAL_REFINEMENTS = 7;
/** The bounds that allow for a short record are far apart, so they are found only to this many steps. */
const RECORD_STEPS = 10;

/** A sparse scan belongs to an inventory, where most bridges have no crossing to find. */
export const expectedProbes = ({ scanPoints }: Solve, isSparse: boolean) =>
  isSparse ? Math.round(0.7 * scanPoints) + 1 : scanPoints + USUAL_REFINEMENTS;

/** The values tried first. β is nearly straight in the logarithm of the ADTT, so that is scanned by ratios. */
export function scanValues(solve: Solve): number[] {
  const { min, max, scanPoints } = solve;
  const { geometric } = SOLVE_VARIABLES[solve.for];
  const inner = Array.from({ length: scanPoints - 2 }, (_, index) => {
    const share = (index + 1) / (scanPoints - 1);
    return nearestStep(geometric ? min * (max / min) ** share : min + (max - min) * share, toleranceOf(solve));
  });
  return [...new Set([min, ...inner.filter((value) => value > min && value < max), max])];
}

/** Whether β comes closest to the target at this probe, and moves enough around it to cross unseen between probes. */
function nearlyCrosses(probes: Probe[], index: number): boolean {
  const marginAt = (at: number) => probes[at]?.margins.best ?? Number.NaN;
  const margin = marginAt(index);
  const side = margin >= 0 ? 1 : -1;
  const steps = [index - 1, index + 1].map((near) =>
    Number.isFinite(marginAt(near)) ? side * (marginAt(near) - margin) : 0,
  );
  return Math.min(...steps) >= 0 && Math.max(...steps) > Math.abs(margin);
}

function besideNearMiss(probes: Probe[], tolerance: number): number | null {
  for (let index = probes.length - 2; index >= 0; index--) {
    if (!nearlyCrosses(probes, index) && !nearlyCrosses(probes, index + 1)) continue;
    const middle = nearestStep((probes[index].value + probes[index + 1].value) / 2, tolerance);
    if (middle > probes[index].value && middle < probes[index + 1].value) return middle;
  }
  return null;
}

const MOST_CONFIRMATIONS = 20;

/** The figure to post rests on a reading at full precision. If that does not bear it out, the next below is tried. */
function confirmFigure(probes: Probe[], steps: Steps, read: (value: number) => Reading): Probe[] {
  const figureIn = (all: Probe[]) => highestPosted(cautiousRanges(all, roughnessOf(all)), steps);
  const confirmed = new Set<number>();
  let [all, figure] = [probes, figureIn(probes)];
  while (figure !== null && !confirmed.has(figure) && confirmed.size < MOST_CONFIRMATIONS) {
    const probe = probeOf(figure, read(figure));
    confirmed.add(figure);
    all = [...all.filter(({ value }) => value !== probe.value), probe].sort((a, b) => a.value - b.value);
    const below = stepBelow(figure, steps);
    figure = !passes(probe, "widestLower") && below >= all[0].value ? below : figureIn(all);
  }
  return all;
}

/** A sparse scan starts with one value in this many. */
const SPARSE_STRIDE = 4;
const CLEAR_MARGIN = 0.25;

/** Whether the cautious bound is so far above the target at both ends, for how little it changes, that it stays there. */
function isClearlySafe(a: Probe, b: Probe): boolean {
  const [low, high] = [a, b].map(({ margins }) => margins.widestLower).sort((p, q) => p - q);
  return low === Infinity || low >= CLEAR_MARGIN + (high - low) / 2;
}

/** The scan's probes, but for those between two that are clearly safe. A safe window is never passed over. */
function sparseScan(values: number[], probe: (value: number) => Probe): Probe[] {
  const first = values.filter((_, index) => index % SPARSE_STRIDE === 0 || index === values.length - 1);
  const probes: Probe[] = [];
  for (let wanted = first; wanted.length > 0; ) {
    probes.push(...sideBySide(wanted, probe));
    probes.sort((a, b) => a.value - b.value);
    wanted = probes.slice(1).flatMap((above, index) => {
      const between = values.filter((value) => value > probes[index].value && value < above.value);
      return between.length === 0 || isClearlySafe(probes[index], above) ? [] : between[(between.length - 1) >> 1];
    });
  }
  return probes;
}

interface Search {
  isSparse?: boolean;
  /** Whether β may dip between two probes that show no sign of it but their nearness to the target. */
  mayDip?: boolean;
  /** Reads at full precision, where `read` may be rougher. */
  confirm?: ((value: number) => Reading) | null;
}

/**
 * Scans the range, since β need not be monotone, then closes in wherever β or one of its bounds crosses the target, or
 * may do so between two probes. Returns every probe, ascending.
 */
export function scanAndRefine(
  solve: Solve,
  read: (value: number) => Reading,
  { isSparse = false, mayDip = true, confirm = read }: Search = {},
): Probe[] {
  const probe = (value: number) => probeOf(value, read(value));
  const tolerance = toleranceOf(solve);
  const [fine, posted] = [() => tolerance, postedSteps(solve)];
  const coarse = { steps: () => RECORD_STEPS * tolerance, widest: RECORD_STEPS * tolerance };
  const crossings: Crossing[] = [
    { kind: "best", steps: fine },
    { kind: "lower", steps: fine },
    { kind: "upper", steps: fine },
    { kind: "widestLower", steps: posted },
    { kind: "widestLower", ...coarse },
    { kind: "widestUpper", ...coarse },
  ];
  const finders = crossings.map((crossing) => createCrossingFinder(crossing, SOLVE_VARIABLES[solve.for].geometric));
  const scan = isSparse ? sparseScan(scanValues(solve), probe) : sideBySide(scanValues(solve), probe);
  const probes = refine(scan, [...finders, (all) => (mayDip ? besideNearMiss(all, tolerance) : null)], probe);
  return confirm ? confirmFigure(probes, posted, confirm) : probes;
}

/** The safe values among ascending probes, by β and by betaRecord. The second are null when the traffic is no record. */
export function concludeProbes(probes: Probe[]) {
  const range = { min: probes[0].value, max: probes[probes.length - 1].value };
  const roughness = roughnessOf(probes);
  const safety = safetyOf(probes, ["lower", "upper"], roughness);
  const hasRecord = probes.some(({ checks }) => checks.some(({ betaRecord }) => betaRecord));
  const recordSafety = hasRecord ? safetyOf(probes, ["widestLower", "widestUpper"], roughness) : null;
  return {
    ...conclude(safety, range),
    solvedRecord: recordSafety && conclude(recordSafety, range).solved,
    roughness: roughness || null,
    safety,
    recordSafety,
    cautious: cautiousRanges(probes, roughness),
  };
}

export type Conclusion = ReturnType<typeof concludeProbes>;
