import { type Beam, locate, supportsAtM } from "../../beam/continuous-beam.ts";
import type { MeasurementInput } from "../strength-input.ts";

export interface Stretch {
  fromM: number;
  toM: number;
}

/** A moment diagram within one span, with the span simply supported: straight but for a kink at `kinkM`. */
interface Diagram {
  span: number;
  kinkM: number;
  at(offsetM: number): number;
}

/** The integrals of virtual work over a stretch. The unknowns are the moments over the supports. */
interface Integrals {
  /** By span: its left support's diagram times itself, times the right one's, and the right one's times itself. */
  spans: number[][];
  /** By reading: load × sensor, load × its span's two supports, and sensor × its span's two. */
  readings: number[][];
}

function unitLoad(beam: Beam, atM: number): Diagram {
  const { span, offsetM: kinkM } = locate(beam, atM);
  const lengthM = beam.spansM[span];
  return { span, kinkM, at: (x) => (x < kinkM ? x * (lengthM - kinkM) : kinkM * (lengthM - x)) / lengthM };
}

function supportMoments({ spansM }: Beam, span: number): Diagram[] {
  return [
    { span, kinkM: 0, at: (x) => 1 - x / spansM[span] },
    { span, kinkM: 0, at: (x) => x / spansM[span] },
  ];
}

function integralsOver(beam: Beam, stretch: Stretch, readings: Diagram[][]): Integrals {
  const supports = supportsAtM(beam);
  const stiffness = (span: number) => (beam.relativeStiffness?.[span] ?? 1) / (beam.relativeStiffness?.[0] ?? 1);

  /** Between kinks the product is a parabola, for which Simpson's rule is exact. */
  function work(a: Diagram, b: Diagram): number {
    const from = Math.max(stretch.fromM - supports[a.span], 0);
    const to = Math.min(stretch.toM - supports[a.span], beam.spansM[a.span]);
    if (a.span !== b.span || to <= from) return 0;
    const cuts = [from, a.kinkM, b.kinkM, to].map((x) => Math.min(Math.max(x, from), to)).sort((x, y) => x - y);
    const product = (x: number) => a.at(x) * b.at(x);
    const simpson = (x: number, y: number) => ((y - x) * (product(x) + 4 * product((x + y) / 2) + product(y))) / 6;
    return (simpson(cuts[0], cuts[1]) + simpson(cuts[1], cuts[2]) + simpson(cuts[2], cuts[3])) / stiffness(a.span);
  }

  const onSupports = (diagram: Diagram) => supportMoments(beam, diagram.span).map((support) => work(diagram, support));
  return {
    spans: beam.spansM.map((_, span) => {
      const [left, right] = supportMoments(beam, span);
      return [work(left, left), work(left, right), work(right, right)];
    }),
    readings: readings.map(([load, sensor]) => [work(load, sensor), ...onSupports(load), ...onSupports(sensor)]),
  };
}

/** Factors the tridiagonal equations of the support moments, and returns their solver, which works in place. */
function factor(spans: number[][]): (moments: Float64Array) => void {
  const pivots = [1];
  const ratios = [0];
  for (let i = 1; i < spans.length; i++) {
    pivots[i] = spans[i - 1][2] + spans[i][0] - spans[i - 1][1] * ratios[i - 1];
    ratios[i] = spans[i][1] / pivots[i];
  }
  return (moments) => {
    moments[0] = moments[spans.length] = 0;
    for (let i = 1; i < spans.length; i++) moments[i] = (moments[i] - spans[i - 1][1] * moments[i - 1]) / pivots[i];
    for (let i = spans.length - 2; i >= 1; i--) moments[i] -= ratios[i] * moments[i + 1];
  };
}

/** A segment with no stiffness left would deflect without limit. */
const LEAST_STIFFNESS = 1e-9;

/**
 * For a damaged stretch and then its severity, each reading's deflection in mm times EI in kN·m², by the force method.
 * On a continuous beam the softer stretch sheds moment to the rest.
 */
export function createDeflections(beam: Beam, measurements: MeasurementInput[]) {
  const readings = measurements.map(({ loadAtM, sensorAtM }) => [unitLoad(beam, loadAtM), unitLoad(beam, sensorAtM)]);
  const whole = integralsOver(beam, { fromM: 0, toM: Infinity }, readings);
  const moments = new Float64Array(beam.spansM.length + 1);
  return (stretch: Stretch) => {
    const within = integralsOver(beam, stretch, readings);
    return (severity: number): number[] => {
      const added = 1 / Math.max(1 - severity, LEAST_STIFFNESS) - 1;
      const solve = factor(
        whole.spans.map((row, span) => row.map((sound, i) => sound + added * within.spans[span][i])),
      );
      return readings.map(([load, sensor], reading) => {
        const integral = (i: number) => whole.readings[reading][i] + added * within.readings[reading][i];
        moments.fill(0);
        moments[load.span] = -integral(1);
        moments[load.span + 1] = -integral(2);
        solve(moments);
        const perKn = integral(0) + moments[sensor.span] * integral(3) + moments[sensor.span + 1] * integral(4);
        return 1000 * measurements[reading].loadKn * perKn;
      });
    };
  };
}
