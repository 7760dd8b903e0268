import type { JobContext } from "../../analysis/analysis.ts";
import { worstOf } from "../../scenario/margins.ts";
import type { Result } from "../../scenario/result.ts";
import type { Scenario } from "../../scenario/scenario.ts";
import { withSolved } from "../1-layout/axes.ts";
import { findEnforcement } from "../3-solve/enforcement.ts";
import { leastMargins, type Probe, type Reading } from "../3-solve/probe.ts";
import { type Consequences, recommend } from "../3-solve/recommend.ts";
import { concludeProbes, scanAndRefine } from "../3-solve/solve.ts";
import { solveWarnings } from "../3-solve/solve-warnings.ts";
import { postedSteps } from "../3-solve/steps.ts";
import type { Solve } from "../study-input.ts";
import type { Attempt } from "./attempt.ts";
import { checksOf, trafficOf } from "./headline.ts";

export type Manner = Omit<JobContext, "datasets">;

const AS_PROBE: Manner = { brief: true, isProbe: true };

export interface Solver {
  solve: Solve;
  /** A brief study has many points, so it spares the long lists of its results and the far parts of its curves. */
  brief: boolean;
  run(scenario: Scenario, manner: Manner): Attempt<Result>;
}

const readingOf = ({ value, error }: Attempt<Result>): Reading => ({ checks: checksOf(value), error });

function scanEntry({ value, checks, margins }: Probe) {
  const worst = checks.length > 0 ? worstOf(checks) : null;
  return {
    value,
    beta: worst?.beta ?? null,
    betaRecord: worst?.betaRecord ?? null,
    limitStates: checks.length > 1 ? checks : null,
    meetsTarget: margins.best === null ? null : margins.best >= 0,
  };
}

/** Solves one point. `standing` is the result of its scenario as it stands, if that has one. */
export function solvePoint({ solve, brief, run }: Solver, scenario: Scenario, standing: Result | null) {
  const results = new Map<number | null | undefined, Result | null>();
  const reader = (manner: Manner) => (value: number) => {
    const outcome = run(withSolved(scenario, solve, value), manner);
    results.set(value, outcome.value);
    return readingOf(outcome);
  };
  const isLimit = solve.for === "LIMIT_T";
  const { policy, ...unlimited } = scenario;
  const withNoLimit = isLimit ? (policy ? run(unlimited, { brief: true, isProbe: brief }).value : standing) : null;
  const marginsWithNoLimit = leastMargins(checksOf(withNoLimit));
  // A bridge that needs no limit has no figure to confirm.
  const isFree = marginsWithNoLimit.widestLower >= 0 && withNoLimit?.verdict.doubts.length === 0;
  const confirm = isFree ? null : reader({ brief });
  // Narrow dips come from violators, or from the damage of added trips.
  const isObeyed = isLimit && withSolved(scenario, solve, solve.max).policy?.violationRate === 0;
  const mayDip = !(brief && isObeyed && !scenario.analysis.fatigue);
  const probes = scanAndRefine(solve, reader(AS_PROBE), { isSparse: brief, mayDip, confirm });
  const conclusion = concludeProbes(probes);

  function at(value: number): Consequences {
    const result = results.get(value) ?? null;
    const { freightShare = null, tripsShare = null } = trafficOf(result) ?? {};
    return { doubts: result?.verdict.doubts ?? [], freightShare, tripsShare };
  }
  const recommended = recommend({
    posting: solve,
    steps: postedSteps(solve),
    probes,
    conclusion,
    doubts: standing?.verdict.doubts ?? [],
    present: policy,
    withNoLimit: withNoLimit && { checks: checksOf(withNoLimit), doubts: withNoLimit.verdict.doubts },
    at,
    ...(isLimit && { enforcement: () => findEnforcement(scenario, solve, (each) => readingOf(run(each, AS_PROBE))) }),
  });

  const marginWithNoLimit = marginsWithNoLimit.best;
  return {
    summary: {
      recommended,
      ...conclusion,
      meetsWithNoLimit: marginWithNoLimit === null ? null : marginWithNoLimit >= 0,
    },
    warnings: solveWarnings(probes, solve.for, conclusion),
    detail: {
      resultAtSolved: results.get(conclusion.solved?.value) ?? null,
      resultAtRecommended: results.get(recommended.value) ?? null,
      scan: probes.map(scanEntry),
    },
  };
}
