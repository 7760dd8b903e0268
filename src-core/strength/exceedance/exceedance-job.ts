import type { JobContext } from "../../analysis/analysis.ts";
import { sumOf } from "../../base/sums.ts";
import type { Job } from "../../job/job.ts";
import type { Model } from "../model.ts";
import type { StrengthFindings } from "../strength-result.ts";
import { standInsOf } from "./1-trucks/stand-ins.ts";
import { calendarOf } from "./3-rates/eras.ts";
import { exposuresOf } from "./3-rates/exposure.ts";
import { GREATEST_BETA } from "./4-risk/estimates.ts";
import { halfWidthOf } from "./4-risk/risk.ts";
import { exceedanceFindings } from "./5-findings/findings.ts";
import { assess, type Site } from "./assess.ts";
import { assessingSeconds, expectedCost } from "./expected-cost.ts";
import {
  addBatch,
  type Batch,
  type BatchTallies,
  batchesFor,
  batchesOfTask,
  blocksDrawn,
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

/** A single block tells its own error only roughly, so that counts this many times. */
const ROUGH_ERROR = 2;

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
    const fromMeetings = bridge.fromMeetings * (have.every((blocks) => blocks < FIRST_BLOCKS) ? ROUGH_ERROR : 1);
    const halfWidth = halfWidthOf({ ...bridge, fromMeetings });
    const isSettled =
      halfWidth <= Math.max(enough, 1.3 * bridge.fromLevels) || Math.abs(bridge.beta) - halfWidth > GREATEST_BETA;
    const isCounted = input.liveEffect.exceedance?.meetings !== undefined;
    // More meetings cannot narrow what the lines or the levels leave.
    const isWorthIt = !isSettled && !isCounted && fromMeetings > 0.4 * halfWidth;
    const more = isWorthIt ? batchesFor(have, moreBlocks(assessment, have)) : [];
    const batches = vehicles + costOf(site, more).trucks <= precision.maxTrucks ? more : [];
    // Nobody watches a trial's progress.
    if (isProbe && batches.length > 0) return { findings: null, batches };
    const stoppedBy = isCounted || precision.samples ? "REQUESTED_COUNT" : isSettled ? "PRECISION" : "BUDGET";
    return {
      findings: exceedanceFindings(assessment, batches.length > 0 ? null : stoppedBy, { vehicles, brief }),
      batches,
    };
  }

  return {
    estimate: () => expectedCost(site, isProbe),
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
