import { sumOf } from "../../base/sums.ts";
import type { ExpectedCost } from "../../job/job.ts";
import { POINTS_ON_LINE } from "../../reliability/lines.ts";
import type { Regime } from "./2-meetings/regime.ts";
import { FIRST_GROUPS, MOST_GROUPS } from "./4-risk/risk.ts";
import type { Site } from "./assess.ts";
import { batchesFor, costOf, FIRST_BLOCKS, firstBlocks, MOST_BLOCKS } from "./meeting-rounds.ts";

const SECONDS = {
  assessing: 1.8e-3,
  point: 2e-8,
  /** For each truck on each course: its own peak, on a straight line or a curved one; and sorting it under a policy. */
  straightPeak: 3e-7,
  curvedPeak: 1.2e-6,
  sorting: 1.5e-7,
  pulses: 0.01,
  /** For each course and each bound of the tail. */
  bound: 2.5e-3,
  /** Running while the code is still being compiled. */
  warmUp: 0.5,
};
/** What the first blocks usually leave of β's half-width. A long queue leaves more. */
const FIRST_HALF_WIDTH = { freeFlow: 0.045, queue: 0.06, perQueueM: 4e-4 };
/** The half-width for which one group of lines would do. */
const LINE_HALF_WIDTH = { steady: 0.08, ageing: 0.8 };
/** Most of a solve's trials are so far from the target that they need no more than this. */
const PROBE_HALF_WIDTH = 0.08;
/** Rounds grow fourfold, so on average they overshoot by this much. */
const OVERSHOOT = 1.5;

export function assessingSeconds({ model: { sections, input, setting }, calendar, exposures }: Site): number {
  const { betaHalfWidth } = setting.precision;
  const groups = Math.min(
    ((input.deterioration ? LINE_HALF_WIDTH.ageing : LINE_HALF_WIDTH.steady) / betaHalfWidth) ** 2,
    MOST_GROUPS,
  );
  const stages = input.deterioration ? calendar.past.length + calendar.future.length : 1;
  const conditions = input.damage ? 2 * (input.damage.segments ?? sections.length) : 1;
  const points = 2 * POINTS_ON_LINE * conditions * (FIRST_GROUPS * (2 + exposures.of[0].length) + 2 * groups);
  return sections.length * (SECONDS.assessing + SECONDS.point * points * (stages + 5));
}

function firstHalfWidthOf({ kind, streams }: Regime): number {
  if (kind === "FREE_FLOW") return FIRST_HALF_WIDTH.freeFlow;
  const { fromM, toM } = streams[0].course.adverse;
  return FIRST_HALF_WIDTH.queue + FIRST_HALF_WIDTH.perQueueM * (toM - fromM);
}

/** By sampling. Later rounds go to the few details that govern, and to the jam where there is one. */
function expectedBlocks(site: Site, isProbe: boolean): number[] {
  const { model, exposures } = site;
  const first = firstBlocks(site, isProbe);
  if (model.input.liveEffect.exceedance?.meetings) return first;
  const wanted = Math.max(model.setting.precision.betaHalfWidth, isProbe ? PROBE_HALF_WIDTH : 0);
  const hasJam = exposures.samplings.some(({ regime }) => regime.kind === "JAM");
  const governing = Math.min(2 / model.sections.length, 1);
  return exposures.samplings.map(({ regime }, at) => {
    if (hasJam && regime.kind !== "JAM") return first[at];
    const needed = Math.min(
      OVERSHOOT * FIRST_BLOCKS * (firstHalfWidthOf(regime) / wanted) ** 2,
      MOST_BLOCKS[regime.kind],
    );
    return Math.round(first[at] + governing * Math.max(needed - first[at], 0));
  });
}

export function expectedCost(site: Site, isProbe = false): ExpectedCost {
  const { exposures } = site;
  const blocks = expectedBlocks(site, isProbe);
  const meetings = costOf(site, batchesFor([], blocks));
  const rounds = 1 + Math.max(Math.log2(Math.max(...blocks, 1) / FIRST_BLOCKS) / 2, 0);
  const lanes = exposures.of.flatMap(([[standIns]]) => standIns.flatMap(({ lanes }) => lanes));
  const courses = [...new Map(lanes.map(({ course, trucks }) => [course, trucks.population.mix.fleet.count]))];
  const setUpSeconds = sumOf(
    courses.map(
      ([{ isLinear }, trucks]) => SECONDS.pulses + trucks * (isLinear ? SECONDS.straightPeak : SECONDS.curvedPeak),
    ),
  );
  const bounds = SECONDS.bound * courses.length * (exposures.of[0].length - 1);
  const traffic =
    meetings.seconds + bounds + SECONDS.sorting * sumOf(courses.map(([, trucks]) => trucks)) + setUpSeconds;
  return {
    ...meetings,
    seconds: traffic + rounds * assessingSeconds(site) + SECONDS.warmUp,
    setUpSeconds,
    warmUpSeconds: SECONDS.warmUp,
    sharedSeconds: exposures.standIns[0].stretch ? traffic : 0,
  };
}
