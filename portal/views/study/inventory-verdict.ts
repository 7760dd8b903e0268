import type { At, Network } from "../../../src-core/study/study-result.ts";
import { count, plural } from "../../format.ts";
import type { Optional } from "../../ui/layout.tsx";
import type { Verdict } from "../../ui/tone.tsx";
import { axesOf, groupedBy, UNKNOWNS, varyingAxes } from "./axes.ts";
import { nearestToScenario, type StudyData, strictest, targetOf } from "./study-data.ts";
import { cautions, conditions, sureValue, targetPhrase, verdict } from "./study-verdict.ts";

export type NetworkCase = Network["cases"][number];
export type NetworkSolution = Network["solutions"][number];

type Overview = Pick<StudyData, "input" | "network">;

export function leadSolution({ input, network }: Overview): NetworkSolution | undefined {
  return network?.solutions.length ? strictest(nearestToScenario(network.solutions, input)) : undefined;
}

/** The case of the scenario as written: with its own limit, or else the highest, as in the table of bridges. */
export function leadCase(study: Overview, cases: NetworkCase[]): NetworkCase {
  const { input } = study;
  const solution = leadSolution(study);
  const near = nearestToScenario(
    cases.filter(({ at }) => !solution || isInCase(at, solution.at)),
    input,
  );
  const own = near.filter(({ at }) => at.limitT === input.scenario.policy?.limit.grossT);
  const worse = (a: NetworkCase, b: NetworkCase) =>
    (b.at.limitT ?? 0) - (a.at.limitT ?? 0) || b.belowTarget - a.belowTarget;
  return (own.length > 0 ? own : near).toSorted(worse)[0];
}

/** The cases that have a table of bridges. An axis of limits has none: it gives each bridge its safe limit instead. */
export function tableCases({ input, network }: Overview): At[] {
  const cases = (network?.cases ?? []).map(({ at }) => ({ at: input.solve ? at : { ...at, limitT: undefined } }));
  return groupedBy(cases, varyingAxes(cases)).map(([{ at }]) => at);
}

export const isInCase = (at: At, tableCase: At) => axesOf(tableCase).every((axis) => at[axis] === tableCase[axis]);

export function firstTableCase(study: Overview): At | undefined {
  if (!study.network?.cases.length) return undefined;
  const lead = leadCase(study, study.network.cases);
  return tableCases(study).find((each) => isInCase(lead.at, each));
}

function commonTarget({ input, bridges }: StudyData): string {
  const hasOwn = bridges.some(({ targetBeta }) => targetBeta !== null && targetBeta !== targetOf(input));
  return `${targetPhrase(input)}${hasOwn ? " (or a bridge's own)" : ""}`;
}

const are = (amount: number) => (amount === 1 ? "is" : "are");

function doubts(
  { borderline, unknown }: NetworkCase,
  { rejectedRows: { length: rejected } }: StudyData,
): Optional<string>[] {
  return [
    borderline > 0 && `On either side of it, ${plural(borderline, "bridge")} ${are(borderline)} too close to call.`,
    unknown > 0 && `For ${plural(unknown, "bridge")} the result cannot tell.`,
    rejected > 0 && `${plural(rejected, "row")} of the table could not be used and ${are(rejected)} not counted.`,
  ];
}

function solutionVerdict(solution: NetworkSolution, study: StudyData, notes: Optional<string>[]): Verdict {
  const { input } = study;
  const { show, noun } = UNKNOWNS[solution.for];
  const { bridges, requiredBridges, scan } = solution;
  const whom =
    requiredBridges === bridges
      ? `all ${plural(bridges, "bridge")}`
      : `at least ${count(requiredBridges)} of ${plural(bridges, "bridge")}`;
  const aim = `${commonTarget(study)}${conditions(solution.at, input, solution.for)}`;
  const value = solution.solved?.value ?? null;
  if (value === null) {
    const best = scan.reduce((a, b) => (b.protectedBridges >= a.protectedBridges ? b : a));
    const most =
      best.protectedBridges > 0 && `The most that meet it is ${count(best.protectedBridges)}, at ${show(best.value)}.`;
    return verdict("bad", `No single ${noun} tried protects ${whom}`, [`They are to meet ${aim}.`, most, ...notes]);
  }
  const left = bridges - (scan.find((step) => step.value === value)?.protectedBridges ?? requiredBridges);
  const headline =
    solution.outcome === "ALL_SAFE"
      ? `Every ${noun} tried, up to ${show(value)}, protects ${whom}`
      : `The highest ${noun} that protects ${whom} is ${show(value)}`;
  const tone = sureValue(solution) === null || study.rejectedRows.length > 0 ? "doubt" : "good";
  return verdict(tone, headline, [
    `With it they meet ${aim}.`,
    left > 0 && `It leaves ${plural(left, "bridge")} unprotected: see the top of the table.`,
    ...cautions(solution, solution.for, input),
    ...notes,
  ]);
}

/** The answer for a network, in plain words. */
export function inventoryVerdict(study: StudyData, lead: NetworkCase): Verdict {
  const solution = leadSolution(study);
  if (solution) return solutionVerdict(solution, study, doubts({ ...lead, borderline: 0 }, study));
  const { bridges, belowTarget, borderline, unknown } = lead;
  const reasons = [
    `Each is to meet ${commonTarget(study)}${conditions(lead.at, study.input)}.`,
    ...doubts(lead, study),
  ];
  const all = plural(bridges, "bridge");
  if (belowTarget > 0)
    return verdict("bad", `${count(belowTarget)} of ${all} ${are(belowTarget)} below the target`, reasons);
  if (borderline + unknown > 0) return verdict("doubt", `None of ${all} is shown to be below the target`, reasons);
  return verdict(
    study.rejectedRows.length > 0 ? "doubt" : "good",
    bridges === 1 ? "The bridge meets the target" : `All ${all} meet the target`,
    reasons,
  );
}
