import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { EXAMPLES } from "../../portal/pages/editor/examples.ts";
import {
  describeInBrowser,
  downloaded,
  downloadedReport,
  expectReadable,
  fileOf,
  follow,
  idIn,
  overflowOf,
  press,
  rowsOf,
  textOf,
  verdictOf,
} from "./browser.ts";

const MARKUP = "<img src=x onerror=alert(1)>";
const PHONE = { viewport: { width: 360, height: 700 } };
const PATIENT = { timeout: 30_000 };

const two = (value) => value.toFixed(2).replace("-", "−");

async function expectOnlyText(page) {
  expect(await textOf(page.locator("h1"))).toBe(MARKUP);
  expect(await page.locator("main img").count()).toBe(0);
}

/** Two synthetic days of three-axle trucks, with one line that cannot be read. */
function twoDays() {
  const rows = Array.from({ length: 288 }, (_, index) => {
    const time = new Date(Date.UTC(2025, 4, 5, 0, 10 * index)).toISOString().slice(0, 19);
    return `${time},1,80,6000,${8000 + 10 * index},9000,4.2,1.3`;
  });
  return [
    "time,lane,speed_kmh,w1_kg,w2_kg,w3_kg,s1_m,s2_m",
    ...rows.with(40, "2025-05-05T06:40:00,1,80,6000,oops,9000,4.2,1.3"),
  ].join("\n");
}

const QUICK = { ...EXAMPLES[0], precision: { trucks: 5000 } };

async function openScenario(page, scenario) {
  await page.goto("/#/new");
  await page.getByLabel("Open a scenario file").setInputFiles(fileOf("mine.json", JSON.stringify(scenario)));
  await page.getByText("Time on one core").waitFor();
}

describeInBrowser("the portal in Chromium", (server, open) => {
  test("from an empty store, a WIM file and five typed values reach the limit that the API gives", async () => {
    const page = await open();
    await page.addInitScript(() => {
      window.typedIn = new Set();
      addEventListener("input", ({ target }) => target.type === "text" && window.typedIn.add(target.id));
    });
    await page.goto("/");
    await page.getByRole("heading", { level: 1 }).waitFor();
    await expectReadable(page);
    await follow(page, "Find a weight limit");

    // Nothing that safety rests on is assumed.
    await press(page, "Find the weight limit");
    const missing = await textOf(page.getByRole("region", { name: "Start" }));
    for (const label of [
      "WIM record",
      "Spans",
      "Lane distribution",
      "Rating factor",
      "Material",
      "Rated by",
      "Target",
      "Violation rate",
    ]) {
      expect(missing).toContain(label);
    }

    await page.getByLabel("Choose files").setInputFiles("examples/synthetic-wim.csv.gz");
    await press(page, "Import");
    await page.getByText("See its trucks").waitFor();
    await page.getByLabel("Spans").fill("20");
    await page.getByLabel("Forward lanes", { exact: true }).fill("0.6");
    await page.getByLabel("Reverse lanes", { exact: true }).fill("0.3");
    await page.getByLabel("Material").selectOption("Steel");
    await page.getByLabel("Rated by").selectOption("Load factor, operating, HS20");
    await page.getByLabel("Rating factor").fill("1.1");
    await page.getByLabel("Target", { exact: true }).selectOption("US existing bridge: β 2.5 over 5 years");
    await page.getByLabel("Violation rate (%)").fill("0");
    await page.getByLabel("The other overweight trucks").selectOption("RELOADED");
    await page.getByText("Time on one core").waitFor();
    // A quarter of the span.
    await page.locator("aside").getByText("The greatest is 5.").waitFor();
    expect(await page.evaluate(() => window.typedIn.size)).toBe(5);
    // Only to spare the test's time.
    await page.getByText("More: other violation rates").click();
    await page.getByText(/^More: target β, scan points/).click();
    await page.getByLabel("Scan points").fill("4");
    await expectReadable(page);
    await press(page, "Find the weight limit");

    const answer = await verdictOf(page);
    const { conclusion, points } = await server.ended(
      "study",
      idIn(page),
      "conclusion { headline } points { nodes { json } }",
    );
    const { recommended, solved, resultAtRecommended } = points.nodes[0].json;
    expect(conclusion.headline).toBe(`Post ${recommended.value} t`);
    expect(await textOf(page.locator(".verdict h2"))).toBe(conclusion.headline);
    expect(answer).toContain(`Solved weight limit ${solved.value.toFixed(1)} t`);
    expect(answer).toContain("Extra trips");
    expect(answer).toContain("As it stands today: Below the target");
    await expectReadable(page);

    const report = await open();
    await report.setContent(await downloadedReport(page, { Project: MARKUP }));
    expect(await textOf(report.locator(".verdict h2"))).toBe(conclusion.headline);
    expect(await textOf(report.locator(".title-block"))).toContain(`Project ${MARKUP} Prepared by Checked by Date`);
    expect(await textOf(report.locator("main"))).toMatch(/Nominal resistance.*Traffic data: synthetic-wim.csv.gz/);
    await expectReadable(report);

    await follow(page, "Open the case at the recommended weight limit");
    await page.getByText(`What the limit of ${recommended.value} t does`).waitFor();
    expect(await verdictOf(page)).toContain(`Meets the target Strength: β is ${two(resultAtRecommended.beta.value)}`);
    await expectReadable(page);
    expect(await downloadedReport(page)).toContain(
      `followed: ${conclusion.headline}. As it stands today: below the target.`,
    );
    await page.getByLabel("Units").selectOption("US");
    const dead = resultAtRecommended.details.find(({ name }) => name === "Mid-span").medianDeadEffect;
    await page.getByLabel("Show the detail").selectOption("Mid-span");
    await page
      .getByText(`${Number((dead / 1.355818).toPrecision(3)).toLocaleString("en")} kip·ft`)
      .first()
      .waitFor();
    await follow(page, "As it stands today");
    await page.getByText("What the limit of").waitFor({ state: "detached" });
  }, 300_000);

  test("a doubt stands beside the verdict until it is accepted, and the two runs are compared, renamed and deleted", async () => {
    const page = await open();
    await openScenario(page, { ...QUICK, name: MARKUP });
    await page.getByLabel("Dynamic factor").fill("0.15");
    await page.getByText("Doubts: β may be too high").waitFor();
    await press(page, "Run the assessment");
    expect(await verdictOf(page)).toMatch(/^Undecided .*β may be too high.*Dynamic factor: .*0\.15/);
    await expectOnlyText(page);
    await expectReadable(page);

    await page.getByRole("link", { name: /^Mend or accept/ }).click();
    await page.getByLabel("Name").first().fill("Accepted");
    await page.getByText("Time on one core").waitFor();
    for (const tick of await page.getByLabel("I mean it").all()) await tick.check();
    await page.getByLabel("Spans").fill("30");
    await press(page, "Run the assessment");
    expect(await verdictOf(page)).toMatch(/^Meets the target .*Doubts that the inputs accept.*0\.15/);
    expect(await downloadedReport(page)).toMatch(/Doubts that the inputs accept.*0\.15/);

    await follow(page, "Runs");
    await page.getByLabel(`Compare ${MARKUP}`).check();
    await page.getByLabel("Compare Accepted").check();
    await expectReadable(page);
    await follow(page, "Compare these 2");
    expect(await rowsOf(page, "Input")).toEqual(
      expect.arrayContaining([
        ["Bridge › Spans", "24 m", "30 m"],
        ["Bridge › Section 1 › Position", "12 m", "15 m"],
      ]),
    );
    expect((await rowsOf(page, "Result"))[0]).toEqual([
      "Verdict",
      expect.stringMatching(/^Undecided/),
      "Meets the target",
    ]);
    await expectReadable(page);

    const names = async () => (await rowsOf(page, "Runs")).map(([name]) => name);
    await follow(page, "Runs");
    await press(page, "Rename Accepted");
    await page.getByRole("dialog").getByLabel("Name").fill("Zeta");
    await page.keyboard.press("Enter");
    await expect.poll(names, PATIENT).toEqual(["Zeta", MARKUP]);
    await page.getByRole("button", { name: /^Name$/ }).click();
    await expect.poll(names, PATIENT).toEqual([MARKUP, "Zeta"]);
    await page.getByLabel("Show").selectOption("Undecided");
    await expect.poll(names, PATIENT).toEqual([MARKUP]);
    await page.getByLabel("Show").selectOption("All");
    await page.getByLabel("Search").fill("zet");
    await expect.poll(names, PATIENT).toEqual(["Zeta"]);
    await press(page, "Delete Zeta");
    await press(page, "Delete");
    await page.getByText("Nothing matches.").waitFor();
    expect(await server.ask('{ scenarios(filter: { search: "Accepted" }) { totalCount } }')).toEqual({ totalCount: 0 });
  }, 300_000);

  test("a preview shows the columns and units as understood, and takes corrections", async () => {
    const page = await open();
    const firstTruck = async () => (await rowsOf(page, "Vehicles as understood"))[0].slice(3, 5);
    await page.goto("/#/traffic");
    await page.getByLabel("Choose files").setInputFiles(fileOf("site.csv", twoDays()));
    expect(await firstTruck()).toEqual(["80", "23.0"]);
    expect(await page.getByLabel("What w2_kg holds").inputValue()).toBe("AXLE_WEIGHT");
    await expectReadable(page);
    await page.getByLabel("What speed_kmh holds").selectOption("Not read");
    await page.getByLabel("Axle weights", { exact: true }).first().selectOption("lb");
    await expect.poll(firstTruck, PATIENT).toEqual(["–", (23 * 0.45359237).toFixed(1)]);
    await press(page, "Import");
    expect((await rowsOf(page, "Rejected records"))[0]).toEqual([
      expect.any(String),
      "1",
      expect.stringMatching(/^42\b/),
    ]);
    expect(await textOf(page.locator(".facts").first())).toMatch(/Axle weights lb.*Speeds Not in the file/);

    const datasetId = idIn(page);
    const source = { resample: { wim: { datasetId } } };
    const input = { ...QUICK, name: "Needs it", traffic: { ...QUICK.traffic, source } };
    await server.ask("mutation($input: ScenarioInput!) { createScenario(input: $input) { id } }", { input });
    await press(page, "Delete");
    await page.getByRole("dialog").getByRole("button", { name: "Delete" }).click();
    expect(await textOf(page.getByRole("alert"))).toContain("The scenario Needs it");
  });

  test("a file that cannot be read says why, and the template can be", async () => {
    const page = await open();
    await page.goto("/#/traffic");
    const template = await downloaded(page, "Download a template");
    await page
      .getByLabel("Choose files")
      .setInputFiles(fileOf("letter.txt", "Dear Sir,\nthe counts follow by post.\n"));
    expect(await textOf(page.getByRole("alert"))).toContain("cannot be read");
    await press(page, "Cancel");
    await page.getByLabel("Choose files").setInputFiles(fileOf("template.csv", template));
    await rowsOf(page, "Vehicles as understood");
    expect(await page.getByRole("alert").count()).toBe(0);
  });

  test("errors stand beside their fields, and the drawing and the file follow the inputs in either units", async () => {
    const page = await open();
    const errorOf = (label) => textOf(page.locator(".field", { has: page.getByLabel(label) }).locator(".error"));
    await page.goto("/#/new");
    await page.getByLabel("Start from an example").selectOption("Steel girder, fatigue");
    await page.getByLabel("Position").fill("30");
    expect(await errorOf("Position")).toContain("beyond the bridge");
    await page.getByLabel("Position").fill("6");
    await page.getByLabel("Spans").fill("20,5");
    expect(await errorOf("Spans")).toContain('"20,5" is not a number');
    await page.getByLabel("Units").selectOption("US");
    await page.getByLabel("Spans (ft)").fill("100");
    expect(await page.getByLabel("Position (ft)").inputValue()).toBe("25");
    // 25 × 75 / 100
    await page.locator("aside").getByText("The greatest is 18.8.").waitFor();
    await page.getByText("As a file or a GraphQL call").click();
    const file = await downloaded(page, "Download the file");
    expect(parse(file).bridge).toMatchObject({ spansM: [30.48], details: [{ influence: { moment: { atM: 7.62 } } }] });

    await page.getByLabel("Units").selectOption("SI");
    await page.getByRole("combobox", { name: "Load effect" }).selectOption("surface");
    const grid = [
      "x,y,value",
      ...[0, 8].flatMap((y) => [0, 15, 30.48].map((x) => `${x},${y},${x === 15 ? 6 - y / 2 : 0}`)),
    ];
    await page.getByLabel("Choose a surface").setInputFiles(fileOf("grillage.csv", grid.join("\n")));
    await page.getByText("Positive, up to 6").waitFor();
    await page.getByText("a grid of 3 by 2 points").waitFor();

    await page.getByLabel("Open a scenario file").setInputFiles(fileOf("mine.yaml", file.replace("spansM", "spans")));
    expect(await textOf(page.getByRole("alert"))).toContain("mine.yaml, bridge.spans: unknown key");
  });

  test("an inventory is screened to a posting list and a map, on which a click opens the bridge", async () => {
    const { dataset } = await server.importWim({
      uploadId: await server.upload(readFileSync("examples/synthetic-wim.csv.gz")),
    });
    const page = await open({ viewport: { width: 1400, height: 900 } });
    await page.goto("/#/screen");
    const table = `${await downloaded(page, "Download a template")}B3,A culvert,5,Concrete,Culvert,1,LFR\r\nB4,Bad,ten,Steel,Girder,1,LFR\r\n`;
    await page.getByLabel("Choose a table").setInputFiles(fileOf("county.csv", table));
    await page.getByLabel("WIM record", { exact: true }).selectOption(dataset.id);
    await page.getByRole("combobox", { name: "Basis" }).selectOption("US");
    await page.getByText("Time on one core").waitFor();
    await expectReadable(page);
    await press(page, "Screen the bridges");
    expect(await verdictOf(page)).toMatch(/Of 4 rows, 2 were assessed, 1 excluded and 1 rejected.*no load rating/);
    const study = idIn(page);
    const { bridges } = await server.ended("study", study, "bridges { nodes { id recommended { headline } } }");
    const listed = await rowsOf(page, "Bridges");
    expect(listed.map(([name]) => name.split(" ")[0])).toEqual(bridges.nodes.map(({ id }) => id));
    expect(listed[0].join()).toContain(bridges.nodes[0].recommended.headline);
    await page.getByText("Outlines: US Census Bureau").waitFor();
    await expectReadable(page);

    expect((await downloaded(page, "Posting list as CSV")).match(/\bB\d\b/g).toSorted()).toEqual([
      "B1",
      "B2",
      "B3",
      "B4",
    ]);
    expect(JSON.parse(await downloaded(page, "As GeoJSON")).features).toHaveLength(2);
    expect(await downloadedReport(page)).toMatch(/Map of 2 bridges.*Culverts: <\/strong>B3.*NCHRP/s);

    await page.getByLabel("Find a bridge").fill("B2");
    const map = page.getByRole("img", { name: /^Map of 1 bridge/ });
    const marker = await map.locator("path[d]").last().getAttribute("d");
    const [x, y] = marker.match(/[\d.]+/g).map(Number);
    await map.click({ position: { x, y } });
    await page.getByRole("heading", { name: "Bridge B2" }).waitFor();
    expect(await textOf(page.getByRole("region", { name: "Recommendation" }))).toContain(
      bridges.nodes[0].recommended.headline,
    );

    await page.goBack();
    await follow(page, "Duplicate and edit");
    await page.getByLabel("Choose a table").setInputFiles(fileOf("county.csv", table));
    await page.getByLabel("Compare weight laws").check();
    await page.getByText("Time on one core").waitFor();
    await press(page, "Compare the policies");
    await verdictOf(page);
    expect((await rowsOf(page, "The network in each case")).map(([policy]) => policy)).toEqual([
      "No limit",
      "40 t",
      "EU rules",
    ]);
  }, 300_000);

  test("a run can be started by keyboard at phone width, cancelled and resumed", async () => {
    const page = await open(PHONE);
    const overflow = () => overflowOf(page);
    const subscribed = page.waitForRequest((request) => request.postData()?.includes("subscription (") ?? false);
    await openScenario(page, EXAMPLES[0]);
    await page.locator("summary", { hasText: "Precision and seed" }).press("Enter");
    await page.getByLabel("Precision of β").fill("0.0001");
    expect(await overflow()).toBe(0);
    await page.keyboard.press("Enter");
    await page.getByRole("img", { name: "The estimate so far" }).waitFor();
    await subscribed;
    expect(await page.getByRole("region", { name: "Verdict" }).count()).toBe(0);
    expect(await textOf(page.locator("main"))).not.toMatch(/\b0% done/);
    expect(await overflow()).toBe(0);
    await page.getByRole("button", { name: "Cancel the run" }).press("Enter");
    await page.getByText("This run was cancelled").waitFor();
    expect(await server.ended("run", idIn(page))).toMatchObject({ status: "CANCELLED" });
    await press(page, "Resume");
    await press(page, "Cancel the run");
    await page.getByText("This run was cancelled").waitFor();
    expect(await server.ended("run", idIn(page), "attempt")).toMatchObject({ status: "CANCELLED", attempt: 2 });
  });

  test("an inventory of several pages is ranked, searched and sorted, and its bad row is named", async () => {
    const rows = Array.from(
      { length: 600 },
      (_, index) => `B${index},Synthetic ${index},10,${2600 + 2 * ((index * 7) % 600)}`,
    );
    const table = ["ID,Name,Spans (m),Resistance", ...rows, `X,${MARKUP},10,2500`, "Y,Bad,ten,3000"].join("\n");
    const normal = (mean, sd) => ({ normal: { mean, sd } });
    const strength = {
      targetBeta: 3,
      resistance: normal(3000, 200),
      deadLoad: { lineKnPerM: { fixed: 100 } },
      liveEffect: { given: normal(900, 50) },
    };
    const scenario = {
      bridge: { spansM: [10], details: [{ name: "middle", influence: { moment: { atM: 5 } } }] },
      analysis: { strength },
      precision: { samples: 500 },
    };
    const page = await open();
    await page.goto("/#/new");
    await page
      .getByLabel("Open a scenario file")
      .setInputFiles(fileOf("county.json", JSON.stringify({ scenario, inventory: { path: "county.csv" } })));
    await page.getByLabel("Choose a table").setInputFiles(fileOf("county.csv", table));
    await page.getByText("Time on one core").waitFor();
    await press(page, "Assess the inventory");
    const verdict = await verdictOf(page);
    await page.getByText("Rows 1 to 25 of 601").waitFor();
    const { network, bridges } = await server.ended(
      "study",
      idIn(page),
      "network { cases { standings { below } } } bridges(first: 25) { nodes { id } }",
    );
    expect(verdict).toContain(`${network.cases[0].standings.below} of 601 bridges are below the target`);
    const ranked = await rowsOf(page, "Bridges");
    expect(ranked.map(([name]) => name.split(" ")[0])).toEqual(bridges.nodes.map(({ id }) => id));
    expect(ranked[0].slice(0, 2)).toEqual([`X ${MARKUP}`, "Below the target"]);
    expect((await rowsOf(page, "Rejected rows"))[0].slice(0, 2)).toEqual(["603", "Y"]);

    const firstName = async () => (await rowsOf(page, "Bridges"))[0][0];
    await page
      .getByRole("button", { name: /^Bridge$/ })
      .first()
      .click();
    await expect.poll(firstName, { timeout: 30_000 }).toBe("B0 Synthetic 0");
    await page.getByLabel("Find a bridge").fill("synthetic 599");
    await expect.poll(firstName, { timeout: 30_000 }).toBe("B599 Synthetic 599");
    await follow(page, "B599");
    await page.getByRole("heading", { name: "Bridge B599" }).waitFor();
    expect(await verdictOf(page)).toContain("Meets the target");
  }, 300_000);

  test("an unknown address and a lost server each say so", async () => {
    const page = await open();
    await page.goto("/#/runs/run-0");
    await page.getByText("There is no run at this address").waitFor();
    await page.route("**/graphql", (route) => route.abort());
    await follow(page, "Studies");
    expect(await textOf(page.getByRole("alert"))).toContain("The server cannot be reached");
    await page.unroute("**/graphql");
    await press(page, "Try again");
    await page.getByRole("alert").waitFor({ state: "detached" });
  });
});
