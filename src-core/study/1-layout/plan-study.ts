import { GOLDEN_RATIO } from "../../base/golden-ratio.ts";
import { InputError, refuse } from "../../base/input-error.ts";
import type { Limits } from "../../base/limits.ts";
import { sumOf } from "../../base/sums.ts";
import { type Cost, type ExpectedCost, MAX_TASKS } from "../../job/job.ts";
import type { Scenario } from "../../scenario/scenario.ts";
import { createScenarioJob } from "../../scenario/scenario-job.ts";
import type { Datasets } from "../../vehicle/truck-record.ts";
import { attempt } from "../2-points/attempt.ts";
import { expectedProbes } from "../3-solve/solve.ts";
import { countCombinations, RESCALING_AXES, withSolved } from "./axes.ts";
import { countPoints, type Grid, pointAt, scenarioAt } from "./grid.ts";

/** Task t computes `pointsPerTask` successive points, from t times that, and stores them page by page. */
export interface StudyPlan {
  pointsPerTask: number;
  pointsPerPage: number;
  tasks: number;
  cost: Cost;
  /** A scenario's rounds that take longer are spread over other shards. Null: each task does all its own work. */
  longestOwnSeconds: number | null;
}

export interface PlanOptions {
  limits: Limits;
  /** The compute that the host would not spread over more than one shard. */
  shardSeconds: number;
}

/** Gives the WIM records that a scenario names. */
export type LoadDatasets = (scenario: Scenario) => Promise<Datasets>;

const POINTS_SAMPLED = 24;
/** Checking a scenario, working out its result from the simulation, and storing that. */
const OVERHEAD_SECONDS = 0.001;
const TASKS_TO_SHARE = 32;
const SHORTEST_TASK_SECONDS = 0.05;
const USUAL_LONGEST_TASK_SECONDS = 4;
/** Every query reads each task's summaries, so a long study gets longer tasks before it gets more. */
const USUAL_MOST_TASKS = 1000;
/** A sixth of a Lambda's time, since the cost is an estimate. */
const LONGEST_TASK_SECONDS = 150;
/** Spreading a scenario that is quicker than this, or such a round of one, would take longer than running it. */
const WORTH_SPREADING_SECONDS = { run: 1, round: 0.1 };
const USUAL_ROUNDS = 3;
/** Results in a page, counting each once for every detail. A page is read whole. */
const MOST_IN_PAGE = { brief: 1000, full: 200 };

/** The shapes and traffics of an inventory's bridges begin to repeat after about so many. */
const USUAL_SHAPES = 200;

interface Sample extends Cost {
  /** Once for each bridge, and once for all. Neither is in `seconds`. */
  setUpSeconds: number;
  warmUpSeconds: number;
  /** The share of `seconds` and of the set-up that like bridges spend once between them. */
  shared: number;
  details: number;
}

const probesOfPoint = ({ study: { solve, brief = false } }: Grid) => (solve ? expectedProbes(solve, brief) : 0);

async function costOfPoint(grid: Grid, index: number, load: LoadDatasets, limits: Limits): Promise<Sample> {
  const { brief, solve } = grid.study;
  const scenario = scenarioAt(grid.study, pointAt(grid, index), limits);
  const datasets = await load(scenario);
  const probes = probesOfPoint(grid);
  const run = createScenarioJob(scenario, { datasets, brief }).estimate();
  const tried =
    solve &&
    attempt(() =>
      createScenarioJob(withSolved(scenario, solve, solve.max), { datasets, brief, isProbe: true }).estimate(),
    );
  const probe = tried?.value ?? run;
  // Outside an inventory the trials near the target, which need full precision, are many.
  const runs = 1 + (brief ? 0 : probes / 3);
  const total = (of: (cost: ExpectedCost) => number) => runs * of(run) + (1 + probes - runs) * of(probe);
  const { setUpSeconds = 0, warmUpSeconds = 0, sharedSeconds = 0 } = run;
  return {
    trucks: total(({ trucks }) => trucks),
    samples: total(({ samples }) => samples),
    seconds: total((cost) => cost.seconds - (cost.setUpSeconds ?? 0) - warmUpSeconds + OVERHEAD_SECONDS),
    setUpSeconds,
    warmUpSeconds,
    shared: sharedSeconds / (run.seconds - warmUpSeconds + OVERHEAD_SECONDS),
    details: sumOf(scenario.bridge.details.map(({ influence }) => influence.momentAlong?.segments ?? 1)),
  };
}

/** The costs of points spread over the study, in step with no axis. If all are refused, so is the study. */
async function sampleCosts(grid: Grid, load: LoadDatasets, limits: Limits): Promise<Sample[]> {
  const count = countPoints(grid);
  const indices = Array.from({ length: Math.min(count, POINTS_SAMPLED) }, (_, place) =>
    count <= POINTS_SAMPLED ? place : Math.floor(((place * GOLDEN_RATIO) % 1) * count),
  );
  let refusal: InputError | undefined;
  const samples: Sample[] = [];
  for (const index of indices) {
    try {
      samples.push(await costOfPoint(grid, index, load, limits));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      refusal ??= error.within("scenario");
    }
  }
  if (samples.length === 0) throw refusal;
  return samples;
}

/** The size of equal pieces of `whole`, each at most `most`. */
const evenPiece = (whole: number, most: number) => Math.ceil(whole / Math.ceil(whole / most));

/** Whole runs of the points that share a simulation, and whole bridges, wherever they fit. */
function choosePointsPerTask(grid: Grid, { seconds, samples }: Cost): number {
  const { axes = {} } = grid.study;
  const pointCount = countPoints(grid);
  const pointsIn = (taskSeconds: number) => Math.max(1, Math.floor((pointCount * taskSeconds) / seconds));
  const usualSeconds = Math.min(USUAL_LONGEST_TASK_SECONDS, Math.max(SHORTEST_TASK_SECONDS, seconds / TASKS_TO_SHARE));
  const most = pointsIn(LONGEST_TASK_SECONDS);
  const wanted = Math.min(most, pointsIn(Math.max(usualSeconds, seconds / USUAL_MOST_TASKS)));
  const [shared, perBridge] = [countCombinations(axes, RESCALING_AXES), countCombinations(axes)];
  const group = perBridge <= Math.min(2 * wanted, most) ? perBridge : shared;
  // With no samples to draw, cutting a group would only repeat its simulation.
  const size = group > most && samples > 0 ? evenPiece(group, most) : group * Math.max(1, Math.floor(wanted / group));
  return Math.min(pointCount, Math.max(size, Math.ceil(pointCount / MAX_TASKS)));
}

function checkBudget(cost: Cost, limits: Limits): void {
  const advice = "lower the precision, or split the study";
  for (const [noun, limit] of [
    ["trucks", limits.trucksPerRun],
    ["samples", limits.samplesPerRun],
  ] as const) {
    if (cost[noun] <= limit) continue;
    refuse(
      [],
      `the study needs about ${cost[noun].toPrecision(2)} ${noun}, over the limit of ${limit} a run; ${advice}`,
    );
  }
}

/**
 * Estimates the study and cuts it into tasks. Throws an InputError if it is past a budget. With a `weight`, each bridge
 * stands for that many, and only the cost is of use.
 */
export async function planStudy(
  grid: Grid,
  load: LoadDatasets,
  { limits, shardSeconds }: PlanOptions,
  weight = 1,
): Promise<StudyPlan> {
  const { axes = {}, brief } = grid.study;
  const pointCount = countPoints(grid);
  const samples = await sampleCosts(grid, load, limits);
  const mean = (key: keyof Sample) => samples.reduce((sum, sample) => sum + sample[key], 0) / samples.length;
  const simulations = pointCount / countCombinations(axes, RESCALING_AXES);
  const bridges = (weight * pointCount) / countCombinations(axes);
  const unshared = 1 - mean("shared") * (1 - (USUAL_SHAPES * Math.log1p(bridges / USUAL_SHAPES)) / bridges);
  // Samples are drawn anew for each point, but traffic is simulated once for those that share it.
  const seconds =
    unshared *
      (mean("seconds") * weight * (mean("samples") > 0 ? pointCount : simulations) + mean("setUpSeconds") * bridges) +
    OVERHEAD_SECONDS * weight * pointCount +
    mean("warmUpSeconds");
  const cost = {
    trucks: Math.round(unshared * mean("trucks") * weight * simulations),
    samples: Math.round(mean("samples") * weight * pointCount),
    seconds,
  };

  checkBudget(cost, limits);

  const pointsPerTask = choosePointsPerTask(grid, cost);
  const pointsPerPage = evenPiece(pointsPerTask, Math.ceil(MOST_IN_PAGE[brief ? "brief" : "full"] / mean("details")));
  const tasks = Math.ceil(pointCount / pointsPerTask);
  const slowest = Math.max(...samples.map((sample) => sample.seconds));
  const taskSeconds = Math.max(slowest, (seconds * pointsPerTask) / pointCount);
  const runs = 1 + probesOfPoint(grid);
  // Few tasks would leave workers idle. Many are spread only as far as it takes to end each in time.
  const isWorthSpreading = slowest / runs > WORTH_SPREADING_SECONDS.run && taskSeconds > 2 * shardSeconds;
  let longestOwnSeconds = null;
  if (tasks < TASKS_TO_SHARE && isWorthSpreading) longestOwnSeconds = WORTH_SPREADING_SECONDS.round;
  else if (taskSeconds > LONGEST_TASK_SECONDS)
    longestOwnSeconds = LONGEST_TASK_SECONDS / (USUAL_ROUNDS * runs * pointsPerTask);
  return { pointsPerTask, pointsPerPage, tasks, cost, longestOwnSeconds };
}
