import type { DeckInput } from "./deck-input.ts";

/** The share that `girder` takes of a load over each girder in turn. */
function transverseOrdinates({ girdersAtM, transverse }: DeckInput, girder: number): number[] {
  if (transverse.ordinates !== undefined) return transverse.ordinates[girder];
  const stiffness = transverse.rigidCrossBeam.relativeStiffness ?? girdersAtM.map(() => 1);
  const weightedSum = (term: (atM: number) => number) =>
    girdersAtM.reduce((sum, atM, i) => sum + stiffness[i] * term(atM), 0);
  const total = weightedSum(() => 1);
  const centreM = weightedSum((atM) => atM) / total;
  const inertia = weightedSum((atM) => (atM - centreM) ** 2);
  const armM = girdersAtM[girder] - centreM;
  return girdersAtM.map((atM) => stiffness[girder] * (1 / total + (armM * (atM - centreM)) / inertia));
}

/** A girder's lane factors, counted from 0: the mean of its transverse ordinates under the two wheel lines. */
export function girderLaneFactors(deck: DeckInput, girder: number): { forward?: number[]; reverse?: number[] } {
  const { girdersAtM, wheelTrackM } = deck;
  const ordinates = transverseOrdinates(deck, girder);
  // Beyond an edge girder the last straight piece carries on, as it does under a cantilever slab.
  const ordinateAt = (atM: number) => {
    const left = Math.min(
      Math.max(
        girdersAtM.findLastIndex((girderM) => girderM <= atM),
        0,
      ),
      girdersAtM.length - 2,
    );
    const part = (atM - girdersAtM[left]) / (girdersAtM[left + 1] - girdersAtM[left]);
    return ordinates[left] + part * (ordinates[left + 1] - ordinates[left]);
  };
  const factor = (centreM: number) =>
    (ordinateAt(centreM - wheelTrackM / 2) + ordinateAt(centreM + wheelTrackM / 2)) / 2;
  return { forward: deck.forwardLanesAtM?.map(factor), reverse: deck.reverseLanesAtM?.map(factor) };
}
