import type { Random } from "../stats/random.ts";
import { type LimitState, SOUND } from "./limit-state.ts";
import { createConditionPicker, createPicker } from "./pickers.ts";
import type { Centre, SamplingPlan } from "./sampling-plan.ts";
import { type DrawSamples, WEIGHT_UNIT } from "./tally.ts";

/** Some draws round each centre are spread wider, to cover a boundary that curves towards the origin. */
const WIDE_SHARE = 0.15;
const WIDE_SD = 2;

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
