import { expect, test } from "vitest";
import { parse } from "yaml";
import { describeInBrowser, downloaded, fileOf, follow, idIn, press, rowsOf, textOf, verdictOf } from "./browser.ts";

const MARKUP = "<img src=x onerror=alert(1)>";

const two = (value) => value.toFixed(2).replace("-", "−");
const grouped = (value) => Math.round(value).toLocaleString("en");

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

describeInBrowser("the portal in Chromium", (server, open) => {
  test("a user goes from a WIM file to a weight limit, and sees the numbers that the API gives", async () => {
    const page = await open();
    await page.goto("/");
    await follow(page, "Import a WIM file");
    await page.getByLabel("Choose files").setInputFiles("examples/synthetic-wim.csv.gz");
    await page.getByText("Trucks kept").waitFor();
    const { summary } = await server.ask(
      "query($id: ID!) { dataset(id: $id) { summary { trucks adtt maxWeightT } } }",
      { id: idIn(page) },
    );
    const traffic = await textOf(page.locator(".key-figures"));
    expect(traffic).toContain(`Trucks kept ${grouped(summary.trucks)} `);
    expect(traffic).toContain(`Trucks a day (ADTT) ${grouped(summary.adtt)} `);
    expect(traffic).toContain(`Heaviest truck ${summary.maxWeightT.toFixed(1)} t`);

    await follow(page, "Assess a bridge under it");
    await page.getByLabel("Name").first().fill(MARKUP);
    await page.getByLabel("Name").last().fill(`</title></svg>${MARKUP}`);
    await page.getByText("Precision and seed").click();
    await page.getByLabel("Precision of β").fill("0.05");
    await page.getByText("Time on one core").waitFor();
    await press(page, "Run the assessment");
    const verdict = await verdictOf(page);
    const { result } = await server.ended("run", idIn(page), "result: resultJson");
    expect(result.traffic.adtt).toBeCloseTo(summary.adtt);
    expect(result.betaRecord.upper).toBeLessThan(2);
    const figures = [
      "The bridge does not meet its fatigue target",
      `β over 100 years ${two(result.beta.value)} 95% interval: ${two(result.beta.lower)} to ${two(result.beta.upper)}`,
      `${two(result.betaRecord.lower)} to ${two(result.betaRecord.upper)}`,
      `Probability of failure ${result.pf.value.toPrecision(2)}`,
      `Life until β = 2 ${Math.round(result.lifeYears.value)} years`,
    ];
    for (const figure of figures) expect(verdict).toContain(figure);
    for (const chart of ["β over the years", "Stress spectrum", "Damage by truck weight"]) {
      await page
        .getByRole("img", { name: `Chart: ${chart}` })
        .locator("svg")
        .waitFor();
    }
    await expectOnlyText(page);

    const report = await open();
    await report.setContent(await downloaded(page, "Download the report"));
    expect(await verdictOf(report)).toBe(verdict);
    expect(await report.title()).toBe(MARKUP);
    expect(await textOf(report.locator("main"))).toContain("Traffic data: synthetic-wim.csv.gz");
    await expectOnlyText(report);

    await follow(page, "Find the weight limit");
    await page.getByLabel("Violation rate (%)").fill("15");
    await page.getByLabel("Violation rates (%)").fill("40");
    await page.getByLabel("Lowest to try").fill("30");
    await press(page, "Find the weight limit");
    const answer = await verdictOf(page);
    const { points } = await server.ended(
      "study",
      idIn(page),
      "points { nodes { at { violationRate } solved { value } } }",
    );
    const limits = points.nodes.map(({ at, solved }) => [`${100 * at.violationRate}%`, `${solved.value.toFixed(1)} t`]);
    expect(limits.map(([rate]) => rate)).toEqual(["15%", "40%"]);
    expect(answer).toContain(`The highest safe weight limit is ${limits[0][1]}`);
    expect(answer).toContain("if 15% of overweight trucks ignore the limit");
    expect((await rowsOf(page, "Cases")).map((row) => row.slice(0, 2))).toEqual(limits);
    expect(await textOf(page.locator("figure"))).toContain(limits[0][1]);
    await expectOnlyText(page);

    const { csv } = await server.ended("study", idIn(page), "csv { text }");
    expect((await downloaded(page, "Download CSV")).trimStart()).toBe(csv.text.trimStart());
    await report.setContent(await downloaded(page, "Download the report"));
    expect(await verdictOf(report)).toBe(answer);
    await expectOnlyText(report);

    await page.reload();
    expect(await verdictOf(page)).toBe(answer);
    await follow(page, "Runs");
    expect((await rowsOf(page, "Runs"))[0].slice(0, 3)).toEqual([MARKUP, "Below target", two(result.beta.value)]);
  }, 300_000);

  test("a rejected line is shown, and corrected settings read the file again", async () => {
    const page = await open();
    await page.goto("/#/traffic");
    await page.getByLabel("Choose files").setInputFiles(fileOf("site.csv", twoDays()));
    expect((await rowsOf(page, "Rejected records"))[0]).toEqual([
      expect.any(String),
      "1",
      expect.stringMatching(/^42\b/),
    ]);
    await page.getByText("Correct the format or units").click();
    await page.getByLabel("Axle weights", { exact: true }).selectOption("lb");
    await press(page, "Read it again with these settings");
    // The heaviest truck has 25,870 of the file's units.
    await page.getByText((25.87 * 0.45359237).toFixed(1), { exact: true }).waitFor();
    expect(await textOf(page.locator(".facts").first())).toContain("Axle weights lb");
  });

  test("a file that cannot be read says why, and offers the settings", async () => {
    const page = await open();
    await page.goto("/#/traffic");
    await page
      .getByLabel("Choose files")
      .setInputFiles(fileOf("letter.txt", "Dear Sir,\nthe counts follow by post.\n"));
    expect(await textOf(page.getByRole("alert"))).toMatch(/could not be read.*letter\.txt/);
    expect(await page.getByLabel("Format").isVisible()).toBe(true);
  });

  test("errors stand beside their fields, and the drawing and the file follow the inputs", async () => {
    const page = await open();
    const errorOf = (label) => textOf(page.locator(".field", { has: page.getByLabel(label) }).locator(".error"));
    await page.goto("/#/new");
    await page.getByLabel("Spans").fill("20,5");
    expect(await errorOf("Spans")).toContain('"20,5" is not a number');
    await page.getByLabel("Spans").fill("10");
    expect(await errorOf("Position")).toContain("beyond the bridge");
    await page.getByLabel("Spans").fill("40");
    // 12 × 28 / 40
    await page.locator("aside").getByText("The greatest is 8.4.").waitFor();
    await page.getByLabel("Growth a year").fill("7");
    await page.getByText("As a file or a GraphQL call").click();
    const file = await downloaded(page, "Download the file");
    expect(parse(file)).toMatchObject({ bridge: { spansM: [40] }, traffic: { growthPerYear: 0.07 } });
    expect(
      await server.ask("query($input: JSON!) { validateScenario(input: $input) { problems { message } } }", {
        input: parse(file),
      }),
    ).toEqual({ problems: [] });

    await page.getByLabel("Start from an example").selectOption("Concrete slab, strength");
    await page.getByLabel("Open a scenario file").setInputFiles(fileOf("mine.yaml", file.replace("spansM", "spans")));
    expect(await textOf(page.getByRole("alert"))).toContain("mine.yaml, bridge.spans: unknown key");
    await page.getByLabel("Open a scenario file").setInputFiles(fileOf("mine.yaml", file));
    await expect.poll(() => page.getByLabel("Spans").inputValue(), { timeout: 30_000 }).toBe("40");
  });

  test("choosing a record keeps the flow that the user gave", async () => {
    const { dataset } = await server.importWim({ uploadId: await server.upload(twoDays()) });
    const page = await open();
    await page.goto("/#/new");
    await page.getByLabel("Trucks a day").fill("1234");
    await page.getByLabel("Trucks", { exact: true }).and(page.locator("select")).selectOption("resample");
    await page.getByLabel("WIM record", { exact: true }).selectOption(dataset.id);
    await page.getByText("Time on one core").waitFor();
    expect(await page.getByLabel("Trucks a day").inputValue()).toBe("1234");
    await press(page, "Use the record's flow and lanes");
    await expect.poll(() => page.getByLabel("Trucks a day").inputValue(), { timeout: 30_000 }).toBe("");
  });

  test("a run can be started by keyboard at phone width, cancelled and resumed", async () => {
    const page = await open({ viewport: { width: 360, height: 700 } });
    const overflow = () => page.evaluate(() => document.documentElement.scrollWidth - innerWidth);
    await page.goto("/#/new");
    await page.locator("summary", { hasText: "Precision and seed" }).press("Enter");
    await page.getByLabel("Precision of β").fill("0.0001");
    expect(await overflow()).toBe(0);
    await page.keyboard.press("Enter");
    await page.getByRole("img", { name: "The estimate so far" }).waitFor();
    expect(await page.getByRole("region", { name: "Verdict" }).count()).toBe(0);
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
      { length: 1100 },
      (_, index) => `B${index},Synthetic ${index},10,${2600 + ((index * 7) % 1100)}`,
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
    await page.getByText("Rows 1 to 25 of 1,101").waitFor();
    const { network, bridges } = await server.ended(
      "study",
      idIn(page),
      "network { cases { belowTarget } } bridges(first: 25) { nodes { id } }",
    );
    expect(verdict).toContain(`${network.cases[0].belowTarget} of 1,101 bridges are below the target`);
    const ranked = await rowsOf(page, "Bridges");
    expect(ranked.map(([name]) => name.split(" ")[0])).toEqual(bridges.nodes.map(({ id }) => id));
    expect(ranked[0].slice(0, 2)).toEqual([`X ${MARKUP}`, "Below target"]);
    expect((await rowsOf(page, "Rejected rows"))[0].slice(0, 2)).toEqual(["1103", "Y"]);

    const firstName = async () => (await rowsOf(page, "Bridges"))[0][0];
    await page.getByRole("button", { name: /^Bridge$/ }).click();
    await expect.poll(firstName, { timeout: 30_000 }).toBe("B0 Synthetic 0");
    await page.getByLabel("Find a bridge").fill("synthetic 1099");
    await expect.poll(firstName, { timeout: 30_000 }).toBe("B1099 Synthetic 1099");
    await follow(page, "B1099");
    await page.getByRole("heading", { name: "Bridge B1099" }).waitFor();
    expect(await verdictOf(page)).toContain("meets its strength target");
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
