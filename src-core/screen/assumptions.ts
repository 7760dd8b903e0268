import * as z from "zod";
import { percent } from "../base/figures.ts";
import { shape } from "../base/shapes.ts";
import type { MaterialBasis } from "../study/inventory/basis/basis-input.ts";
import { type Assumptions, BASES } from "./bases.ts";
import type { HeldAssumptions } from "./read-back.ts";

export const assumptionSchema = shape("ScreenAssumption", "One thing that a screen takes for granted.", {
  key: z.string().describe("The field of ScreenAssumptions that changes it."),
  label: z.string().describe("What it is."),
  value: z.string().describe("Its value, for people to read."),
  source: z.string().describe("Where the basis's value is from, and whether that was confirmed."),
  isChanged: z.boolean().describe("Whether it differs from the basis's."),
});

export type Assumption = z.output<typeof assumptionSchema>;

type Key = Exclude<keyof Assumptions, "name">;
type Entry = [label: string, show: (all: HeldAssumptions) => string, source: string, inEurope?: string];

const OURS = "Our choice";
const NCHRP_368 = "NCHRP Report 368, unconfirmed";
const BORROWED = "US statistics (NCHRP Report 368), unconfirmed, with φ = 1/γM";

const tonnes = (value = 0) => `${Number(value.toFixed(2))} t`;

function showMaterial({
  momentBias,
  momentCov,
  momentPhi,
  shearBias,
  shearCov,
  shearPhi,
  deadRatio,
}: MaterialBasis): string {
  const terms = deadRatio.flatMap((term, power) => (term === 0 ? [] : `${term}${["", " L", " L²"][power]}`));
  return [
    `bending: bias ${momentBias}, CoV ${momentCov}, φ ${momentPhi}`,
    `shear: bias ${shearBias}, CoV ${shearCov}, φ ${shearPhi}`,
    `dead over HS20 moment: ${terms.join(" + ").replaceAll("+ -", "− ") || 0}, with L in metres`,
  ].join("; ");
}

const material = (key: "steel" | "concrete" | "prestressed", label: string, deadLoad: string): Entry => [
  label,
  (all) => showMaterial(all[key]),
  `${NCHRP_368}; dead load from ${deadLoad}, unconfirmed`,
  `${BORROWED}; dead load from ${deadLoad}, unconfirmed`,
];

const ENTRIES: Record<Key, Entry> = {
  years: [
    "Period",
    ({ years }) => `${years} years`,
    "AASHTO's operating level, unconfirmed",
    "EN 1990, from a course's notes",
  ],
  targetBeta: [
    "Target β",
    ({ targetBeta }) => `${targetBeta}`,
    "AASHTO's operating level, unconfirmed",
    "EN 1990, for new structures, from a course's notes",
  ],
  violationRate: [
    "Overweight trucks that ignore a sign",
    ({ violationRate }) => percent(violationRate),
    `${OURS}: a limit holds only as far as it is obeyed`,
  ],
  response: [
    "What the others do",
    ({ response }) => `${response}`,
    `${OURS}: RELOADED carries the same freight in more trips`,
  ],
  steel: material("steel", "Steel", "Hansell and Viest 1971"),
  concrete: material("concrete", "Reinforced concrete", "NCHRP Report 301"),
  prestressed: material("prestressed", "Prestressed concrete", "NCHRP Report 301"),
  deadLoadFactor: ["Factor on those dead loads", ({ deadLoadFactor }) => `${deadLoadFactor}`, OURS],
  deadBias: ["Dead load's bias", ({ deadBias }) => `${deadBias ?? 1}`, NCHRP_368],
  deadLoadCov: ["Dead load's CoV", ({ deadLoadCov }) => `${deadLoadCov}`, NCHRP_368],
  dynamicFactor: ["Dynamic factor", ({ dynamicFactor }) => `${dynamicFactor}`, "NCHRP Report 683, unconfirmed"],
  liveModelCov: [
    "CoV of the live effect's model factor",
    ({ liveModelCov }) => `${liveModelCov ?? 0}`,
    "NCHRP Reports 368 and 454, unconfirmed",
  ],
  nearLaneFactor: [
    "Nearer lane's part of the girder's load",
    ({ nearLaneFactor }) => percent(nearLaneFactor),
    "From AASHTO LRFD's distribution formulas, unconfirmed",
  ],
  kerbLaneShare: [
    "Kerb lane's share of a direction's trucks",
    ({ kerbLaneShare }) => percent(kerbLaneShare),
    "AASHTO LRFD's share for fatigue, unconfirmed",
  ],
  speedKmh: ["Speed in free flow", ({ speedKmh }) => `${speedKmh} km/h`, OURS],
  growthPerYear: ["Growth in trucks a year", ({ growthPerYear }) => percent(growthPerYear), OURS],
  maxWeightT: [
    "Heaviest possible truck",
    ({ maxWeightT }) => (maxWeightT ? `${maxWeightT} t` : "as the record's fitted tail gives"),
    OURS,
  ],
  jams: ["Jams", ({ jams }) => jams ?? "as the scenario has them", "A named setting of traffic.jams"],
  jamsFromM: ["Jams act from a span of", ({ jamsFromM }) => `${jamsFromM} m`, OURS],
  spanStep: ["Step between the spans that traffic is run on", ({ spanStep }) => percent(spanStep), OURS],
  longestSpanM: ["Longest span assessed", ({ longestSpanM }) => `${longestSpanM} m`, OURS],
  truckShare: ["Trucks in the traffic, where not given", ({ truckShare }) => percent(truckShare), OURS],
  material: ["Material, where not given", ({ material }) => material, `${OURS}: usually the least favourable`],
  ratingMethod: [
    "Rating method, where not given",
    ({ ratingMethod }) => ratingMethod,
    `${OURS}: it implies little strength`,
    OURS,
  ],
  ratingLevel: [
    "Rating level, where not given",
    ({ ratingLevel }) => ratingLevel,
    `${OURS}: it implies the lesser strength`,
  ],
  lossCov: ["CoV of a row's loss per year", ({ lossCov }) => `${lossCov}`, OURS],
  legalGrossT: ["Legal gross weight", ({ legalGrossT }) => tonnes(legalGrossT), "23 USC 127", "Directive 96/53/EC"],
  lowestLimitT: ["Lowest limit tried", ({ lowestLimitT }) => `${lowestLimitT} t`, "The least that the NBI rates", OURS],
  highestLimitT: [
    "Highest limit tried",
    ({ highestLimitT }) => tonnes(highestLimitT),
    `${OURS}: no sign shows more than the law allows`,
  ],
};

const OF_A_LIMIT: Key[] = ["violationRate", "response", "lowestLimitT", "highestLimitT"];

export function listAssumptions(held: HeldAssumptions): Assumption[] {
  const named = BASES[held.name];
  const isMoot = (key: string) => OF_A_LIMIT.includes(key as Key) && held[key as Key] === undefined;
  const entries = Object.entries(ENTRIES).filter(([key]) => !isMoot(key));
  return entries.map(([key, [label, show, source, inEurope = source]]) => {
    const isChanged = show(held) !== show(named);
    const own = held.name === "EUROPE" ? inEurope : source;
    return { key, label, value: show(held), source: isChanged ? `Changed from ${show(named)}` : own, isChanged };
  });
}
