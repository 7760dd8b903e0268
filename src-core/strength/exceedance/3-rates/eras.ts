import { InputError } from "../../../base/input-error.ts";
import type { PolicyInput } from "../../../policy/policy-input.ts";
import { roadOf } from "../../../traffic/road.ts";
import { flowOn, type RoadFlow } from "../../../traffic/road-flow.ts";
import { weightFactor } from "../../../traffic/service-time.ts";
import type { Setting } from "../../../traffic/setting.ts";
import type { TrafficInput } from "../../../traffic/traffic-input.ts";
import type { Datasets } from "../../../vehicle/truck-record.ts";
import { levelOf } from "../levels.ts";
import { flowNodes, freeFlowPerS } from "./flow-nodes.ts";

/** Years in which the trucks have one law of weight and one policy, though their number may change. */
export interface Era {
  weightFactor: number;
  /** In its busiest year. */
  busiest: RoadFlow;
  /** The free flows, in trucks a second over all lanes, at which meetings are tallied. Rising. */
  nodes: number[];
}

/** An era's traffic in one stretch of time. */
export interface Spell {
  era: number;
  flow: RoadFlow;
}

/** A stretch of time, usually a year. */
export interface Step {
  /** From now; negative in the years already served. */
  fromYears: number;
  years: number;
  spell: Spell;
  /** Under a policy, growing weights are read between two eras: this is the heavier, and its share. */
  blend: { spell: Spell; share: number } | null;
  /** With no policy, growing weights only move every effect up by this many levels. */
  shift: number;
}

export interface Calendar {
  eras: Era[];
  past: Step[];
  future: Step[];
  today: Step;
  /** Whether all the future's years have today's traffic. */
  isSteady: boolean;
}

const MOST_STEPS = 100;
/** Eras differ in weight by about this much, until there would be too many. */
const ERA_WEIGHT_RATIO = 1.04;
const MOST_ERAS = 12;

/** Whole years, or several at a time in a long period; the last may be short. Counted away from now. */
export function stretchesOf(years: number): { fromYears: number; years: number }[] {
  const length = Math.ceil(years / MOST_STEPS);
  return Array.from({ length: years > 0 ? Math.ceil(years / length) : 0 }, (_, step) => ({
    fromYears: step * length,
    years: Math.min(length, years - step * length),
  }));
}

/** One year of the step whose trucks are heaviest. */
export function heaviestYear(steps: Step[]): Step {
  const step = steps.reduce((heaviest, each) => (each.shift >= heaviest.shift ? each : heaviest));
  return { ...step, years: 1, spell: step.blend?.spell ?? step.spell, blend: null };
}

/** The traffic of the years served and of the period. Throws an InputError if it does not fit on the road. */
export function calendarOf(
  setting: Setting,
  period: { years: number; servedYears: number },
  datasets: Datasets,
): Calendar {
  const traffic = setting.traffic as TrafficInput;
  const { growthPerYear, weightGrowthPerYear = 0 } = traffic;
  const { policy } = setting;
  const eras: (Omit<Era, "nodes"> & { leastPerS: number })[] = [];
  const spellsOf = new Map<string, { road: RoadFlow["road"]; era: number; spells: Map<number, Spell> }>();

  function spellIn(year: number, weightYear: number, under: PolicyInput | undefined): Spell {
    const key = `${weightYear} ${under !== undefined}`;
    const known = spellsOf.get(key) ?? {
      road: roadOf(setting, datasets, { weightTail: "FITTED", year: weightYear }),
      era: spellsOf.size,
      spells: new Map<number, Spell>(),
    };
    spellsOf.set(key, known);
    const growth = (1 + growthPerYear) ** year;
    const spell = known.spells.get(growth) ?? { era: known.era, flow: flowIn(known.road, under, growth, year) };
    known.spells.set(growth, spell);
    eras[known.era] ??= { weightFactor: weightFactor(traffic, weightYear), busiest: spell.flow, leastPerS: Infinity };
    const era = eras[known.era];
    if (spell.flow.adtt > era.busiest.adtt) era.busiest = spell.flow;
    era.leastPerS = Math.min(era.leastPerS, freeFlowPerS(spell.flow));
    return spell;
  }

  const lastYear = Math.max(Math.ceil(period.years) - 1, 0);
  const spread = Math.abs(Math.log(weightFactor(traffic, lastYear))) / Math.log(ERA_WEIGHT_RATIO);
  const eraYears = lastYear / Math.min(Math.ceil(spread), MOST_ERAS - 1);

  function stepOf(fromYears: number, years: number, under: PolicyInput | undefined): Step {
    // Growth is compound by whole years, so a step has the traffic of its middle year.
    const year = Math.min(Math.floor(fromYears + years / 2), lastYear);
    if (!under || !(spread > 0)) {
      const shift = Math.round(levelOf(weightFactor(traffic, year)));
      return { fromYears, years, spell: spellIn(year, 0, under), blend: null, shift };
    }
    const era = Math.floor(year / eraYears + 1e-9);
    const share = year / eraYears - era;
    const spell = spellIn(year, era * eraYears, under);
    const blend = share > 1e-6 ? { spell: spellIn(year, (era + 1) * eraYears, under), share } : null;
    return { fromYears, years, spell, blend, shift: 0 };
  }

  const today = stepOf(0, 1, policy);
  const isSteady = growthPerYear === 0 && weightGrowthPerYear === 0;
  const future = stretchesOf(period.years).map((each) =>
    isSteady ? { ...today, ...each } : stepOf(each.fromYears, each.years, policy),
  );
  const past = stretchesOf(period.servedYears).map(({ fromYears, years }) =>
    stepOf(-fromYears - years, years, undefined),
  );
  const spanM = Math.max(...setting.bridge.spansM);
  return {
    eras: eras.map(({ leastPerS, ...era }) => ({ ...era, nodes: flowNodes(era.busiest, leastPerS, spanM) })),
    past,
    future,
    today,
    isSteady,
  };
}

function flowIn(road: RoadFlow["road"], policy: PolicyInput | undefined, growth: number, year: number): RoadFlow {
  try {
    return flowOn(road, policy, growth);
  } catch (error) {
    if (growth === 1 || !(error instanceof InputError)) throw error;
    const path = ["traffic", "growthPerYear"];
    throw new InputError(
      error.problems.map(({ message }) => ({ path, message: `in year ${year + 1} from now, ${message}` })),
    );
  }
}
