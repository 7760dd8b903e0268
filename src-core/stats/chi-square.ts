import { gammaTail } from "./incomplete-gamma.ts";

/** The chance that a chi-square variable exceeds x. */
export const chiSquareSurvival = (x: number, degrees: number): number => gammaTail(x / 2, degrees / 2, "above");
