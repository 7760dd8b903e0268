import { describe, expect, it } from "vitest";
import { screenOfStudy } from "../../../src-core/screen/read-back.ts";
import { INVENTORY_TEMPLATE } from "../../../src-core/screen/template.ts";
import { layOut } from "./lay-out.ts";

const ratingOf = async (text, changes) => (await layOut(text, changes)).scenarioOf("A").analysis.strength.rating;

describe("an agency's own table", () => {
  it("is read whole from the template", async () => {
    const { rows, rejectedRows, warnings, otherHeadings, scenarioOf } = await layOut(INVENTORY_TEMPLATE);
    expect({ rejectedRows, warnings, otherHeadings }).toEqual({ rejectedRows: [], warnings: [], otherHeadings: [] });
    expect(rows[1]).toMatchObject({ latitude: 39.2, longitude: -75.6, deckAreaM2: 720, posting: "Posted" });
    const { bridge, traffic } = scenarioOf("B2");
    expect(bridge.details.map(({ name }) => name)).toEqual(["moment", "shear", "pier"]);
    expect(traffic.lanes.map(({ direction }) => direction)).toEqual(["FORWARD", "FORWARD"]);
  });

  it.each([
    ["Rating factor", "1.2", { method: "LFR", level: "OPERATING", load: "HS20", factor: 1.2 }],
    ["Rating", "1.2", { level: "OPERATING", factor: 1.2 }],
    ["Inventory RF", "0.8", { level: "INVENTORY", factor: 0.8 }],
    ["Inventory rating factor (HL-93)", "0.8", { method: "LRFR", level: "INVENTORY", load: "HL93" }],
    ["Inventory rating factor,Operating rating factor", "0.8,1.3", { level: "OPERATING", factor: 1.3 }],
    ["Operating rating (US tons)", "50", { load: "HS20", factor: 1.4 }],
    [
      "Operating rating (tonnes),Method",
      "48.6,Load and resistance factor",
      { method: "LRFR", load: "HS20", factor: 1.5 },
    ],
    [
      "RF,Rating method,Rating level",
      "1.1,allowable stress,Inv",
      { method: "ASR", level: "INVENTORY", resistanceFactor: 0.55 },
    ],
  ])("gives its rating under %j", async (heading, cells, rating) => {
    expect(await ratingOf(`id,Max span (ft),${heading}\nA,60,${cells}`)).toMatchObject(rating);
  });

  it.each(["Percent trucks\n12", "Trucks (%)\n12", "Truck share\n0.12", "Truck share\n12%"])(
    "counts its trucks from %j",
    async (column) => {
      const [heading, cell] = column.split("\n");
      expect((await layOut(`id,span,rf,AADT,${heading}\nA,20,1.2,1000,${cell}`)).scenarioOf("A").traffic.adtt).toBe(
        120,
      );
    },
  );

  it("is rated against LM1 on the EUROPE basis", async () => {
    expect(await ratingOf("id;span;rating factor\nA;20;0,9", { basis: "EUROPE" })).toMatchObject({
      method: "EUROCODE",
      load: "LM1",
      factor: 0.9,
    });
  });

  it.each([
    ["id,span,adtt\nA,20,100", /needs a column headed "Operating rating factor"/],
    ["id,adtt,rf\nA,100,1.2", /needs a column headed "Span \(m\)"/],
    ["id,span,rf,aadt,percent trucks\nA,20,1.2,900,0.12", /head it "Truck share"/],
    ["id,span,rating\nA,20,4\nB,20,7", /may not hold rating factors/],
    ["id,span,operating rating\nA,20,36.5\nB,20,41", /may not hold rating factors/],
  ])("is refused as %j", async (text, message) => {
    await expect(layOut(text)).rejects.toThrow(message);
  });

  it("puts each row in exactly one list", async () => {
    const { rows, excludedRows, rejectedRows, warnings } = await layOut(`id,span,material,type,rf,method,status,adtt
A,20,Steel,Girder,1.2,LFR,open,0
B,,Concrete,Box culvert,1.2,LFR,open,100
C,20,Steel truss,,1.2,LFR,open,100
D,20,Glulam,Beam,1.2,LFR,open,100
E,20,Steel,Beam,,,open,100
F,20,Steel,Beam,1.2,LFR,Closed,100
G,20,Steel,Beam,36,LFR,open,100
H,20,Steel,Beam,1.2,guess,open,100
I,20,,Overpass,1.2,LFR,15 t,100`);
    expect(rows.map(({ id }) => id)).toEqual(["A", "I"]);
    expect(excludedRows.map(({ kind }) => kind)).toEqual(["CULVERT", "TRUSS", "TIMBER", "NO_RATING", "CLOSED"]);
    expect(rejectedRows.map(({ message }) => message)).toEqual([
      expect.stringMatching(/^ratingFactor: is 36/),
      expect.stringMatching(/^ratingMethod: is "guess"/),
    ]);
    expect(warnings.join()).toMatch(/no traffic count.*line 2.*no material.*line 10.*taken as a beam/);
  });

  it("gives the credit for survival by servedYears, and never by the year of building", async () => {
    const { scenarioOf } = await layOut(
      "id,span,rf,year built,served years,loss per year (%)\nA,20,1.2,1950,,\nB,20,1.2,1950,30,0.2",
    );
    expect(scenarioOf("A").analysis.strength).not.toHaveProperty("servedYears");
    expect(scenarioOf("B").analysis.strength).toMatchObject({
      servedYears: 30,
      deterioration: { lossPerYear: { lognormal: { mean: 0.002, sd: 0.001 } } },
    });
  });

  it("takes the site that a row names, or else the nearest on the globe, or else the first", async () => {
    const sites = [
      { name: "North", wim: { datasetId: "north" }, latitude: 61.5, longitude: 10 },
      { name: "East", wim: { datasetId: "east" }, latitude: 60, longitude: 12 },
    ];
    // At 60° a degree east is half as long as a degree north.
    const { scenarioOf, warnings } = await layOut(
      `id,span,rf,site,lat,long\nA,20,1.2,north,60,12\nB,20,1.2,,60°00'00"N,10 E\nC,20,1.2,,,`,
      { sites },
    );
    expect(["A", "B", "C"].map((id) => scenarioOf(id).traffic.source.resample.wim.datasetId)).toEqual([
      "north",
      "east",
      "north",
    ]);
    expect(warnings.at(-1)).toMatch(/line 4 name no site/);
  });

  it("puts bridges of one shape side by side, with jams on the long ones alone", async () => {
    const { bridges, scenarioOf } = await layOut("id,span,rf\nA,20.3,1.2\nB,60,1.2\nC,20.8,0.7\nD,61,2");
    expect(bridges.map(({ row }) => row.id).join("")).toBe("ACBD");
    expect([scenarioOf("A").traffic.jams, scenarioOf("B").traffic.jams]).toEqual([undefined, { preset: "QUEUE" }]);
  });

  it("keeps each bridge's spans, and shares traffic where the proportions are common ones", async () => {
    const { scenarioOf } = await layOut("id,spans,rf\nA,20.3,1\nB,20+25+20,1\nC,9+12+16.17+11.3,1");
    const [spans, steps] = [
      ({ bridge }) => bridge.spansM,
      ({ analysis }) => analysis.strength.liveEffect.exceedance.spanStep,
    ];
    expect(["A", "B", "C"].map(scenarioOf).map(spans)).toEqual([[20.3], [20, 25, 20], [12, 16.17, 11.3]]);
    expect(["A", "B", "C"].map(scenarioOf).map(steps)).toEqual([0.2, 0.2, 0]);
  });

  it("accepts the doubts that it is given, beside a quiet road", async () => {
    const { scenarioOf } = await layOut(INVENTORY_TEMPLATE, { acceptedDoubts: ["FEW_DAYS"] });
    expect(scenarioOf("B1").acceptedDoubts).toEqual(["ADTT_LOW", "FEW_DAYS"]);
  });

  it("gives back from its study the assumptions that were changed, and no others", async () => {
    const assumptions = {
      years: 10,
      liveModelCov: 0.2,
      violationRate: 0.05,
      maxWeightT: 120,
      jams: "SLOW",
      spanStep: 0,
      steel: { momentCov: 0.12 },
    };
    const again = screenOfStudy((await layOut(INVENTORY_TEMPLATE, { assumptions })).study).assumptions;
    expect(again).toMatchObject(assumptions);
    expect(Object.keys(again).sort()).toEqual(Object.keys(assumptions).sort());
  });
});
