import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { getNamedType, isObjectType } from "graphql";
import { describe, expect, it } from "vitest";
import { openStore, STORE_LAYOUT } from "../../functions/local/open-store.ts";
import { createDocument } from "../../functions/store/documents.ts";
import { createFolderStore } from "../../functions/store/folder-store.ts";
import { schema } from "../../graphql/schema.ts";
import { scratchFolder } from "../functions/scratch.ts";
import { scenarioOf } from "./inputs.ts";
import { useServer } from "./test-server.ts";

const RELEASES = join(import.meta.dirname, "../fixtures/releases");

function everyField(typeName) {
  const type = schema.getType(typeName);
  if (!isObjectType(type)) return "";
  const fields = Object.values(type.getFields()).map(({ name, type }) => name + everyField(getNamedType(type).name));
  return `{ ${fields.join(" ")} }`;
}

describe.each(readdirSync(RELEASES))("a store written by %s", (version) => {
  const answers = JSON.parse(readFileSync(join(RELEASES, version, "answers.json"), "utf8"));
  const api = useServer((folder) => {
    cpSync(join(RELEASES, version, "store"), join(folder, "store"), { recursive: true });
    return { workers: 1 };
  });
  const runNamed = async (name) =>
    (await api.ask("{ runs { nodes { id name scenario { id input } } } }")).nodes.find((run) => run.name === name);

  it("gives the answers that it gave then", async () => {
    expect(answers.map(({ answer }) => answer.nodes.length)).toEqual([3, 1, 2, 3, 1]);
    for (const { query, answer } of answers) expect(await api.ask(query)).toMatchObject(answer);
  });

  it("has a value for every field that today's schema promises", async () => {
    const summary = everyField("WimSummary");
    const result = everyField("Result");
    const { errors } = await api.send(
      `{ datasets { nodes { summary ${summary} } } runs { nodes { result ${result} } } }`,
    );
    expect(errors).toBeUndefined();
  });

  it("knows an idempotency key from then", async () => {
    const { id, scenario } = await runNamed("Fatigue");
    const start = 'mutation($id: ID!) { startRun(scenarioId: $id, idempotencyKey: "Fatigue") { id } }';
    expect(await api.ask(start, { id: scenario.id })).toEqual({ id });
  });

  it("resumes a half-done run to the result of a fresh one", async () => {
    const { id, scenario } = await runNamed("Half done");
    await api.ask("mutation($id: ID!) { resumeRun(id: $id) { id } }", { id });
    const resumed = await api.ended("run", id, "resultJson");
    const fresh = await api.ended("run", await api.start(scenario.input), "resultJson");
    expect(resumed).toMatchObject({ status: "SUCCEEDED", resultJson: fresh.resultJson });
  });

  it("runs a new scenario on its dataset", async () => {
    const [{ id: datasetId }] = (await api.ask("{ datasets { nodes { id } } }")).nodes;
    expect((await api.ended("run", await api.start(scenarioOf({ datasetId })))).status).toBe("SUCCEEDED");
  });

  it("refuses a run that a newer version has rewritten, and leaves it as it is", async () => {
    const { id } = await runNamed("Strength");
    const file = join(api.folder, "store/runs/local", `${id}.json`);
    const newer = readFileSync(file, "utf8").replace(/"format":\d+/, '"format":99');
    writeFileSync(file, newer);
    for (const query of [
      "query($id: ID!) { run(id: $id) { id } }",
      "mutation($id: ID!) { cancelRun(id: $id) { id } }",
    ]) {
      expect((await api.send(query, { id })).errors).toMatchObject([
        { message: expect.stringMatching(/newer betaspan.*99.*Upgrade/), extensions: { code: "STORE_ERROR" } },
      ]);
    }
    expect(readFileSync(file, "utf8")).toBe(newer);
  });
});

it("refuses a folder with a newer layout before it touches anything in it", async () => {
  const folder = scratchFolder();
  const store = createFolderStore(folder);
  await createDocument(store, "betaspan-store.json", { layout: STORE_LAYOUT + 1 });
  await expect(openStore(folder)).rejects.toThrow(/A newer betaspan wrote the store in .*Upgrade/);
  expect(await store.list("", { limit: 9 })).toEqual(["betaspan-store.json"]);
});
