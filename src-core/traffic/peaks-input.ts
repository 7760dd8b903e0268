import { z } from "zod";
import { enumeration, fraction, nonNegative, positive, shape } from "../scenario/shapes.ts";

export const peakCalibrationFields = {
  peaksPerTruck: z.number().min(1e-6).max(100).describe("Peaks in the load history for each truck."),
  knots: z
    .array(
      shape("PeakKnot", "A point of the peaks' distribution.", {
        exceedance: fraction().describe("The share of peaks above this one, from 1 down to 0."),
        peak: nonNegative().describe("The peak, as a multiple of the reference vehicle's greatest effect."),
      }),
    )
    .min(2)
    .max(500)
    .describe("The distribution of the peaks, straight from knot to knot."),
  slope: z.number().min(0.1).max(10).describe("The fall after a peak, over the peak."),
};

export const peaksInput = shape("Peaks", "Draws the load history's peaks directly, for mid-span moment.", {
  intensity: enumeration("Intensity", "A traffic of the published model.", ["HEAVY", "LIGHT"])
    .optional()
    .describe("HEAVY is about 5,940 trucks a day, LIGHT 1,480. Give this or calibration."),
  calibration: shape("PeakCalibration", "A peak model fitted to one site and bridge.", peakCalibrationFields)
    .optional()
    .describe("Copy it from the result of a full simulation with calibratePeaks."),
  referenceVehicle: shape("ReferenceVehicle", "The vehicle whose greatest effect is the unit of the peaks.", {
    axleLoadsKn: z.array(positive().max(1e4)).min(1).max(30).describe("Axle loads, from the front."),
    spacingsM: z.array(positive().max(100)).max(29).describe("Distances between successive axles."),
  }),
});

export type PeaksInput = z.output<typeof peaksInput>;
