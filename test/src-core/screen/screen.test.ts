import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { createMemoryStore } from "../../../functions/library/memory-store.ts";
import { tableOf } from "../../../src-core/text/table.ts";
import { officeOf } from "../../functions/housekeeping/office.ts";

const office = officeOf(createMemoryStore());
const WIM = readFileSync(new URL("../../../examples/synthetic-wim.csv.gz", import.meta.url));
const sites = [{ wim: { datasetId: await office.importText(WIM, { fileName: "trucks.csv.gz" }) } }];

const read = (id, fields) => office.ask(`{ study(id: "${id}") { ${fields} } }`);

async function runScreen(csv, changes) {
  const input = { bridges: { csv }, sites, basis: "US", ...changes };
  const { id } = await office.ask("mutation ($input: ScreenInput!) { startScreen(input: $input) { id } }", { input });
  const study = await read(await office.finish(id), "status screen: screenJson bridges(first: 100) { nodes { json } }");
  expect(study.status).toBe("SUCCEEDED");
  const bridges = study.bridges.nodes.map(({ json }) => json);
  return { ...study, id, bridges, byId: Object.fromEntries(bridges.map((bridge) => [bridge.id, bridge])) };
}

const TABLE = `id,span (m),material,operating rf,adtt,status,lat,long,inspector,beta
strong,12,steel,2.9,300,open,39.1,-75.5,Ann,-1.5
lift,12,steel,2.6,300,posted,39.2,-75.5,=cmd(),2
weak,12,steel,0.6,300,open,,,"Bo, Jr",3
weaker,12,steel,0.45,300,posted,39.3,-75.5,,4
pipe,3,concrete culvert,1,300,open,39.4,-75.5,,5
torn,twelve,steel,1,300,open,39.5,-75.5,,6`;

describe("a screen", () => {
  it("ranks a posting list, whose files account for every row and keep the user's text as text", async () => {
    const { id, bridges, byId, screen } = await runScreen(TABLE);
    expect(bridges.map(({ rank, id, posting }) => `${rank} ${id} ${posting.group}`)).toEqual([
      "1 weaker POST",
      "2 weak POST",
      "3 lift MIGHT_LIFT",
      "4 strong NO_ACTION",
    ]);
    expect(screen).toMatchObject({
      rows: 6,
      assessed: 4,
      excluded: 1,
      rejected: 1,
      notice: expect.stringMatching(/no load rating/),
    });
    const { value, betaGain, tripsShare, betaRecord } = byId.weak.recommended;
    expect(value / 0.90718474).toBeCloseTo(Math.round(value / 0.90718474), 6);
    expect(betaRecord.lower).toBeGreaterThanOrEqual(2.5);
    expect([betaGain > 0, tripsShare > 1, byId.weaker.recommended.value < value]).toEqual([true, true, true]);

    const files = await read(
      id,
      "csv: postingList(units: US) { text } map: postingList(format: GEOJSON) { text } study: csv(table: BRIDGES) { text }",
    );
    const [header, ...rows] = tableOf(files.csv.text.split("\r\n")).rows.map(({ cells }) => cells);
    const column = (heading) => rows.map((cells) => cells[header.indexOf(heading)]);
    expect(column("group")).toEqual(["POST", "POST", "MIGHT_LIFT", "NO_ACTION", "EXCLUDED", "REJECTED"]);
    expect(column("inspector").slice(0, 4)).toEqual(["", "Bo, Jr", "'=cmd()", "Ann"]);
    expect(column("beta (inventory)").slice(0, 4)).toEqual(["4", "3", "2", "-1.5"]);
    expect(column("longestSpanFt")[0]).toBe("39.37");
    expect(files.study.text).toMatch(/,inspector,beta \(inventory\)\r\n/);
    const { features } = JSON.parse(files.map.text);
    expect(features.map(({ geometry }) => geometry?.coordinates)).toEqual([
      [-75.5, 39.3],
      undefined,
      [-75.5, 39.2],
      [-75.5, 39.1],
    ]);
  });

  it("gives each bridge the β of its own spans, though bridges share their traffic", async () => {
    // Each longest span lies half-way between two standard ones. At 10 m, HS20's effect turns from one axle's to two's.
    const table =
      "id,spans,material,rf,adtt\nA,10.2,concrete,1.3,500\nB,25.4,prestressed,1.3,500\nC,14.08+17.6,steel,1.3,500";
    const asRecorded = { policies: [{ name: "as recorded" }] };
    const [shared, own] = [
      await runScreen(table, asRecorded),
      await runScreen(table, { ...asRecorded, assumptions: { spanStep: 0 } }),
    ];
    for (const { id, beta } of shared.bridges) {
      const { value } = own.byId[id].beta;
      expect(value, id).not.toBe(beta.value);
      expect(Math.abs(value - beta.value), id).toBeLessThan(Math.min(0.03, beta.upper - beta.value));
    }
  });

  it("names the screen's own field when it is refused", async () => {
    await expect(runScreen("id,span\nA,20")).rejects.toThrow(/^bridges: needs a column/);
    await expect(runScreen(TABLE, { sites: [{ wim: { datasetId: "none" } }] })).rejects.toThrow(/^sites\[0\]\.wim: /);
  });
});
