import type { TBeamInput } from "./deck-input.ts";

/** MPa in the outer bar for each kN·m, on the elastic cracked section: concrete takes no tension. */
export function barStressPerMoment(section: TBeamInput): number {
  const { flangeWidthM, flangeDepthM, effectiveDepthM, modularRatio, outerBarDepthM = effectiveDepthM } = section;
  const steelM2 = (modularRatio * section.steelAreaMm2) / 1e6;
  const withWeb = (webWidthM: number) => {
    const outstandsM2 = (flangeWidthM - webWidthM) * flangeDepthM;
    const area = outstandsM2 + steelM2;
    const moment = (outstandsM2 * flangeDepthM) / 2 + steelM2 * effectiveDepthM;
    const axisM = (2 * moment) / (area + Math.sqrt(area ** 2 + 2 * webWidthM * moment));
    const inertiaM4 =
      (flangeWidthM * axisM ** 3 - (flangeWidthM - webWidthM) * (axisM - flangeDepthM) ** 3) / 3 +
      steelM2 * (effectiveDepthM - axisM) ** 2;
    return { axisM, inertiaM4 };
  };
  const rectangular = withWeb(flangeWidthM);
  const { axisM, inertiaM4 } = rectangular.axisM <= flangeDepthM ? rectangular : withWeb(section.webWidthM);
  return (modularRatio * (outerBarDepthM - axisM)) / inertiaM4 / 1000;
}
