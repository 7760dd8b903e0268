import type { SamplingState } from "../reliability/sampling.ts";
import type { DamageFindings } from "./damage/damage-findings.ts";
import type { BlockMaxima } from "./maxima/block-maxima.ts";
import type { BlockSample, Summary } from "./maxima/block-model.ts";
import type { CasePfs } from "./maxima/record-interval.ts";
import type { Belief } from "./model.ts";

/** The stages run in this order, and each fills its own fields. Without traffic the first two and the last are skipped. */
export interface StrengthState {
  maxima: BlockMaxima | null;
  summaries: Summary[];
  damage: DamageFindings | null;
  /** Null without readings, or when the model cannot explain them. */
  posterior: SamplingState | null;
  prior: SamplingState | null;
  plausible: CasePfs[];
}

export function blockSamplesOf({ maxima, summaries }: StrengthState): BlockSample[] {
  return (maxima?.details ?? []).map(({ greatest }, detail) => {
    const { fit } = summaries[detail];
    return { greatest, fit };
  });
}

/** The belief that the result's own β rests on. */
export const answeringBelief = ({ damage }: StrengthState): Belief => (damage?.loadTest ? "posterior" : "prior");
