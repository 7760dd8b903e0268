import { createRecent } from "../../../base/recent.ts";
import { shifted } from "../../../beam/cubic.ts";
import { type InfluenceLine, isSymmetric, mirrored } from "../../../beam/influence-line.ts";
import { lineOn, type StandIn } from "./stand-ins.ts";

/** An influence line as a lane's trucks run along it, positive where it is adverse. */
export interface Course {
  lengthM: number;
  /** Where each piece starts, and last where the bridge ends. */
  breaksM: Float64Array;
  /** Four coefficients for each piece, in the distance from its start. */
  cubics: Float64Array;
  /** What those coefficients gain as an axle passes each break. */
  gains: Float64Array;
  max: number;
  min: number;
  isLinear: boolean;
  hasJumps: boolean;
  /** From the first place where it is adverse to the last. */
  adverse: { fromM: number; toM: number };
}

function pack({ pieces, lengthM, max, min, isLinear, hasJumps }: InfluenceLine, sign: number): Course {
  const cubics = Float64Array.from(pieces.flatMap(({ cubic }) => cubic.map((term) => sign * term)));
  const gains = new Float64Array(cubics.length + 4);
  gains.set(cubics);
  pieces.forEach(({ fromM, toM, cubic }, piece) => {
    for (const [power, term] of shifted(cubic, toM - fromM).entries()) gains[4 * (piece + 1) + power] -= sign * term;
  });
  const breaksM = Float64Array.from([...pieces.map(({ fromM }) => fromM), lengthM]);
  const course = {
    adverse: { fromM: 0, toM: lengthM },
    lengthM,
    breaksM,
    cubics,
    gains,
    isLinear,
    hasJumps,
    ...(sign > 0 ? { max, min } : { max: -min, min: -max }),
  };
  course.adverse = adverseStretch(course);
  return course;
}

const recentCourses = createRecent<Course>(2e5, ({ breaksM }) => 20 + breaksM.length);
const recentOfLines = createRecent<Course>(4096);

/** Equal lines give the same object, so that bridges of one shape share all that is worked out for it. */
export function courseOf(
  line: InfluenceLine,
  reverse: boolean,
  sign: number,
  standIn: StandIn,
  height: number,
): Course {
  return recentOfLines(line, `${reverse} ${sign} ${standIn.stretch && standIn.spanM}`, () => {
    const met = lineOn(standIn, reverse && !isSymmetric(line) ? mirrored(line) : line, height);
    return recentCourses(null, `${sign} ${met.max} ${met.min} ${JSON.stringify(met.pieces)}`, () => pack(met, sign));
  });
}

/** The number of breaks at or before a place. */
export function breaksBefore({ breaksM }: Course, atM: number): number {
  let low = 0;
  for (let high = breaksM.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (breaksM[middle] <= atM) low = middle + 1;
    else high = middle;
  }
  return low;
}

const PROBES = 200;
/** An ordinate or an effect below this share of the greatest adds too little to aim for. */
export const LOW = 0.03;

function adverseStretch(course: Course): Course["adverse"] {
  const stepM = course.lengthM / PROBES;
  const places = [...course.breaksM, ...Array.from({ length: PROBES }, (_, at) => (at + 0.5) * stepM)];
  const ordinates = places.map((atM) => higherOrdinateOn(course, atM));
  const least = LOW * Math.max(...ordinates);
  const adverse = places.filter((_, at) => ordinates[at] >= least);
  return { fromM: Math.min(...adverse) - stepM, toM: Math.max(...adverse) + stepM };
}

export function ordinateOn(course: Course, atM: number): number {
  if (atM < 0 || atM >= course.lengthM) return 0;
  const piece = breaksBefore(course, atM) - 1;
  const { cubics } = course;
  const x = atM - course.breaksM[piece];
  return cubics[4 * piece] + x * (cubics[4 * piece + 1] + x * (cubics[4 * piece + 2] + x * cubics[4 * piece + 3]));
}

const HAIR_M = 1e-6;

/** At a jump, the higher side. */
export const higherOrdinateOn = (course: Course, atM: number): number =>
  Math.max(ordinateOn(course, atM - HAIR_M), ordinateOn(course, atM + HAIR_M));
