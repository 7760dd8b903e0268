import type { SolveVariable, Study } from "../../../src-core/study/study-input.ts";
import type { At, Solved } from "../../../src-core/study/study-result.ts";
import { betaBeside, count, estimate, exact, exactPercent, listed, plural } from "../../format.ts";
import { type Optional, present } from "../../ui/layout.tsx";
import type { Verdict } from "../../ui/tone.tsx";
import { type Standing, standingOfRow } from "../standing.tsx";
import { axesOf, describeAt, groupedBy, rangesText, UNKNOWNS, varyingAxes } from "./axes.ts";
import { nearestToScenario, type StudyData, type StudyPoint, strictest, targetOf } from "./study-data.ts";

export const verdict = (tone: Verdict["tone"], headline: string, reasons: Optional<string>[]): Verdict => ({
  tone,
  headline,
  reasons: present(reasons),
});

export function targetPhrase(input: Study): string {
  const target = targetOf(input);
  return target === null ? "the target" : `the target of β\u00a0=\u00a0${exact(target)}`;
}

/** What an answer holds for: the service time, the violation rate, and any other axis. */
export function conditions(at: At, input: Study, variable?: SolveVariable): string {
  const { analysis, policy } = input.scenario;
  const years = at.years ?? (analysis.fatigue ?? analysis.strength).years;
  const rate = variable === "VIOLATION_RATE" || at.policy ? undefined : (at.violationRate ?? policy?.violationRate);
  const others = axesOf(at).filter((axis) => axis !== "years" && axis !== "violationRate");
  return present([
    typeof years === "number" && ` over ${plural(years, "year")}`,
    typeof rate === "number" &&
      `, if ${rate === 0 ? "no" : `${exactPercent(rate)} of`} overweight trucks ignore the limit`,
    others.length > 0 && `, with ${describeAt(at, others)}`,
  ]).join("");
}

type Found = Solved & Partial<Pick<StudyPoint, "solvedRecord">>;

/** The value that is sure to meet the target, by the wider of the two intervals. */
export const sureValue = ({ solved, solvedRecord }: Found) => (solvedRecord ?? solved)?.lower ?? null;

/** What a reader must know before acting on a solved value. */
export function cautions(found: Found, variable: SolveVariable, input: Study): Optional<string>[] {
  const { show, noun } = UNKNOWNS[variable];
  const sure = sureValue(found);
  const allowance = found.solvedRecord ? ", allowing for the traffic record being only a sample" : "";
  const surely = `with ${exactPercent(input.scenario.precision.confidence)} confidence${allowance}`;
  return [
    sure === null
      ? `No ${noun} tried meets it ${surely}.`
      : show(sure) !== show(found.solved?.value ?? sure) && `To meet it ${surely}, stay at or below ${show(sure)}.`,
    hasUnsafeBelow(found, input) &&
      `A lower ${noun} is not always safer: the target is met only at ${rangesText(found, variable)}.`,
  ];
}

function hasUnsafeBelow({ safeRanges }: Solved, { solve, axes }: Study): boolean {
  const lowest = solve?.min ?? Math.min(...(axes?.limitT ?? []));
  return safeRanges !== null && (safeRanges.length > 1 || safeRanges[0]?.min > lowest);
}

/** The solved point of which the verdict speaks. */
export const leadPoint = ({ points, input }: StudyData) =>
  strictest(
    nearestToScenario(points.some(({ outcome }) => outcome) ? points.filter(({ outcome }) => outcome) : points, input),
  );

function solveVerdict(study: StudyData, { for: variable, min, max }: NonNullable<Study["solve"]>): Verdict {
  const { input, points } = study;
  const point = leadPoint(study);
  const { show, noun } = UNKNOWNS[variable];
  const aim = `${targetPhrase(input)}${conditions(point.at, input, variable)}`;
  const others = points.length > 1 && "The other cases are in the table below.";
  const value = point.solved?.value ?? null;
  if (point.outcome === "NONE_SAFE") {
    const headline = `No ${noun} from ${show(min)} to ${show(max)} meets the target`;
    return verdict("bad", headline, [`At none is the bridge shown to meet ${aim}.`, others]);
  }
  if (value === null)
    return verdict("plain", `No safe ${noun} could be found`, [point.error ?? "The warnings say why."]);
  const tone = sureValue(point) === null ? "doubt" : "good";
  const notes = [...cautions(point, variable, input), others];
  if (point.outcome === "ALL_SAFE") {
    const headline = `Every ${noun} from ${show(min)} to ${show(max)} meets the target`;
    return verdict(tone, headline, [`The bridge meets ${aim}.`, "Higher values were not tried.", ...notes]);
  }
  const tried = value >= max ? " of those tried" : "";
  return verdict(tone, `The highest safe ${noun}${tried} is ${show(value)}`, [
    `With it the bridge meets ${aim}.`,
    ...notes,
  ]);
}

const withStanding = (points: StudyPoint[], standing: Standing) =>
  points.filter((point) => standingOfRow(point) === standing);

function limitSweepVerdict({ points, input }: StudyData): Verdict {
  const otherAxes = varyingAxes(points).filter((axis) => axis !== "limitT");
  const highest = (series: StudyPoint[]) =>
    Math.max(0, ...withStanding(series, "MEETS").map(({ at }) => at.limitT ?? 0));
  const series = groupedBy(nearestToScenario(points, input), otherAxes).reduce((a, b) =>
    highest(b) < highest(a) ? b : a,
  );
  const limits = (some: StudyPoint[]) => listed(some.map(({ at }) => `${exact(at.limitT)}\u00a0t`));
  const aim = `${targetPhrase(input)}${conditions({ ...series[0].at, limitT: undefined }, input)}`;
  const [close, best] = [withStanding(series, "CLOSE"), highest(series)];
  const unsafeBelow = withStanding(series, "BELOW").filter(({ at }) => (at.limitT ?? 0) < best);
  const notes = [
    series.every(({ at }) => (at.limitT ?? 0) <= best) && "No higher limit was tried.",
    close.length > 0 && `At ${limits(close)} it is too close to call.`,
    unsafeBelow.length > 0 && `A lower limit is not always safer: it is not met at ${limits(unsafeBelow)}.`,
    otherAxes.length > 0 && "The other cases are in the table below.",
  ];
  if (best === 0) {
    const tone = close.length > 0 ? "doubt" : "bad";
    return verdict(tone, "None of the limits tried is shown to meet the target", [
      `The bridge is to meet ${aim}.`,
      ...notes,
    ]);
  }
  const headline = `Of the limits tried, ${exact(best)}\u00a0t is the highest that meets the target`;
  return verdict("good", headline, [`With it the bridge meets ${aim}.`, ...notes]);
}

function rangeOfBeta({ points, input }: StudyData): Optional<string> {
  const known = points.filter(({ beta }) => typeof beta?.value === "number");
  const [lowest, ...rest] = known.toSorted((a, b) => (a.beta?.value ?? 0) - (b.beta?.value ?? 0));
  const axes = varyingAxes(points);
  const say = ({ beta, at }: StudyPoint) =>
    `${estimate(beta, betaBeside(targetOf(input)))}${axes.length > 0 ? ` with ${describeAt(at, axes)}` : ""}`;
  if (!lowest) return undefined;
  return rest.length === 0
    ? `β is ${say(lowest)}.`
    : `β is lowest at ${say(lowest)}, and highest at ${say(rest[rest.length - 1])}.`;
}

function casesVerdict(study: StudyData): Verdict {
  const { points, input } = study;
  const [noun, nouns] = varyingAxes(points).join() === "policy" ? ["policy", "policies"] : ["case", "cases"];
  const all = plural(points.length, noun, nouns);
  if (targetOf(input) === null) return verdict("plain", `${all} compared, with no target set`, [rangeOfBeta(study)]);
  const [meets, close, below] = (["MEETS", "CLOSE", "BELOW"] as const).map((each) => withStanding(points, each).length);
  const unknown = points.length - meets - close - below;
  const tone = meets === points.length ? "good" : below === points.length ? "bad" : "doubt";
  return verdict(
    tone,
    `${meets === 0 ? "None" : count(meets)} of ${all} ${meets <= 1 ? "meets" : "meet"} ${targetPhrase(input)}`,
    [
      rangeOfBeta(study),
      close > 0 && `${count(close)} ${close === 1 ? "is" : "are"} too close to call.`,
      unknown > 0 && `For ${count(unknown)}, the result cannot tell.`,
    ],
  );
}

/** The answer of a study of one bridge, in plain words. It needs at least one point. */
export function studyVerdict(study: StudyData): Verdict {
  const { input, points } = study;
  if (input.solve) return solveVerdict(study, input.solve);
  return varyingAxes(points).includes("limitT") && targetOf(input) !== null
    ? limitSweepVerdict(study)
    : casesVerdict(study);
}
