import { generateKeyPairSync, sign } from "node:crypto";
import { expect, it } from "vitest";
import { digits, workspace } from "./command.ts";
import { resampling, wimDay } from "./inputs.ts";

const FILES = { "s.json": resampling({ path: "day.csv" }), "day.csv": wimDay(4), "empty.csv": "" };

it("serves the portal and GraphiQL, and stops cleanly on Ctrl-C", async () => {
  const { url, child, ended } = await workspace().serve();
  const page = async (path) => (await fetch(url + path, { headers: { accept: "text/html" } })).text();
  expect(await page("/")).toContain("portal.js");
  expect(await page("/graphql")).toMatch(/graphiql/i);
  child.kill("SIGINT");
  expect(await ended).toMatchObject({ code: 0, stderr: "" });
});

it("does not mask a client's mistakes, as a second copy of graphql in the bundle would", async () => {
  const { url } = await workspace().serve();
  const aliases = Array.from({ length: 100 }, (_, index) => `a${index}: engineVersion`).join(" ");
  for (const query of ["{", "{ lost }", `{ ${aliases} }`, `{ ${"engineVersion ".repeat(5000)} }`]) {
    const headers = { "content-type": "application/json" };
    const response = await fetch(`${url}/graphql`, { method: "POST", headers, body: JSON.stringify({ query }) });
    expect(response.status).toBeLessThan(500);
    expect((await response.json()).errors[0].message).not.toContain("Unexpected error");
  }
});

it("gives the same digits and the same refusals through --endpoint", async () => {
  const { url } = await workspace().serve();
  const { json, refusal } = workspace(FILES);
  expect(digits(await json(["run", "s.json", "--endpoint", url]))).toBe(digits(await json(["run", "s.json"])));
  expect(await json(["wim", "day.csv", "--endpoint", `${url}/graphql`])).toEqual(await json(["wim", "day.csv"]));
  expect(await refusal(["wim", "empty.csv", "--endpoint", url])).toBe(await refusal(["wim", "empty.csv"]));
});

it("checks a scenario against the server's limits, not its own", async () => {
  const { url } = await workspace().serve(["--max", "trucksPerRun=1000"]);
  expect(await workspace(FILES).refusal(["run", "s.json", "--endpoint", url])).toMatch(/line \d+: .*limit of 1000/);
});

it("signs in with BETASPAN_TOKEN", async () => {
  const { publicKey, privateKey } = generateKeyPairSync("rsa", { modulusLength: 2048 });
  const keys = [{ ...publicKey.export({ format: "jwk" }), kid: "k", use: "sig", alg: "RS256" }];
  const issuer = "https://issuer.invalid";
  const claims = { iss: issuer, aud: "betaspan", agency: "north", exp: Math.floor(Date.now() / 1000) + 600 };
  const signed = [{ alg: "RS256", kid: "k" }, claims]
    .map((part) => Buffer.from(JSON.stringify(part)).toString("base64url"))
    .join(".");
  const token = `${signed}.${sign("sha256", Buffer.from(signed), privateKey).toString("base64url")}`;
  const checking = ["--issuer", issuer, "--audience", "betaspan", "--tenant-claim", "agency", "--jwks", "keys.json"];
  const { url } = await workspace({ "keys.json": { keys } }).serve(checking);

  const { json, run } = workspace(FILES);
  const args = ["wim", "day.csv", "--endpoint", url];
  expect(await run(args)).toMatchObject({ code: 1, stderr: expect.stringContaining("set BETASPAN_TOKEN") });
  expect((await json(args, { env: { BETASPAN_TOKEN: token } })).trucks).toBe(144);
});

it("says when its port is taken, and when a server has gone", async () => {
  const { serve, run } = workspace(FILES);
  const { url, child, ended } = await serve();
  const taken = await run(["serve", "--port", new URL(url).port]);
  expect(taken).toMatchObject({ code: 1, stderr: expect.stringContaining("choose another with --port") });
  child.kill("SIGTERM");
  await ended;
  const gone = await run(["run", "s.json", "--endpoint", url]);
  expect(gone).toMatchObject({ code: 1, stderr: expect.stringContaining("nothing is listening") });
});

it("refuses half of the settings for token checking", async () => {
  const args = ["serve", "--port", "0", "--audience", "betaspan"];
  expect(await workspace().refusal(args)).toContain("needs all of --issuer, --audience and --tenant-claim");
});
