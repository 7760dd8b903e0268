import type { FieldPath } from "../../../src-core/input-error.ts";
import { type Draft, valueAt } from "../../form/draft.ts";
import { FATIGUE, TRAFFIC } from "./examples.ts";
import { POLICY, SOLVE } from "./questions.ts";

/** The common path, by the parent's key. A part that is not listed shows all its fields. */
const COMMON: Record<string, string[]> = {
  bridge: ["spansM", "details"],
  details: ["name", "influence"],
  traffic: ["source", "adtt", "growthPerYear"],
  resample: ["wim"],
  lognormal: ["mean", "sd"],
  fatigue: ["years", "servedYears", "targetBeta", "criticalDamage", "curveFactor", "modelFactor"],
  strength: ["years", "targetBeta", "resistance", "deadLoad", "liveEffect", "damage"],
  tailFit: ["family", "days"],
  heaviestTrucks: ["weightKn", "trucks", "situation"],
  precision: ["betaHalfWidth", "confidence"],
  solve: ["for", "min", "max"],
  axes: ["limitT", "violationRate", "years", "adtt", "policies"],
  policies: ["name", "limit"],
  inventory: ["protectedShare", "assessmentYear"],
  rows: ["id", "spansM", "adtt", "yearBuilt"],
};

const keysOf = (path: FieldPath) => path.filter((key) => typeof key === "string");

export function isRare(draft: Draft, path: FieldPath): boolean {
  const [parent, key] = keysOf(path).slice(-2);
  const scenario = (...keys: string[]) => valueAt(draft, ["scenario", ...keys]);
  if (parent === "details" && (key === "snCurve" || key === "stressPerEffectMPa"))
    return !scenario("analysis", "fatigue");
  if (parent === "traffic" && key === "lanes")
    return Boolean(scenario("traffic", "source", "replay") ?? scenario("traffic", "source", "peaks"));
  return COMMON[parent]?.includes(key) === false;
}

const STARTERS: Draft = {
  "scenario.traffic": TRAFFIC,
  "scenario.policy": POLICY,
  "scenario.analysis.fatigue": FATIGUE,
  solve: SOLVE,
};

export function starter(draft: Draft, path: FieldPath): unknown {
  const key = path.at(-1);
  // Replay and resampling take the same record.
  if (key === "replay" || key === "resample") {
    const [{ wim = {} } = {}] = Object.values(valueAt(draft, path.slice(0, -1)) ?? {}) as { wim?: Draft }[];
    return { wim };
  }
  return STARTERS[path.join(".")];
}
