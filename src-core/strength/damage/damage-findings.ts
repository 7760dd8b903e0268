import { createDistribution } from "../../stats/distribution.ts";
import { rounded } from "../../traffic/describe-traffic.ts";
import type { Model } from "../model.ts";
import type { DamageInput } from "../strength-input.ts";
import type { StrengthFindings } from "../strength-result.ts";
import { priorDamage } from "./damage-state.ts";

type LoadTestResult = NonNullable<StrengthFindings["loadTest"]>;

export interface DamageFindings extends Pick<StrengthFindings, "damageProbability" | "damageBySegment"> {
  loadTest: Omit<LoadTestResult, "betaBefore" | "pfBefore"> | null;
  warnings: string[];
}

const DOUBTFUL_P = 0.01;
const UNEXPLAINED_P = 1e-6;
const ADVICE =
  "Check the readings' units, signs and positions, their sdMm, and EI; or the damage may be of another kind.";

function fitWarnings({ flexuralRigidityKnM2 }: DamageInput, fitP: number): string[] {
  const warnings = [];
  if (fitP < UNEXPLAINED_P) {
    warnings.push(
      `The model cannot explain the readings with or without damage (p < ${UNEXPLAINED_P}), so no β, Pf or damage probability is given after them. ${ADVICE}`,
    );
  } else if (fitP < DOUBTFUL_P) {
    warnings.push(
      `The model explains the readings poorly (p = ${rounded(fitP)}), so the update is doubtful. ${ADVICE}`,
    );
  }
  if (flexuralRigidityKnM2 && createDistribution(flexuralRigidityKnM2).isFixed) {
    warnings.push(
      "flexuralRigidityKnM2 is fixed, so any extra deflection is read as damage. A real bridge's EI is uncertain, and that changes the answer greatly: give it a distribution.",
    );
  }
  return warnings;
}

export function damageFindings({ setting, input: { damage }, loadTest }: Model): DamageFindings | null {
  if (!damage) return null;
  const test = loadTest();
  const { segments } = test?.posterior ?? priorDamage(setting.bridge, damage);
  const damageBySegment = segments.map(({ fromM, toM, probability, meanSeverity }) => ({
    fromM,
    toM,
    probability,
    meanSeverity: probability > 0 ? meanSeverity : null,
  }));
  const unwatched = segments.filter(({ details }) => details.length === 0).length;
  const warnings =
    unwatched === 0
      ? []
      : [
          `${unwatched} of the ${segments.length} segments hold no detail, so damage there cannot cause a failure. Add a momentAlong.`,
        ];
  if (!test) return { damageProbability: damage.probability, damageBySegment, loadTest: null, warnings };
  const explained = test.fitP >= UNEXPLAINED_P;
  const readings = (damage.measurements ?? []).map(({ loadAtM, sensorAtM, deflectionMm }, index) => ({
    loadAtM,
    sensorAtM,
    deflectionMm,
    soundMm: test.soundMm[index],
  }));
  const total = segments.reduce((sum, { probability }) => sum + probability, 0);
  return {
    damageProbability: explained ? Math.min(total, 1) : null,
    damageBySegment: explained ? damageBySegment : null,
    loadTest: { damageProbabilityBefore: damage.probability, fitP: test.fitP, explained, readings },
    warnings: [...fitWarnings(damage, test.fitP), ...warnings],
  };
}
