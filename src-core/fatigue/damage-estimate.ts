import { studentQuantile } from "../stats/student.ts";
import { sumOf } from "../sums.ts";
import { type BatchFit, fitBatches } from "./fdp.ts";
import { type Cycles, Miner } from "./miner.ts";
import type { Regime, RegimeState } from "./regime.ts";
import { errorOfTotal } from "./replicates.ts";

/** One detail's damage in one regime. */
export interface DamageEstimate {
  perTruck: number;
  /** Of the confidence interval for `perTruck`: 0 for an exact replay, Infinity when it cannot be told yet. */
  halfWidth: number;
  counted: Cycles;
  batchFit: BatchFit | null;
}

/** The crossings that the tally stands for. A pass over a record stands for its mean number, not the chance one. */
function crossingsOf({ histories: { traffic } }: Regime, { blocks, trucks }: RegimeState["tally"]): number {
  return traffic?.replay?.isRandom
    ? (blocks / traffic.replay.blocks) * traffic.fleet.count * traffic.population.flowFactor
    : trucks;
}

export function estimateDamage(regime: Regime, { survey, tally }: RegimeState, confidence: number): DamageEstimate[] {
  const crossings = crossingsOf(regime, tally);
  const isExact = regime.histories.traffic?.replay?.isRandom === false;
  const degrees = tally.details[0].replicates.count - 1;
  const t = degrees > 0 ? studentQuantile(0.5 + confidence / 2, degrees) : Infinity;
  return tally.details.map((own, detail) => {
    const counted = new Miner(regime.histories.details[detail], own.counted).finish().counted();
    const simulated = sumOf(counted.damage) / crossings;
    const loneMean =
      survey && regime.controlVariate ? sumOf(survey.damage[detail].byClass) / sumOf(survey.crossings.byClass) : 0;
    const corrected = simulated - own.loneDamage / crossings + loneMean;
    return {
      perTruck: corrected > 0 ? corrected : simulated,
      halfWidth: isExact ? 0 : degrees > 0 ? (t * errorOfTotal(own.replicates)) / crossings : Infinity,
      counted,
      batchFit: regime.batching && fitBatches(own.batches, regime.batching),
    };
  });
}
