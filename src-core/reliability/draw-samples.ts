import { firstAbove } from "../first-above.ts";
import type { Random } from "../stats/random.ts";
import { type LimitState, SOUND } from "./limit-state.ts";
import type { Centre, SamplingPlan } from "./sampling-plan.ts";
import { type Tally, WEIGHT_UNIT } from "./tally.ts";

export type DrawSamples = (random: Random, samples: number, tally: Tally) => void;

/** Some draws round each centre are spread wider, to cover a boundary that curves towards the origin. */
const WIDE_SHARE = 0.15;
const WIDE_SD = 2;

/** Picks an index with the given probabilities, or their count with the probability that they leave. */
function createPicker(probabilities: number[]): (random: Random) => number {
  const cumulative = Float64Array.from(probabilities);
  for (let index = 1; index < cumulative.length; index++) cumulative[index] += cumulative[index - 1];
  return (random) => firstAbove(cumulative, random.uniform());
}

function createConditionPicker({ conditions = [] }: LimitState): (random: Random) => number {
  if (conditions.length === 0) return () => SOUND;
  const pick = createPicker(conditions.map(({ probability }) => probability));
  return (random) => {
    const index = pick(random);
    return index === conditions.length ? SOUND : index;
  };
}

export function createCounter(limitState: LimitState, { safeHalfWidth }: SamplingPlan): DrawSamples {
  const u = new Float64Array(limitState.variables.length);
  const { modes, margin } = limitState;
  const pickCondition = createConditionPicker(limitState);

  function count(condition: number, failures: number[]): void {
    let any = 0;
    for (let mode = 0; mode < modes; mode++) {
      if (margin(u, mode, condition) >= 0) continue;
      failures[mode]++;
      any = 1;
    }
    failures[modes] += any;
  }

  return (random, samples, tally) => {
    for (let sample = 0; sample < samples; sample++) {
      let inside = safeHalfWidth > 0;
      for (let variable = 0; variable < u.length; variable++) {
        const z = random.normal();
        u[variable] = z;
        if (Math.abs(z) > safeHalfWidth) inside = false;
      }
      const condition = pickCondition(random);
      if (!inside) count(condition, tally.failures);
    }
    tally.samples += samples;
  };
}

/** The sampling density over the true one at u, summed over these centres. */
function createDensityRatio(centres: Centre[]): (u: Float64Array) => number {
  const wideFactors = centres.map(({ variables }) => WIDE_SHARE / WIDE_SD ** variables.length);
  return (u) => {
    let ratio = 0;
    for (let index = 0; index < centres.length; index++) {
      const { share, variables, point } = centres[index];
      let fromOrigin = 0;
      let fromCentre = 0;
      for (let at = 0; at < variables.length; at++) {
        const z = u[variables[at]];
        fromOrigin += z * z;
        fromCentre += (z - point[at]) * (z - point[at]);
      }
      const narrow = (1 - WIDE_SHARE) * Math.exp((fromOrigin - fromCentre) / 2);
      ratio += share * (narrow + wideFactors[index] * Math.exp((fromOrigin - fromCentre / (WIDE_SD * WIDE_SD)) / 2));
    }
    return ratio;
  };
}

export function createImportanceSampler(limitState: LimitState, { centres, mostlyFails }: SamplingPlan): DrawSamples {
  const { conditions = [], modes, margin } = limitState;
  const u = new Float64Array(limitState.variables.length);
  const pickCondition = createConditionPicker(limitState);
  const pickCentre = createPicker(centres.slice(0, -1).map(({ share }) => share));
  const ratioOf = (condition: number) => createDensityRatio(centres.filter((each) => each.condition === condition));
  const unforcedRatio = ratioOf(SOUND);
  const forcedRatios = conditions.map((_, condition) => ratioOf(condition));

  function draw(random: Random): number {
    const { condition, variables, point } = centres[pickCentre(random)];
    const sd = random.coarse() < WIDE_SHARE ? WIDE_SD : 1;
    for (let variable = 0; variable < u.length; variable++) u[variable] = random.normal();
    for (let at = 0; at < variables.length; at++) u[variables[at]] = point[at] + sd * u[variables[at]];
    return condition === SOUND ? pickCondition(random) : condition;
  }

  function weigh(condition: number): number {
    const forced = condition === SOUND ? 0 : forcedRatios[condition](u) / conditions[condition].probability;
    return WEIGHT_UNIT / (unforcedRatio(u) + forced);
  }

  return (random, samples, tally) => {
    const { failures, weights, squares } = tally;
    for (let sample = 0; sample < samples; sample++) {
      const condition = draw(random);
      let weight = -1;
      let any = false;
      for (let event = 0; event <= modes; event++) {
        const fails: boolean = event < modes ? !(margin(u, event, condition) >= 0) : any;
        if (fails) {
          failures[event]++;
          any = true;
        }
        if (fails === mostlyFails[event]) continue;
        if (weight < 0) weight = weigh(condition);
        weights[event] += weight;
        squares[event] += weight * weight;
      }
    }
    tally.samples += samples;
  };
}
