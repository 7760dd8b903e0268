import { toSi } from "../base/display-units.ts";
import type { Basis } from "../study/inventory/basis/basis-input.ts";
import type { CommonAssumptions } from "./screen-input.ts";

/** Every assumption of a screen. Their sources are in assumptions.ts. */
export type Assumptions = Basis & CommonAssumptions;

const LEGAL_US_T = toSi(40, "weight", "US");

const US: Assumptions = {
  name: "US",
  years: 5,
  targetBeta: 2.5,
  steel: {
    momentBias: 1.12,
    momentCov: 0.1,
    momentPhi: 1,
    shearBias: 1.14,
    shearCov: 0.105,
    shearPhi: 1,
    deadRatio: [0, 0.0433],
  },
  concrete: {
    momentBias: 1.14,
    momentCov: 0.13,
    momentPhi: 0.9,
    shearBias: 1.2,
    shearCov: 0.155,
    shearPhi: 0.9,
    deadRatio: [0.6967, -0.025, 0.002749],
  },
  prestressed: {
    momentBias: 1.05,
    momentCov: 0.075,
    momentPhi: 1,
    shearBias: 1.15,
    shearCov: 0.14,
    shearPhi: 0.9,
    deadRatio: [0, 0.0459],
  },
  deadLoadFactor: 1,
  deadBias: 1.05,
  deadLoadCov: 0.1,
  lossCov: 0.5,
  dynamicFactor: 1.13,
  liveModelCov: 0.18,
  nearLaneFactor: 0.7,
  kerbLaneShare: 0.85,
  speedKmh: 80,
  growthPerYear: 0,
  truckShare: 0.1,
  jams: "QUEUE",
  jamsFromM: 40,
  longestSpanM: 150,
  spanStep: 0.2,
  material: "PRESTRESSED",
  ratingMethod: "LFR",
  ratingLevel: "OPERATING",
  legalGrossT: LEGAL_US_T,
  violationRate: 0,
  response: "RELOADED",
  lowestLimitT: 2.7,
  highestLimitT: LEGAL_US_T,
};

/** Reinforcement and prestressing steel take a partial factor of 1.15. */
const REINFORCED = { momentPhi: 0.87, shearPhi: 0.87 };

const EUROPE: Assumptions = {
  ...US,
  name: "EUROPE",
  years: 50,
  targetBeta: 3.8,
  concrete: { ...US.concrete, ...REINFORCED },
  prestressed: { ...US.prestressed, ...REINFORCED },
  material: "STEEL",
  ratingMethod: "EUROCODE",
  legalGrossT: 40,
  lowestLimitT: 3,
  highestLimitT: 40,
};

export const BASES = { US, EUROPE };
