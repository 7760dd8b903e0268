import { type Doubt, doubt } from "../../../base/doubt.ts";
import { percent, significant } from "../../../base/figures.ts";
import { interval } from "../../../base/interval.ts";
import { sumOf } from "../../../base/sums.ts";
import { codeFindings } from "../../../codes/code-findings.ts";
import { describeRoad } from "../../../traffic/describe-traffic.ts";
import { findingsOf } from "../../../traffic/traffic-findings.ts";
import { roadWarnings } from "../../../traffic/traffic-warnings.ts";
import { aboutDetails } from "../../about-details.ts";
import { oneWayAdtt } from "../../rated-places.ts";
import { CHARACTERISTIC_YEARS } from "../../return-periods.ts";
import { assumptionsOf, scenarioWarnings } from "../../statements.ts";
import { strengthDoubts } from "../../strength-doubts.ts";
import type { StrengthDetail, StrengthFindings } from "../../strength-result.ts";
import type { StandIn } from "../1-trucks/stand-ins.ts";
import { heaviestYear } from "../3-rates/eras.ts";
import { MEDIAN } from "../3-rates/exposure.ts";
import { failurePoint } from "../4-risk/design-point.ts";
import { GREATEST_BETA } from "../4-risk/estimates.ts";
import { betaInterval, halfWidthOf, pfInterval, type Risk, recordInterval } from "../4-risk/risk.ts";
import type { Assessment } from "../assess.ts";
import { levelOf } from "../levels.ts";
import { effectPassed, todaysCurves } from "./curves.ts";
import { governingEvent } from "./governing-event.ts";
import { tailDoubts, tailFindings, tailWarnings } from "./record-tail.ts";
import { lifeOf, risksByStep, stepsToHorizon, yearlyBetas } from "./years.ts";

const METHOD =
  "Levels are passed at a steady rate within each year, so the period's greatest effect follows from how often each is passed. Lone trucks are summed exactly, and meetings are drawn on purpose and weighed back. A lane that only relieves a detail is left empty.";

const describeStandIns = ([shorter, longer]: StandIn[]): string[] =>
  longer
    ? [
        `The traffic's effects are read between those on like bridges with longest spans of ${significant(shorter.spanM)} and ${significant(longer.spanM)} m. β's interval allows for that.`,
      ]
    : [];

/** Below this chance of having stood, the bridge's survival says that the inputs are wrong. */
const UNLIKELY_SURVIVAL = 0.1;

const unknown = () => interval(Number.NaN, Number.NaN, Number.NaN);

function survivalDoubts({ standing }: Risk): Doubt[] {
  if (standing >= UNLIKELY_SURVIVAL) return [];
  const message = `By these inputs the bridge had only a ${percent(standing)} chance of standing through the years served, so β rests almost wholly on that credit. Past traffic was probably lighter than today's, or the resistance is greater than given.`;
  return [doubt("SURVIVAL_UNLIKELY", ["analysis", "strength", "servedYears"], message)];
}

/** A detail's point of failure, and the traffic that takes it there. */
function failureOf({ model, calendar, rates, capacities, risk, medians }: Assessment, detail: number) {
  const isKnown = Math.abs(risk.events[detail].beta) <= GREATEST_BETA;
  const point = isKnown ? failurePoint(capacities, risk.timeline, detail, model.setting.seed) : null;
  // Where the resistance decides, whatever traffic brings in the period is enough.
  const effect = Math.max(point?.borne ?? 0, medians[detail].medianLiveEffect);
  const step = heaviestYear(calendar.future);
  const sources = rates.sourcesIn({ detail, law: MEDIAN }, [step]);
  const eventAt = (at: number) =>
    at > 0
      ? governingEvent(Math.floor(levelOf(at)), step.shift, sources, rates.tallies, model.setting.policy !== undefined)
      : null;
  return { point, sources, event: eventAt(effect) ?? eventAt(medians[detail].medianLiveEffect) };
}

export function exceedanceFindings(
  assessment: Assessment,
  stoppedBy: StrengthFindings["stoppedBy"],
  { vehicles, brief }: { vehicles: number; brief: boolean },
): StrengthFindings {
  const { model, calendar, exposures, rates, timelines, risk, prior, damage, medians, governing } = assessment;
  const { setting, input, sections, trucks } = model;
  const { confidence, betaHalfWidth } = setting.precision;
  const { today, future } = calendar;
  const { flow } = today.spell;
  const years = input.years ?? 1;
  const isWithheld = damage?.loadTest?.explained === false;
  const isShort = brief || stoppedBy === null;
  const bridge = risk.events[sections.length];

  const targetBeta = input.targetBeta ?? null;
  const hasLife =
    targetBeta !== null && Boolean(input.deterioration ?? input.servedYears) && stoppedBy !== null && !isWithheld;
  const steps = hasLife ? stepsToHorizon(calendar, years) : future;
  const byStep = hasLife || !isShort ? risk.alongside(timelines.byStep(MEDIAN, steps)) : null;
  const risksOf = (event: number) => (byStep ? risksByStep(byStep, event, risk.events[event], future.length) : []);

  const failure = failureOf(assessment, governing);
  const curveOptions = { today, laws: exposures.of[0].length, details: sections.length, confidence };
  const details = sections.map(({ detail, sign }, index): StrengthDetail => {
    const own = risk.events[index];
    const hasCodeLoads = Boolean(input.codeLoads ?? input.ownVehicles);
    const yearly = hasCodeLoads ? rates.over({ detail: index, law: MEDIAN, errors: 0 }, [today]) : null;
    return {
      ...{ name: detail.name, atM: detail.atM, maxEffect: null, minEffect: null },
      beta: isWithheld ? unknown() : betaInterval(own),
      pf: isWithheld ? unknown() : pfInterval(own),
      adverse: sign > 0 ? "POSITIVE" : "NEGATIVE",
      ...medians[index],
      ...codeFindings(input, model.places[index], {
        medianEffect: medians[index].medianLiveEffect,
        characteristicEffect: yearly && effectPassed(yearly, 1 / CHARACTERISTIC_YEARS),
        oneWayAdtt: oneWayAdtt(flow),
      }),
      ...{ tailFit: null, gumbelPlot: [], screening: [] },
      ...(isShort ? { exceedance: [], returnLevels: [] } : todaysCurves(rates, index, curveOptions)),
      governingEvent: index === governing ? failure.event : isShort ? null : failureOf(assessment, index).event,
      betaByYear: isShort || isWithheld ? [] : yearlyBetas(risksOf(index), future),
    };
  });

  const daysPerYear = trucks?.daysPerYear ?? 365;
  const trucksInPeriod = daysPerYear * sumOf(future.map((step) => step.years * step.spell.flow.adtt));
  const weightOf = (source: (typeof failure.sources.lone)[number]) => source.factor * source.crossings ** 0.1;
  const main = failure.sources.lone.toSorted((a, b) => weightOf(b) - weightOf(a))[0];
  const lane = main && flow.lanes[main.felt.lane];
  const doubts = tailDoubts(setting, flow);
  const beta = isWithheld ? unknown() : betaInterval(bridge);
  const converged = halfWidthOf(bridge) <= betaHalfWidth || beta.value === null;
  const coarseness = `Effects are counted in steps of 0.1%${exposures.standIns.length > 1 ? " and read between two spans" : ""}`;
  const bounded = `β is beyond ±${GREATEST_BETA}, and has only a bound`;
  return {
    beta,
    pf: isWithheld ? unknown() : pfInterval(bridge),
    betaRecord: flow.road.record && doubts.length === 0 && !isWithheld ? recordInterval(bridge) : null,
    targetBeta,
    governingDetail: isWithheld ? null : details[governing].name,
    method: "IMPORTANCE",
    samples: risk.points,
    failures: null,
    effectiveSamples: null,
    importance: isWithheld ? [] : (failure.point?.importance ?? []),
    converged: converged && !isWithheld,
    stoppedBy,
    traffic: findingsOf(flow.population, setting.policy, flow.road.adtt, vehicles),
    assumptions: assumptionsOf(model, [
      METHOD,
      ...describeStandIns(exposures.standIns),
      ...describeRoad(setting, flow),
    ]),
    warnings: [
      ...(damage?.warnings ?? []),
      ...(beta.value === null && !isWithheld ? [`${bounded}.`] : []),
      ...(stoppedBy === "BUDGET"
        ? ["The budget of meetings or samples ended before β was within the half-width asked for."]
        : []),
      ...(!converged && bridge.fromLevels > betaHalfWidth / 2
        ? [`${coarseness}, so β cannot be as precise as was asked for.`]
        : []),
      ...tailWarnings(setting, flow, trucksInPeriod, bridge),
      ...roadWarnings(setting, flow),
      ...scenarioWarnings(model),
      ...(beta.value === null ? [] : aboutDetails(sections, (detail) => details[detail].beta.value === null, bounded)),
    ],
    damageProbability: damage?.damageProbability ?? null,
    damageBySegment: damage?.damageBySegment && brief ? [] : (damage?.damageBySegment ?? null),
    loadTest: damage?.loadTest
      ? { betaBefore: betaInterval(prior), pfBefore: pfInterval(prior), ...damage.loadTest }
      : null,
    heaviestWeight: null,
    governingEvent: failure.event,
    weightTail: lane ? tailFindings(lane.mix, lane.share * trucksInPeriod, confidence) : null,
    designPoint: isWithheld ? null : (failure.point?.designPoint ?? null),
    lifeYears: hasLife ? lifeOf(risksOf(sections.length), steps, targetBeta) : null,
    details,
    doubts: [...flow.road.doubts, ...doubts, ...survivalDoubts(risk), ...strengthDoubts(model, medians)],
  };
}
