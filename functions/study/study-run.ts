import { MAX_ROUNDS, type Round } from "../../src-core/job/job.ts";
import { datasetIdsOf } from "../../src-core/scenario/scenario.ts";
import { countPoints, datasetsOfStudy } from "../../src-core/study/1-layout/grid.ts";
import type { Layout } from "../../src-core/study/1-layout/lay-out-study.ts";
import { type LoadDatasets, planStudy, type StudyPlan } from "../../src-core/study/1-layout/plan-study.ts";
import { createSharedRunner } from "../../src-core/study/2-points/shared-work.ts";
import type { TruckRecord } from "../../src-core/vehicle/truck-record.ts";
import { createErrands, type Errand, roundOfErrands } from "../pipeline/heavy-points/errands.ts";
import { createSpreadRunner, type Evaluate } from "../pipeline/heavy-points/spread-runner.ts";
import { type HostedJob, NO_RUN, type RunContext, type RunKind } from "../runs/run-kind.ts";
import { computePage, type Tally } from "./compute-page.ts";
import { checkedLayout, type StoredStudy } from "./prepare-study.ts";
import { createReuseIndex } from "./reuse.ts";

/** About 250 MB of records. */
const MOST_TRUCKS_KEPT = 5_000_000;

/** Loads a site's record when it is first needed, and keeps it: an inventory's rows take their sites in any order. */
function createLoader({ study }: Layout, { loadDataset }: RunContext): LoadDatasets {
  const paths = new Map(datasetsOfStudy(study).map(({ id, path }) => [id, path]));
  const kept = new Map<string, TruckRecord>();
  return async (scenario) => {
    const datasets = new Map<string, TruckRecord>();
    for (const id of datasetIdsOf(scenario)) {
      const record = kept.get(id) ?? (await loadDataset(id, paths.get(id) ?? []));
      if (
        !kept.has(id) &&
        [...kept.values()].reduce((sum, { count }) => sum + count, record.count) > MOST_TRUCKS_KEPT
      ) {
        kept.clear();
      }
      kept.set(id, record);
      datasets.set(id, record);
    }
    return datasets;
  };
}

interface State extends Tally {
  plan: StudyPlan;
  /** The tasks whose points are not all stored. */
  unfinished: number[];
  /** What they wait for, by name. */
  errands: Record<string, Errand>;
  rounds: number;
}

type PointsWork = Pick<StudyPlan, "pointsPerTask" | "pointsPerPage"> & {
  unfinished: number[];
  /** Rounds of a scenario that take longer become errands. Null: none does. */
  longestOwnSeconds: number | null;
};
type Work = PointsWork | { errands: Errand[] };
type Part = Tally | { errands: Errand[] } | null;

/** What it takes to find how far a task's points have come, when errands do the rest. */
const LOOKING_SECONDS = 0.5;

const NO_POINTS: Tally = { points: 0, reusedPoints: 0 };
const add = (a: Tally, b: Tally): Tally => ({
  points: a.points + b.points,
  reusedPoints: a.reusedPoints + b.reusedPoints,
});

function nextRound({ plan, unfinished, rounds, ...state }: State): Round<Work> | null {
  const errands = Object.values(state.errands);
  if (errands.length > 0) return { work: { errands }, ...roundOfErrands(errands) };
  if (unfinished.length === 0) return null;
  const { pointsPerTask, pointsPerPage } = plan;
  // With no rounds left for errands, each task does the rest itself.
  const longestOwnSeconds = rounds + 2 < MAX_ROUNDS ? plan.longestOwnSeconds : Number.MAX_VALUE;
  const tasks = unfinished.length;
  const cost =
    plan.longestOwnSeconds === null ? plan.cost : { trucks: 0, samples: 0, seconds: tasks * LOOKING_SECONDS };
  return { work: { pointsPerTask, pointsPerPage, unfinished, longestOwnSeconds }, tasks, cost };
}

function fold(state: State, work: Work, part: Part, task: number): State {
  if (task === 0) {
    state.rounds++;
    Object.assign(state, "errands" in work ? { errands: {} } : { unfinished: [] });
  }
  if (part === null || "errands" in work) return state;
  if ("points" in part) return Object.assign(state, add(state, part));
  state.unfinished.push(work.unfinished[task]);
  for (const errand of part.errands) state.errands[errand.name] = errand;
  return state;
}

/** Only a job that is to be estimated has a `weight`: the bridges that each of its own stands for. */
function createStudyJob(layout: Layout, context: RunContext, weight = 1): HostedJob<Tally, State, Work, Part> {
  const load = createLoader(layout, context);
  const index = createReuseIndex(context.store, context.address);
  const errands = createErrands(context, load);

  async function computePoints({ pointsPerTask, pointsPerPage, longestOwnSeconds }: PointsWork, task: number) {
    const end = Math.min(countPoints(layout), (task + 1) * pointsPerTask);
    const spread = longestOwnSeconds === null ? null : createSpreadRunner(errands, longestOwnSeconds);
    const run = createSharedRunner();
    const evaluate: Evaluate = spread?.evaluate ?? (async (compute) => compute(run));
    let tally: Tally | null = NO_POINTS;
    for (let from = task * pointsPerTask; from < end; from += pointsPerPage) {
      const page = await computePage(layout, [from, Math.min(end, from + pointsPerPage)], {
        ...context,
        load,
        evaluate,
        index,
      });
      tally = tally && page && add(tally, page);
    }
    return tally ?? { errands: spread?.wanted() ?? [] };
  }

  return {
    estimate: async () => (await planStudy(layout, load, context, weight)).cost,
    async start() {
      const plan = await planStudy(layout, load, context);
      const unfinished = Array.from({ length: plan.tasks }, (_, task) => task);
      return { plan, unfinished, errands: {}, rounds: 0, ...NO_POINTS };
    },
    next: nextRound,
    runTask: (work, task) =>
      "errands" in work
        ? errands.runTask(work.errands, task).then(() => null)
        : computePoints(work, work.unfinished[task]),
    fold,
    result: ({ points, reusedPoints, unfinished }) => (unfinished.length === 0 ? { points, reusedPoints } : null),
  };
}

/**
 * Its tasks store their own points and hand back only tallies, so the reducer reads no point and no record. One round
 * does it all, unless the points are heavy: then rounds of points and rounds of their errands take turns.
 */
export const studyRun: RunKind<StoredStudy, Tally> = {
  name: "study",
  async createJob(input, context) {
    const { unchecked } = input;
    if (!unchecked || context.address.runId !== NO_RUN)
      return createStudyJob(await checkedLayout(input, context), context);
    return createStudyJob({ ...input, bridges: unchecked.sample }, context, unchecked.weight);
  },
};
