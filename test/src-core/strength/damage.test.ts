import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { normalCdf } from "../../../src-core/stats/normal.ts";
import { createDeflections } from "../../../src-core/strength/damage/deflection.ts";
import { along, assess, expectPf, jobOf, mentions, moment, normal, scenarioOf } from "./assess.ts";

const EI = 2e6;
const setting = { bridge: { spansM: [20], details: [along(5)] } };
const prior = { probability: 0.2, severity: { uniform: { min: 0, max: 0.4 } } };

/**
 * A slow plain deflection in mm × EI: virtual work by the midpoint rule over the whole length as one simple span, with
 * the piers' reactions found by elimination.
 */
function plainDeflection({ spansM, relativeStiffness }, { fromM, toM }, severity, loadAtM, sensorAtM) {
  const ends = spansM.map((_, i) => spansM.slice(0, i + 1).reduce((a, b) => a + b));
  const lengthM = ends.pop();
  const places = [...ends, loadAtM, sensorAtM];
  const bending = (at, x) => (Math.min(at, x) * (lengthM - Math.max(at, x))) / lengthM;
  const matrix = places.map(() => places.map(() => 0));
  for (let x = 0.005; x < lengthM; x += 0.01) {
    const sound = (relativeStiffness?.[ends.filter((end) => end < x).length] ?? 1) / (relativeStiffness?.[0] ?? 1);
    const stiffness = sound * (x > fromM && x < toM ? 1 - severity : 1);
    for (const [i, a] of places.entries()) {
      for (const [j, b] of places.entries()) matrix[i][j] += (0.01 * bending(a, x) * bending(b, x)) / stiffness;
    }
  }
  for (const pier of ends.keys()) {
    for (const row of matrix.slice(pier + 1)) {
      const ratio = row[pier] / matrix[pier][pier];
      for (const j of row.keys()) row[j] -= ratio * matrix[pier][j];
    }
  }
  return 1000 * matrix.at(-1).at(-2);
}

const segment = (index) => ({ fromM: 4 * index, toM: 4 * index + 4 });
const PLACES = [5, 10, 15];

function readingsOf(index, severity, sdMm, factor = 1) {
  return PLACES.map((atM) => {
    const deflectionMm = (factor * 100 * plainDeflection(setting.bridge, segment(index), severity, atM, atM)) / EI;
    return { loadKn: 100, loadAtM: atM, sensorAtM: atM, deflectionMm, sdMm };
  });
}

/** Only the worse of the damaged segment and the middle one matters, and the normal margins have a closed form. */
function pfGiven(index, severity) {
  const dead = (i) => 5 * (4 * i + 2) * (18 - 4 * i);
  let pf = 0;
  for (let z = -8; z < 8; z += 0.1) {
    const live = 1000 + 75 * z;
    const needed = Math.max(dead(2) + live, (dead(index) + live) / (1 - severity));
    pf += (0.1 * Math.exp((-z * z) / 2) * normalCdf((needed - 2000) / 100)) / Math.sqrt(2 * Math.PI);
  }
  return pf;
}

/** Bayes' rule on an even grid of severities and of `rigidities`, each with its weight. */
function plainPosterior(measurements, rigidities) {
  const shapeOf = (index, severity) =>
    PLACES.map((x) => 100 * plainDeflection(setting.bridge, segment(index), severity, x, x));
  const sound = shapeOf(0, 0);
  const likelihood = (shape) =>
    rigidities.reduce((sum, [rigidity, weight]) => {
      const misfit = measurements.reduce((so, m, i) => so + ((m.deflectionMm - shape[i] / rigidity) / m.sdMm) ** 2, 0);
      return sum + weight * Math.exp(-misfit / 2);
    }, 0);
  const odds = [0, 0, 0, 0, 0];
  let [total, failing] = [0.8 * likelihood(sound), 0.8 * likelihood(sound) * pfGiven(0, 0)];
  for (const index of odds.keys()) {
    const halved = shapeOf(index, 0.5);
    for (let severity = 0.0005; severity < 0.4; severity += 0.001) {
      const shape = sound.map((value, i) => value + ((halved[i] - value) * severity) / (1 - severity));
      const weight = (0.04 / 400) * likelihood(shape);
      odds[index] += weight;
      total += weight;
      failing += weight * pfGiven(index, severity);
    }
  }
  return { pf: failing / total, bySegment: odds.map((each) => each / total) };
}

it("deflects a damaged continuous beam as a slow plain integration does", () => {
  const spans = fc.array(fc.tuple(fc.integer({ min: 4, max: 12 }), fc.integer({ min: 1, max: 4 })), {
    minLength: 1,
    maxLength: 4,
  });
  const share = fc.integer({ min: 0, max: 100 });
  const property = fc.property(spans, share, share, share, share, (list, load, sensor, from, severity) => {
    const beam = { spansM: list.map(([length]) => length), relativeStiffness: list.map(([, stiffness]) => stiffness) };
    const at = (percent) => (percent * beam.spansM.reduce((a, b) => a + b)) / 100;
    const stretch = { fromM: at(from), toM: at(from) + 3 };
    const [found] = createDeflections(beam, [{ loadKn: 1, loadAtM: at(load), sensorAtM: at(sensor) }])(stretch)(
      severity / 110,
    );
    expect(Math.abs(found - plainDeflection(beam, stretch, severity / 110, at(load), at(sensor)))).toBeLessThan(1);
  });
  fc.assert(property, { seed: 1, numRuns: 30 });
});

describe("damage of unknown place and size", () => {
  it("fails the bridge as the average over places and sizes does", () => {
    const result = assess({ damage: prior }, setting);
    expectPf(result, plainPosterior([], [[EI, 1]]).pf);
    expect(result).toMatchObject({ damageProbability: 0.2, loadTest: null });
  });

  it("weakens whatever details lie in the segment, and warns of segments with none", () => {
    const damage = { probability: 1, severity: { fixed: 0.2 }, segments: 5 };
    const result = assess({ damage }, { bridge: { spansM: [20], details: [moment(10)] } });
    expectPf(result, 0.2 * normalCdf(-100 / Math.hypot(80, 75)) + 0.8 * normalCdf(-4));
    expect(result.warnings).toEqual(mentions("4 of the 5 segments hold no detail"));
  });
});

describe("a load test", () => {
  const certain = [[EI, 1]];
  const uncertain = Array.from({ length: 401 }, (_, i) => [
    EI * (0.8 + i / 1000),
    Math.exp(-(((i - 200) / 50) ** 2) / 2),
  ]);

  it.each([
    ["clears a sound bridge", readingsOf(0, 0, 0.05), { fixed: EI }, certain],
    ["finds damage", readingsOf(1, 0.15, 0.05), { fixed: EI }, certain],
    ["says less when EI is uncertain", readingsOf(1, 0.15, 0.05), normal(EI, 1e5), uncertain],
  ])("%s, as Bayes' rule on a grid does", (_, measurements, flexuralRigidityKnM2, rigidities) => {
    const result = assess({ damage: { ...prior, measurements, flexuralRigidityKnM2 } }, setting);
    const { pf, bySegment } = plainPosterior(measurements, rigidities);
    expectPf(result, pf);
    expect(result.damageBySegment.map(({ probability }) => probability)).toEqual(
      bySegment.map((p) => expect.closeTo(p, 3)),
    );
    expect(result.loadTest.betaBefore).toEqual(assess({ damage: prior }, setting).beta);
    expect(result.warnings.some((warning) => warning.includes("is fixed"))).toBe(rigidities === certain);
  });

  it.each([{ fixed: EI }, normal(EI, 1e5)])(
    "pins down the damage from many precise readings, given EI %j",
    (flexuralRigidityKnM2) => {
      const measurements = Array.from({ length: 20 }, () => readingsOf(3, 0.2345, 1e-4)).flat();
      const result = assess({ damage: { ...prior, measurements, flexuralRigidityKnM2 } }, setting);
      expect(result.damageBySegment[3]).toMatchObject({
        probability: expect.closeTo(1, 9),
        meanSeverity: expect.closeTo(0.2345, 4),
      });
      expectPf(result, pfGiven(3, 0.2345));
    },
  );

  it("has an estimate after two rounds of a long run", () => {
    const damage = { ...prior, measurements: readingsOf(1, 0.15, 0.05), flexuralRigidityKnM2: { fixed: EI } };
    const job = jobOf(scenarioOf({ damage }, { ...setting, precision: { betaHalfWidth: 1e-5 } }));
    let state = job.start();
    for (let round = 0; round < 2; round++) {
      const { work, tasks } = job.next(state);
      for (let task = 0; task < tasks; task++) state = job.fold(state, work, job.runTask(work, task), task);
    }
    expect(job.result(state)).toMatchObject({ beta: { value: expect.any(Number) }, stoppedBy: null });
  });

  it("chooses between two certain severities", () => {
    const severity = { mixture: [0.1, 0.3].map((fixed) => ({ share: 0.5, distribution: { fixed } })) };
    const damage = { ...prior, severity, measurements: readingsOf(2, 0.1, 0.01), flexuralRigidityKnM2: { fixed: EI } };
    expectPf(assess({ damage }, setting), pfGiven(2, 0.1));
  });

  it.each([0.5, 3, -1])("gives no β after readings %d times those of a sound bridge", (factor) => {
    const damage = { ...prior, measurements: readingsOf(0, 0, 0.05, factor), flexuralRigidityKnM2: normal(EI, 1e5) };
    const result = assess({ damage }, setting);
    expect(result).toMatchObject({ beta: { value: null, lower: null }, damageProbability: null, converged: false });
    expect(result.warnings).toEqual(mentions("cannot explain the readings"));
    expect(result.loadTest.betaBefore.value).toBeGreaterThan(1);
    expect(result.loadTest.readings[1].soundMm).toBeCloseTo((1000 * 100 * 20 ** 3) / (48 * EI), 9);
  });

  it("gives β with a warning after readings that fit poorly", () => {
    const damage = { ...prior, measurements: readingsOf(0, 0, 0.05, 0.982), flexuralRigidityKnM2: { fixed: EI } };
    const result = assess({ damage }, setting);
    expect(result.beta.value).toBeGreaterThan(3);
    expect(result.warnings).toEqual(mentions("explains the readings poorly"));
  });
});
