import { describe, expect, it } from "vitest";
import { uploadKey } from "../../../functions/keys.ts";
import { classesOf, exactBeta, fatigueScenario, strengthScenario } from "./scenarios.ts";
import { studyHost } from "./study-host.ts";

const CSV = `id,name,span,adtt,year built,section modulus (m3)
A,Alder Creek,20,1500,2030,0.08
B,=Birch(),24,900,1990,0.08
C,Cedar,twenty,900,1990,0.08
D,Dogwood,16,400,2000,0.08
E,Elm,30,3000,1970,0.0625`;

const BRIDGES = {
  A: { spanM: 20, adtt: 1500, servedYears: 0 },
  B: { spanM: 24, adtt: 900, servedYears: 40 },
  D: { spanM: 16, adtt: 400, servedYears: 30 },
  E: { spanM: 30, adtt: 3000, servedYears: 60, stress: 0.016 },
};

const study = (rest, inventory) => ({
  scenario: fatigueScenario(),
  inventory: { csv: CSV, assessmentYear: 2030, ...inventory },
  ...rest,
});

describe("an inventory", () => {
  it("gives each bridge the closed form's β, now and at the horizon, with its past under no policy", async () => {
    const { bridges, rejectedRows } = await studyHost().run(study());
    expect(bridges.map(({ rank, id, line }) => [rank, id, line])).toEqual([
      [1, "E", 6],
      [2, "B", 3],
      [3, "A", 2],
      [4, "D", 5],
    ]);
    for (const { id, beta } of bridges) expect(beta.value).toBeCloseTo(exactBeta(BRIDGES[id]), 2);
    const { betaNow, lifeYears } = bridges[3];
    expect(betaNow.value).toBeCloseTo(exactBeta({ ...BRIDGES.D, years: 0 }), 2);
    expect(exactBeta({ ...BRIDGES.D, years: lifeYears.value })).toBeCloseTo(2, 2);
    expect(rejectedRows).toEqual([{ line: 4, id: "C", message: expect.stringMatching(/^spansM: is "twenty"/) }]);
  });

  it("counts the bridges below the target under each policy, and finds the highest listed limit for a share", async () => {
    const axes = { limitT: [70, 20, 40], violationRate: [0.05, 1] };
    const { network, bridges } = await studyHost().run(study({ axes }, { protectedShare: 0.5 }));
    expect(network.cases).toHaveLength(6);
    for (const { at, belowTarget } of network.cases) {
      expect(belowTarget).toBe(Object.values(BRIDGES).filter((bridge) => exactBeta({ ...bridge, ...at }) < 2).length);
    }
    expect(network.solutions).toMatchObject([
      { at: { violationRate: 0.05 }, requiredBridges: 2, solved: { value: 40, upper: 70 }, outcome: "SOME_SAFE" },
      { at: { violationRate: 1 }, solved: { value: null }, outcome: "NONE_SAFE" },
    ]);
    expect(bridges.slice(0, 4).map(({ id, solved }) => [id, solved.value])).toEqual([
      ["E", null],
      ["B", 40],
      ["A", 40],
      ["D", 70],
    ]);
  });

  it("solves for each bridge's limit and the network's", async () => {
    const input = study({ solve: { for: "LIMIT_T", min: 15, max: 80 } }, { protectedShare: 0.5 });
    const { network, bridges } = await studyHost().run(input);
    expect(bridges.map(({ outcome }) => outcome)).toEqual(["NONE_SAFE", "NONE_SAFE", "SOME_SAFE", "ALL_SAFE"]);
    expect(network.solutions[0].solved.value).toBe(59.9);
  });

  it("takes each bridge's traffic from its site, and rejects a row whose site is not known", async () => {
    const sites = [{ name: "Quarry", source: classesOf([{ weightT: 30, share: 1 }]), adtt: 70 }];
    const rows = [
      { id: "1", site: "quarry" },
      { id: "2", site: "Quarry", adtt: 90 },
      { id: "3", site: "Quary" },
      { id: "4" },
    ];
    const { points, rejectedRows } = await studyHost().run(study({}, { csv: null, rows, sites }));
    expect(
      points.map(({ result }) => result.scenario.traffic).map(({ adtt, source }) => [adtt, source.classes.length]),
    ).toEqual([
      [70, 1],
      [90, 1],
      [1500, 3],
    ]);
    expect(rejectedRows).toMatchObject([{ line: 3, message: expect.stringMatching(/did you mean "Quarry"/) }]);
  });

  it("writes a row's section, category, factors and target into its scenario", async () => {
    const tBeam = { flangeWidthM: 1.6, flangeDepthM: 0.15, webWidthM: 0.2, effectiveDepthM: 1.3, modularRatio: 6 };
    const rows = [
      {
        id: "1",
        ...tBeam,
        steelAreaMm2: 9000,
        category: "straight",
        laneFactor: 0.5,
        dynamicFactor: 1.2,
        targetBeta: 9,
      },
      { id: "2", spansM: [15], spanCount: 2, atM: 6, stressPerEffectMPa: 0.02 },
      { id: "3", ...tBeam },
      { id: "4", stressPerEffectMPa: 0.02, sectionModulusM3: 0.05 },
    ];
    const { points, rejectedRows } = await studyHost().run(study({}, { csv: null, rows }));
    const [first, second] = points.map(({ result }) => result.scenario.bridge);
    expect(first.details[0]).toEqual({
      name: "mid-span",
      influence: { moment: { atM: 10 } },
      laneFactors: { forward: [0.5, 0.5], reverse: [0.5, 0.5] },
      dynamicFactor: 1.2,
      tBeam: { ...tBeam, steelAreaMm2: 9000 },
      snCurve: { eurocode2Rebar: { kind: "STRAIGHT" } },
    });
    expect(second).toMatchObject({ spansM: [15, 15], details: [{ influence: { moment: { atM: 6 } } }] });
    expect(points.map(({ targetBeta }) => targetBeta)).toEqual([9, 2]);
    expect(rejectedRows.map(({ message }) => message)).toEqual([
      expect.stringMatching(/^steelAreaMm2: is missing/),
      expect.stringMatching(/both describe the section/),
    ]);
  });

  it("scales the resistance and the dead load for strength", async () => {
    const scenario = strengthScenario({ given: { normal: { mean: 1000, sd: 200 } } }, { targetBeta: 3.8 });
    const csv = "id,span,resistance,dead load,year built\nA,20,3000,14,unknown\nB,30,5000,12,1990";
    const { points, network, warnings } = await studyHost().run({ scenario, inventory: { csv } });
    const exact = (resistance, dead) => (resistance - dead - 1000) / Math.hypot(0.075 * resistance, 0.1 * dead, 200);
    expect(points[0].beta.value).toBeCloseTo(exact(3000, (14 * 20 ** 2) / 8), 1);
    expect(points[1].beta.value).toBeCloseTo(exact(5000, (12 * 30 ** 2) / 8), 1);
    expect(network.cases[0]).toMatchObject({ belowTarget: 0, weakestBridge: "A" });
    expect(warnings).toEqual([expect.stringMatching(/"year built" were not used/)]);
  });

  it("says which year it took for now", async () => {
    const { input, warnings } = await studyHost().run(study({}, { csv: "id,built\nA,1990", assessmentYear: null }));
    expect(input.inventory.assessmentYear).toBe(new Date().getUTCFullYear());
    expect(warnings).toEqual([expect.stringContaining(`counted to ${input.inventory.assessmentYear}`)]);
  });

  it("is read from the tenant's own upload, and from no other's", async () => {
    const { store, run, as } = studyHost();
    await store.create(uploadKey("agency", "upload-1"), Buffer.from(`\ufeff${CSV}`, "utf16le"));
    const input = study({}, { csv: null, uploadId: "upload-1" });
    expect((await run(input)).pointCount).toBe(4);
    await expect(as("other").start(input)).rejects.toThrow(/^inventory.uploadId: names no uploaded file/);
  });

  it.each([
    [study({}, { path: "bridges.csv" }), /^inventory.path: unknown key/],
    [study({}, { rows: [{ id: "A" }] }), /give exactly one of/],
    [study({}, { csv: "id,span\nA,x" }), /none of its 1 rows can run\ninventory: line 2: spansM/],
    [study({ axes: { adtt: [100] } }), /^axes.adtt: would replace each bridge's own adtt/],
  ])("is refused at once when it cannot run: %#", async (input, message) => {
    await expect(studyHost().start(input)).rejects.toThrow(message);
  });

  it("exports its bridges with a name like a formula kept as text", async () => {
    const { finish, read } = studyHost();
    const { csv } = await read(await finish(study()), "csv(table: BRIDGES) { text }");
    const lines = csv.text.trimEnd().split("\r\n");
    expect(lines).toHaveLength(5);
    expect(lines[0]).toMatch(/^rank,id,name,line,spansM,givenAdtt,yearBuilt,site,beta,/);
    expect(lines[2]).toMatch(/^2,B,'=Birch\(\),3,24,900,1990,,/);
  });
});
