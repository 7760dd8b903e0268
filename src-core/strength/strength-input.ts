import * as z from "zod";
import { choice, enumeration, fraction, nonNegative, positive, real, shape, whole } from "../base/shapes.ts";
import { codeFields } from "../codes/code-input.ts";
import { estimatorInput } from "../reliability/estimator-input.ts";
import { distributionInput } from "../stats/distribution-input.ts";

const variable = (description: string) => distributionInput.describe(description);

const slabInput = shape("Slab", "A solid reinforced concrete slab: its weight, and its resistance in bending.", {
  widthM: positive().max(100).describe("The width that carries the details' load effects."),
  steelAreaMm2: positive().describe("The area of the tension steel in that width."),
  barDiameterMm: nonNegative().max(100).describe("The diameter of the main bars."),
  depthMm: variable("The slab's whole depth."),
  coverMm: variable("From the tension face to the surface of the main bars."),
  concreteStrengthMPa: variable("The concrete's compressive strength."),
  steelYieldMPa: variable("The steel's yield strength."),
  concreteKnPerM3: variable("The concrete's unit weight."),
  asphaltKnPerM3: variable("The asphalt's unit weight."),
  asphaltDepthMm: variable("The asphalt's depth. Any part below zero is left out."),
});

const tailFitInput = shape("TailFit", "Fits the tail of the daily maxima, and extrapolates it to the period.", {
  family: enumeration("TailFamily", "WEIBULL is the bounded GEV. AUTO picks it or GUMBEL by Kolmogorov–Smirnov.", [
    "GUMBEL",
    "WEIBULL",
    "GEV",
    "AUTO",
  ]),
  tail: enumeration("TailSize", "How many of n daily maxima are fitted.", ["TWO_ROOT_N", "TOP_30_PERCENT"])
    .default("TWO_ROOT_N")
    .describe("The top 2√n, or the top 30%. The others are censored."),
  days: whole(10, 1_000_000)
    .optional()
    .describe("Days to simulate, for any source but replay. Absent: enough for precision.trucks, or else 1,000."),
  screening: z
    .boolean()
    .default(false)
    .describe(
      "Use only each day's top trucks by five criteria, each alone, and report how often they find the maximum.",
    ),
});

const simulatedInput = shape("SimulatedMaxima", "The maxima of whole simulated years, with no extrapolation.", {
  simulatedYears: whole(10, 1_000_000)
    .optional()
    .describe(
      "Years to simulate. Absent: enough for precision.trucks, or else 500 or five periods, within the budget.",
    ),
});

const exceedanceInput = shape(
  "Exceedance",
  "The rate at which traffic passes each level of effect. Nothing is fitted to effects.",
  {
    meetings: whole(512, 100_000_000)
      .optional()
      .describe("Meetings of trucks to draw for each detail and state of the road. Absent: enough for the precision."),
    spanStep: z
      .number()
      .min(0)
      .max(0.3)
      .optional()
      .describe(
        "Reads the traffic's effects between two standard spans, this ratio apart, so that an inventory's bridges share work. Absent or 0: the bridge's own.",
      ),
  },
);

const modelFactorsInput = shape(
  "ModelFactors",
  "True values over computed ones: one draw of each for the whole period.",
  {
    live: variable(
      "On the live effect, for the load's sharing, impact and the site. Calibrations give a CoV of about 0.18.",
    ).optional(),
    dead: variable("On the dead load's effect.").optional(),
    resistance: variable("On the resistance.").optional(),
  },
);

const deteriorationInput = shape("Deterioration", "A resistance that falls evenly with the bridge's age.", {
  lossPerYear: variable("The share of the resistance as built that is lost each year: 0.002 is 0.2%."),
  delayYears: z.number().min(0).max(1000).optional().describe("The age at which the loss starts. Absent: 0."),
});

const speedKmh = () => z.number().min(1).max(200).describe("The speed of the lane's trucks.");
const trucksPerHour = () => positive().max(3600).describe("The lane's flow of trucks.");

const heaviestTrucksInput = shape("HeaviestTrucks", "The heaviest of many trucks, as point loads at the worst place.", {
  weightKn: variable("The weight of any one truck."),
  upperBoundKn: distributionInput
    .optional()
    .describe("An uncertain top weight. It replaces the max of a beta, uniform or lognormal, and truncates any other."),
  trucks: z.number().min(1).max(1e15).describe("Trucks in lane 1 in the whole period."),
  situation: enumeration("TruckSituation", "Which trucks stand on the bridge together.", [
    "SINGLE",
    "HEAVIEST_AND_RANDOM",
    "BOTH_HEAVIEST",
    "PAIRS",
    "SUCCESSIVE",
  ]),
  otherLane: shape("OtherLane", "The traffic of forward lane 2.", {
    trucksPerHour: trucksPerHour(),
    speedKmh: speedKmh(),
  })
    .optional()
    .describe("Needed for PAIRS."),
  ownLane: shape("OwnLane", "The traffic of forward lane 1.", {
    speedKmh: speedKmh(),
    trucksPerHour: trucksPerHour().optional().describe("The lane's flow of trucks, for SUCCESSIVE."),
    minSpacingM: nonNegative().optional().describe("The least distance between two trucks' centres, for SUCCESSIVE."),
  })
    .optional()
    .describe("Needed for SUCCESSIVE, and for a pairCount other than OTHER_LANE_OCCUPIED."),
  pairCount: enumeration("PairCount", "Which lane already holds a truck when the other lane's truck arrives.", [
    "OTHER_LANE_OCCUPIED",
    "OWN_LANE_OCCUPIED",
    "EITHER",
  ])
    .optional()
    .describe("For PAIRS: n·λ₂·L/v₂, n·λ₂·L/v₁, or their sum. Absent: OTHER_LANE_OCCUPIED."),
});

const measurementInput = shape("Measurement", "One deflection read in a load test.", {
  loadKn: positive().describe("The test load, as a point load."),
  loadAtM: nonNegative().describe("Its distance from the left end."),
  sensorAtM: nonNegative().describe("The sensor's distance from the left end."),
  deflectionMm: real().describe("The reading; downward is positive."),
  sdMm: z.number().min(1e-6).max(1e6).describe("The standard deviation of the reading's error."),
});

const damageInput = shape("Damage", "One segment, of unknown place, may have lost capacity and stiffness.", {
  probability: fraction().describe("The chance that there is damage, before any reading."),
  severity: variable("The share of capacity and stiffness lost, from 0 to 1."),
  flexuralRigidityKnM2: distributionInput
    .optional()
    .describe("EI of the sound first span; the others follow relativeStiffness. Needed with measurements."),
  measurements: z.array(measurementInput).max(200).optional().describe("The readings of a load test."),
  segments: whole(1, 500).optional().describe("Equal segments that may be damaged. Absent: those of momentAlong."),
});

export const strengthInput = shape("Strength", "The chance that the load ever exceeds the resistance of any detail.", {
  years: z
    .number()
    .min(0.01)
    .max(1000)
    .optional()
    .describe("The period. Needed for a live effect that comes from traffic."),
  targetBeta: z.number().min(0).max(10).optional().describe("The β that the bridge should reach in the period."),
  resistance: distributionInput
    .optional()
    .describe("A magnitude, for every detail without its own. Absent: the slab's resistance in bending."),
  ...codeFields,
  deadLoad: choice("DeadLoad", "The permanent load, spread evenly over all spans.", {
    lineKnPerM: variable("The load on each metre."),
    slab: slabInput,
  }),
  liveEffect: choice("LiveEffect", "The greatest effect of traffic in the period.", {
    exceedance: exceedanceInput,
    given: variable("That effect itself, as a magnitude in the adverse direction."),
    tailFit: tailFitInput,
    simulated: simulatedInput,
    heaviestTrucks: heaviestTrucksInput,
  }).prefault({ exceedance: {} }),
  modelFactors: modelFactorsInput.optional(),
  servedYears: z
    .number()
    .min(0)
    .max(1000)
    .optional()
    .describe(
      "Years already stood under this traffic with no policy. They earn credit as a load test, and age the bridge.",
    ),
  deterioration: deteriorationInput.optional(),
  damage: damageInput.optional(),
  estimator: estimatorInput.default("AUTO"),
});

export type StrengthInput = z.output<typeof strengthInput>;
export type SlabInput = z.output<typeof slabInput>;
export type TailFitInput = z.output<typeof tailFitInput>;
export type HeaviestTrucksInput = z.output<typeof heaviestTrucksInput>;
export type DamageInput = z.output<typeof damageInput>;
export type MeasurementInput = z.output<typeof measurementInput>;
