import type { JobContext } from "../../analysis/analysis.ts";
import { sumOf } from "../../base/sums.ts";
import type { ExpectedCost, Job } from "../../job/job.ts";
import { POINTS_ON_LINE } from "../../reliability/lines.ts";
import type { Model } from "../model.ts";
import type { StrengthFindings } from "../strength-result.ts";
import { standInsOf } from "./1-trucks/stand-ins.ts";
import { calendarOf } from "./3-rates/eras.ts";
import { exposuresOf } from "./3-rates/exposure.ts";
import { GREATEST_BETA } from "./4-risk/estimates.ts";
import { FIRST_GROUPS, halfWidthOf } from "./4-risk/risk.ts";
import { exceedanceFindings } from "./5-findings/findings.ts";
import { assess, type Site } from "./assess.ts";
import {
  addBatch,
  type Batch,
  type BatchTallies,
  batchesFor,
  batchesOfTask,
  blocksDrawn,
  blocksFor,
  costOf,
  drawBatch,
  FIRST_BLOCKS,
  firstBlocks,
  type MeetingWork,
  meetingRound,
  moreBlocks,
} from "./meeting-rounds.ts";

/** Findings so far, and the meetings that they call for. */
interface Step {
  findings: StrengthFindings | null;
  batches: Batch[];
}

interface State extends Step, BatchTallies {
  isAssessed: boolean;
}

type Work = MeetingWork | ({ stage: "ASSESS" } & BatchTallies);

const ROUGH_ERROR = 2;

const SECONDS = { assessing: 4e-4, point: 2e-8, lonePeak: 6e-7, sorting: 2e-7 };

function assessingSeconds({ model: { sections, input }, calendar, exposures }: Site): number {
  const stages = input.deterioration ? calendar.past.length + calendar.future.length : 1;
  const conditions = input.damage ? 2 * (input.damage.segments ?? sections.length) : 1;
  const points = 2 * POINTS_ON_LINE * FIRST_GROUPS * conditions * (2 + exposures.of[0].length);
  return sections.length * (SECONDS.assessing + SECONDS.point * points * (stages + 5));
}

function expectedCost(site: Site): ExpectedCost {
  const { model, exposures } = site;
  const { betaHalfWidth } = model.setting.precision;
  const first = firstBlocks(site);
  const rounds = model.input.liveEffect.exceedance?.meetings
    ? 0
    : Math.max(Math.ceil(Math.log2(0.03 / betaHalfWidth)), 0);
  // Later rounds go to the few details that govern.
  const growth = 1 + ((4 ** Math.min(rounds, 5) - 1) * Math.min(model.sections.length, 2)) / model.sections.length;
  const meetings = costOf(site, batchesFor([], blocksFor(site, Math.ceil(growth * Math.max(...first, 0)))));
  const lanes = exposures.of.flatMap(([[standIns]]) => standIns.flatMap(({ lanes }) => lanes));
  const trucks = new Map(lanes.map(({ course, trucks }) => [course, trucks.population.mix.fleet.count]));
  const peaks = sumOf([...trucks.values()]);
  const setUpSeconds = SECONDS.lonePeak * peaks;
  return {
    ...meetings,
    seconds: meetings.seconds + (1 + rounds) * assessingSeconds(site) + SECONDS.sorting * peaks + setUpSeconds,
    setUpSeconds,
  };
}

/** Rounds of meetings, each followed by one that works out β, until β's interval is narrow enough. */
export function createExceedanceJob(
  model: Model,
  { datasets, brief = false, isProbe }: JobContext,
): Job<StrengthFindings, State, Work, BatchTallies[] | Step> {
  const { setting, input, sections } = model;
  const { precision } = setting;
  const calendar = calendarOf(setting, { years: input.years ?? 1, servedYears: input.servedYears ?? 0 }, datasets);
  // A solve needs only the side of the target that a trial is on.
  const wantedAt = (beta: number) =>
    Math.max(precision.betaHalfWidth, isProbe ? Math.abs(beta - (input.targetBeta ?? beta)) / 8 : 0);
  const standIns = standInsOf(Math.max(...setting.bridge.spansM), input.liveEffect.exceedance?.spanStep);
  const exposures = exposuresOf(sections, calendar, standIns, precision.confidence);
  const site: Site = { model, calendar, exposures, wantedAt };

  function stepFrom({ tallies, vehicles }: BatchTallies): Step {
    const assessment = assess(site, tallies);
    const bridge = assessment.risk.events[sections.length];
    const enough = Math.max(
      Math.min(wantedAt(bridge.beta), wantedAt(bridge.beta - bridge.down)),
      isProbe ? bridge.down / 10 : 0,
    );
    const have = blocksDrawn(site, tallies);
    // So few snapshots tell their own error only roughly.
    const fromMeetings = bridge.fromMeetings * (have.every((blocks) => blocks < FIRST_BLOCKS) ? ROUGH_ERROR : 1);
    const halfWidth = halfWidthOf({ ...bridge, fromMeetings });
    const isSettled =
      halfWidth <= Math.max(enough, 1.3 * bridge.fromLevels) || Math.abs(bridge.beta) - halfWidth > GREATEST_BETA;
    const isCounted = input.liveEffect.exceedance?.meetings !== undefined;
    // More meetings cannot narrow what the lines or the levels leave.
    const isWorthIt = !isSettled && !isCounted && fromMeetings > 0.4 * halfWidth;
    const more = isWorthIt ? batchesFor(have, moreBlocks(assessment, have)) : [];
    const batches = vehicles + costOf(site, more).trucks <= precision.maxTrucks ? more : [];
    const stoppedBy = isCounted || precision.samples ? "REQUESTED_COUNT" : isSettled ? "PRECISION" : "BUDGET";
    return {
      findings: exceedanceFindings(assessment, batches.length > 0 ? null : stoppedBy, { vehicles, brief }),
      batches,
    };
  }

  return {
    estimate: () => expectedCost(site),
    start: () => ({
      findings: null,
      batches: batchesFor([], firstBlocks(site, isProbe)),
      tallies: [],
      vehicles: 0,
      isAssessed: false,
    }),
    next({ batches, tallies, vehicles, isAssessed }) {
      if (batches.length > 0) return meetingRound(site, batches);
      const cost = { trucks: 0, samples: 0, seconds: assessingSeconds(site) };
      return isAssessed ? null : { work: { stage: "ASSESS", tallies, vehicles }, tasks: 1, cost };
    },
    runTask: (work, task) =>
      work.stage === "ASSESS" ? stepFrom(work) : batchesOfTask(work, task).map((batch) => drawBatch(site, batch)),
    fold(state, work, part, task) {
      if (work.stage === "ASSESS") return { ...state, ...(part as Step), isAssessed: true };
      const [tallies, parts] = [state.tallies.slice(), part as BatchTallies[]];
      for (const [at, batch] of batchesOfTask(work, task).entries()) addBatch(site, tallies, batch, parts[at].tallies);
      const vehicles = state.vehicles + sumOf(parts.map((each) => each.vehicles));
      return { findings: state.findings, batches: [], tallies, vehicles, isAssessed: false };
    },
    result: ({ findings }) => findings,
  };
}
