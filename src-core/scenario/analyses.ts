import { fatigue } from "../fatigue/analysis.ts";
import { strength } from "../strength/analysis.ts";

/** The one list of analyses. The scenario, the result and the API follow from it. */
export const analyses = { fatigue, strength };
