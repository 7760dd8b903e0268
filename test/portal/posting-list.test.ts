import { expect, test } from "vitest";
import { fatigueScenario } from "../cli/inputs.ts";
import { describeInBrowser, downloadedReport, textOf, verdictOf } from "./browser.ts";

const SOLVE = { for: "LIMIT_T", min: 20, max: 60, scanPoints: 4 };

function scenarioOf(stressPerEffectMPa) {
  const scenario = fatigueScenario();
  scenario.bridge.details[0].stressPerEffectMPa = stressPerEffectMPa;
  const policy = { limit: { grossT: 60 }, violationRate: 0, response: "REMOVED" };
  return { ...scenario, policy, acceptedDoubts: ["MISSED_SECTION", "JAMS_LEFT_OUT"] };
}

const [WEAK, STRONG] = [0.024, 0.012];

const ROWS = [
  {
    id: "000000000012345",
    name: "NORTHWESTERN PARKWAY/INTERSTATE-495 over CHRISTINA",
    latitude: 39.7,
    longitude: -75.5,
  },
  { id: "B2", spansM: [12.25, 20.25, 12.25], latitude: 39.2, longitude: -75.6 },
  { id: "B3" },
].map((row) => ({ adtt: 3000, ...row }));

describeInBrowser("a study's answer", (server, open) => {
  async function finished(input) {
    const { id } = await server.ask("mutation($input: StudyInput!) { startStudy(input: $input) { id } }", { input });
    return { id, ...(await server.ended("study", id, "conclusion { headline standing }")) };
  }

  async function shown({ id }, width = 1280) {
    const page = await open({ viewport: { width, height: 900 } });
    await page.goto(`/#/studies/${id}`);
    await verdictOf(page);
    return page;
  }

  async function reportOf(page) {
    const report = await open({ viewport: page.viewportSize() });
    await report.setContent(await downloadedReport(page));
    return report;
  }

  test.for([
    ["a bridge that needs a limit", { scenario: scenarioOf(WEAK), solve: SOLVE }, "bad"],
    [
      "a network that needs one",
      { scenario: scenarioOf(WEAK), solve: SOLVE, inventory: { rows: [{ id: "A" }] } },
      "bad",
    ],
    ["a sweep of limits", { scenario: scenarioOf(WEAK), axes: { limitT: [22, 30, 60] } }, "plain"],
    ["a bridge that is safe", { scenario: scenarioOf(STRONG), solve: SOLVE }, "good"],
  ])("is green only if it is safe as it stands: %s", async ([, input, tone]) => {
    const study = await finished(input);
    expect([study.conclusion.standing, study.conclusion.headline.startsWith("Post")]).toEqual([
      "MEETS",
      tone !== "good",
    ]);
    const page = await shown(study);
    expect(await page.locator(".verdict").getAttribute("class")).toBe(`card verdict ${tone}`);
    expect((await verdictOf(page)).includes("As it stands today: Below the target")).toBe(tone === "bad");
    await page.goto(`/#/compare?studies=${study.id},${study.id}`);
    const badge = page.getByRole("region", { name: "Result", exact: true }).locator(".badge").first();
    expect(await badge.getAttribute("class")).toBe(`badge ${tone}`);
  });

  test("has a posting list that shows its last column, and counts the bridges that are not on the map", async () => {
    const study = await finished({ scenario: scenarioOf(WEAK), solve: SOLVE, inventory: { rows: ROWS } });
    const portal = await shown(study, 1260);
    for (const page of [portal, await reportOf(portal)]) {
      expect(await page.locator(".verdict").getAttribute("class")).toBe("card verdict bad");
      const table = page.getByRole("region", { name: "Bridges", exact: true });
      expect(await table.evaluate(({ scrollWidth, clientWidth }) => scrollWidth - clientWidth)).toBe(0);
      expect(await textOf(page.locator("main"))).toContain("Not on the map: 1 bridge with no coordinates.");
    }
  });
});
