import { createRecent } from "../../base/recent.ts";
import { damageFindings } from "../damage/damage-findings.ts";
import type { Belief, Model } from "../model.ts";
import { type Medians, usedShare } from "../structure.ts";
import { levelsMisread } from "./1-trucks/stand-ins.ts";
import type { MeetingTally } from "./2-meetings/meeting-tally.ts";
import type { Calendar } from "./3-rates/eras.ts";
import { type Exposures, MEDIAN } from "./3-rates/exposure.ts";
import { createRates } from "./3-rates/rates.ts";
import { type Capacities, createCapacities } from "./4-risk/capacities.ts";
import { meetingErrors } from "./4-risk/meeting-errors.ts";
import { assessRisk } from "./4-risk/risk.ts";
import { createTimelines, wearAt } from "./4-risk/timelines.ts";
import { effectPassed } from "./5-findings/curves.ts";

/** A strength scenario's traffic, laid out in time and by detail. */
export interface Site {
  model: Model;
  calendar: Calendar;
  exposures: Exposures;
  /** The half-width that is wanted of a β of this value. */
  wantedAt(beta: number): number;
}

const recentCapacities = createRecent<Capacities>(4);

/** Every policy that a solve tries on a bridge finds these again. */
function capacitiesOf({ setting, input, sections, places, structureOf }: Model, belief: Belief): Capacities {
  const wearYears = input.deterioration ? wearAt(input, input.years ?? 0) : null;
  const key = JSON.stringify([
    { ...input, years: undefined, targetBeta: undefined },
    wearYears,
    belief,
    places[0].lanes,
    setting.seed,
  ]);
  return recentCapacities(sections[0].detail, key, () =>
    createCapacities(structureOf(belief, []), wearYears, setting.seed),
  );
}

/** All that follows from the meetings drawn so far. */
export function assess({ model, calendar, exposures, wantedAt }: Site, tallies: MeetingTally[]) {
  const { setting, input, sections, trucks } = model;
  const rates = createRates(calendar, exposures, tallies, trucks?.daysPerYear ?? 365);
  const timelines = createTimelines(input, calendar, rates, sections.length);
  const timeline = timelines.whole(MEDIAN);
  const damage = damageFindings(model);
  const sound = capacitiesOf(model, "prior");
  const medians = sections.map((_, detail): Medians => {
    const passes = input.deterioration
      ? rates.over({ detail, law: MEDIAN, errors: 0 }, calendar.future)
      : timeline.future[0].passes[detail];
    return { ...sound.structure.medians(detail), medianLiveEffect: effectPassed(passes, Math.LN2) };
  });
  const usedOf = (detail: number) => usedShare(medians[detail]);
  const riskOn = (capacities: Capacities) =>
    assessRisk({
      ...{ capacities, timelines, timeline, wantedAt, precision: setting.precision },
      weakest: capacities.weakest(usedOf),
      meetings: meetingErrors(capacities, timeline, rates, calendar),
      hasTail: exposures.of[0].length > 1,
      levelsMisread: levelsMisread(exposures.standIns),
    });
  const before = riskOn(sound);
  const capacities = damage?.loadTest?.explained ? capacitiesOf(model, "posterior") : sound;
  const risk = capacities === sound ? before : riskOn(capacities);
  const betaOf = (detail: number) => risk.events[detail].beta;
  const [governing] = [...sections.keys()].sort((a, b) => betaOf(a) - betaOf(b) || usedOf(b) - usedOf(a));
  return {
    model,
    calendar,
    exposures,
    rates,
    timelines,
    capacities,
    damage,
    medians,
    risk,
    prior: before.events[sections.length],
    governing,
  };
}

export type Assessment = ReturnType<typeof assess>;
