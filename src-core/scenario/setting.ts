import * as z from "zod";
import { bridgeInput } from "../beam/bridge-input.ts";
import { policyInput } from "../policy/policy-input.ts";
import { trafficInput } from "../traffic/traffic-input.ts";
import { count, label, shape } from "./shapes.ts";

const precisionInput = shape("Precision", "When to stop. Budgets count trucks and samples, so that results repeat.", {
  confidence: z.number().min(0.5).max(0.9999).default(0.95).describe("The level of every interval."),
  betaHalfWidth: z.number().min(1e-5).max(1).default(0.01).describe("Run rounds until β's interval is this narrow."),
  trucks: count().optional().describe("Instead simulate this many crossings, rounded up to whole blocks."),
  samples: count().optional().describe("Instead draw exactly this many reliability samples."),
  maxTrucks: count().default(1e9).describe("The budget of crossings when trucks is absent."),
  maxSamples: count().default(2e8).describe("The budget of reliability samples when samples is absent."),
  controlVariate: z
    .boolean()
    .optional()
    .describe(
      "For fatigue: take the damage of trucks crossing alone exactly, and simulate only the rest. Absent: false in a run; true in a study with an inventory or a solve.",
    ),
});

export const settingFields = {
  name: label().optional().describe("A name for people to read."),
  seed: z.int().min(0).max(2_147_483_647).default(1).describe("The same seed gives the same digits."),
  bridge: bridgeInput,
  traffic: trafficInput.optional().describe("Not needed by the live effects given and heaviestTrucks."),
  policy: policyInput.optional(),
  precision: precisionInput.prefault({}),
};

/** A scenario without its analysis: what every analysis shares. */
export type Setting = z.output<z.ZodObject<typeof settingFields>>;
export type Precision = Setting["precision"];
