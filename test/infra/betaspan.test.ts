import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { App, Aws, Stack } from "aws-cdk-lib";
import { Template } from "aws-cdk-lib/assertions";
import { Bucket } from "aws-cdk-lib/aws-s3";
import { AwsSolutionsChecks } from "cdk-nag";
import { afterAll, describe, expect, it } from "vitest";
import { Betaspan } from "../../infra/index.ts";
import { parseSettings } from "../../infra/settings.ts";
import { synthesize } from "../aws/emulator/synthesize.ts";

const bundlesFolder = mkdtempSync(join(tmpdir(), "betaspan-construct-"));
for (const name of ["api", "steps", "portal"]) {
  mkdirSync(join(bundlesFolder, name));
  writeFileSync(join(bundlesFolder, name, "index.mjs"), `// ${name}`);
}
afterAll(() => rmSync(bundlesFolder, { recursive: true }));

const oidc = { issuer: "https://login.example.gov", audience: ["betaspan"], tenantClaim: "agency" };

function stackWith(...settings) {
  const stack = new Stack(new App({ outdir: mkdtempSync(join(bundlesFolder, "out-")) }), "Agency");
  const services = settings.map((each, index) => new Betaspan(stack, `Service${index}`, { bundlesFolder, ...each }));
  return { stack, services };
}

const violations = (stack) => new AwsSolutionsChecks().validateScope(stack).violations.map(({ ruleName }) => ruleName);
const propertiesOf = (template, type) =>
  Object.values(template.findResources(`AWS::${type}`)).map(({ Properties }) => Properties);

describe("the construct", () => {
  it("trusts the agency's issuer in place of a pool, and serves no portal that nobody could sign in to", () => {
    const { stack, services } = stackWith({
      oidc: { ...oidc, requiredScope: "bridges" },
      reservedShardConcurrency: 500,
    });
    const template = Template.fromStack(stack);
    template.resourceCountIs("AWS::Cognito::UserPool", 0);
    template.hasResourceProperties("AWS::ApiGatewayV2::Authorizer", {
      JwtConfiguration: { Issuer: oidc.issuer, Audience: ["betaspan"] },
    });
    template.allResourcesProperties("AWS::ApiGatewayV2::Route", {
      AuthorizationType: "JWT",
      AuthorizationScopes: ["bridges"],
    });
    template.hasResourceProperties("AWS::Lambda::Function", {
      Handler: "index.shard",
      ReservedConcurrentExecutions: 500,
    });
    expect(services[0].portalUrl).toBeUndefined();
  });

  it("can stand twice in one stack with no name in common, clean under cdk-nag", () => {
    const { stack } = stackWith(
      { requireMfa: true, alarmEmail: "bridges@example.gov" },
      { oidc: { ...oidc, portal: { clientId: "web" } } },
    );
    const template = Template.fromStack(stack);
    const names = propertiesOf(template, "Logs::LogGroup").map(({ LogGroupName }) => LogGroupName);
    expect(new Set(names).size).toBe(names.length);
    template.hasResourceProperties("AWS::Cognito::UserPool", { MfaConfiguration: "ON" });
    template.hasResourceProperties("AWS::SNS::Subscription", { Endpoint: "bridges@example.gov" });
    expect(violations(stack)).toEqual([]);
    new Bucket(stack, "Careless");
    expect(violations(stack)).toContain("AwsSolutions-S1");
  });
});

describe("the settings", () => {
  it.each([
    [{ shardConcurency: 5 }, 'shardConcurency: unknown key; did you mean "shardConcurrency"?'],
    [{ shardConcurrency: 0 }, "shardConcurrency: must be at least 1, but is 0"],
    [{ shardConcurrency: "5" }, "shardConcurrency: must be a number"],
    [{ corsOrigins: ["*"] }, "corsOrigins[0]: must be an origin"],
    [{ corsOrigins: ["https://example.gov/"] }, "corsOrigins[0]: must be an origin"],
    [{ limits: { wimFileBytes: 6e9 } }, "limits.wimFileBytes: must be at most 5000000000"],
    [{ limits: { concurrentRuns: 1.5 } }, "limits.concurrentRuns: must be a whole number"],
    [{ logRetentionDays: 31 }, "logRetentionDays: is 31; give one of"],
    [{ alarmEmail: "nobody" }, "alarmEmail: must be an e-mail address"],
    [{ runTimeoutHours: 100, partialRetentionDays: 2 }, "give at least 5"],
    [{ oidc, requireMfa: true }, "require it at the issuer"],
    [{ oidc: { ...oidc, issuer: "http://login.example.gov" } }, "oidc.issuer: must be an https address"],
    [{ oidc: { ...oidc, tenantClaim: undefined } }, "oidc.tenantClaim: is missing"],
    [{ oidc: { ...oidc, tenantClaim: "nickname" } }, "a claim that users cannot edit"],
  ])("refuse %j", (settings, message) => {
    expect(() => parseSettings(settings)).toThrow(message);
  });

  it("stop the app with their place in cdk.json, and nothing else", async () => {
    await expect(synthesize(join(bundlesFolder, "refused"), '{"runTimeoutHours": 0}')).rejects.toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/\ncontext.betaspan.runTimeoutHours: must be at least 1, but is 0\n$/),
    });
  });

  it("take values that CloudFormation fills in later", () => {
    const issuer = `https://login.${Aws.URL_SUFFIX}`;
    expect(parseSettings({ oidc: { ...oidc, issuer }, corsOrigins: [issuer] }).corsOrigins).toEqual([issuer]);
  });
});
