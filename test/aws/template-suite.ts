import { readFileSync } from "node:fs";
import { join } from "node:path";
import aslValidator from "asl-validator";
import { Template } from "aws-cdk-lib/assertions";
import { describe, expect, it } from "vitest";
import { allows, statementsOf } from "./emulator/iam.ts";
import { createStepFunctions, statesOf } from "./emulator/step-functions.ts";

export function describeTemplate(world) {
  const all = (type) => world.aws.template.all(type);
  const only = (type) => all(type)[0].properties;
  const definitions = () =>
    all("StepFunctions::StateMachine").map(({ properties }) => JSON.parse(properties.DefinitionString));

  describe("the synthesized stack", () => {
    it("is clean under cdk-nag's AwsSolutions pack and CDK's own validation of templates", () => {
      const report = JSON.parse(readFileSync(join(world.aws.template.assembly, "validation-report.json"), "utf8"));
      expect(report.pluginReports).toEqual([]);
    });

    it("has no circular dependency", () => {
      expect(() => Template.fromJSON(world.aws.template.raw)).not.toThrow();
    });

    it("has state machines that asl-validator accepts", () => {
      expect(definitions().map((definition) => aslValidator(definition).errors)).toEqual([[], []]);
    });

    it("uses nothing that the interpreter would silently ignore", () => {
      expect(JSON.stringify(definitions())).not.toMatch(/ItemReader|ItemBatcher|ResultWriter|ToleratedFailure|JSONata/);
    });

    it("is never interpreted with a task that has no local handler", () => {
      const [definition] = definitions();
      definition.States.Plan.Resource += "-unknown";
      const handlerOf = world.aws.lambda.nameOf;
      expect(() => createStepFunctions({ stateMachineArn: "", definition, handlerOf })).toThrow("no local handler");
    });

    it("waits longer for each task than its function may run", () => {
      const tasks = definitions()
        .flatMap(statesOf)
        .filter(([, { Type }]) => Type === "Task");
      for (const [, { Resource, TimeoutSeconds }] of tasks) {
        expect(TimeoutSeconds).toBeGreaterThan(
          all("Lambda::Function").find(({ arn }) => arn === Resource).properties.Timeout,
        );
      }
    });

    it("bounds the Map, discards its result, and keeps its items out of the execution's history", () => {
      const { Shards } = definitions()[0].States;
      expect(Shards).toMatchObject({
        MaxConcurrency: 8,
        ResultPath: null,
        ItemProcessor: { ProcessorConfig: { Mode: "DISTRIBUTED" } },
      });
    });

    it("lets the machine start, watch and stop the children of its Map", () => {
      const [machine] = all("StepFunctions::StateMachine");
      const statements = statementsOf(world.aws.template, machine);
      const child = `${machine.arn.replace(":stateMachine:", ":execution:")}/Shards:1`;
      expect(allows(statements, "states:StartExecution", machine.arn)).toBe(true);
      expect(allows(statements, "states:DescribeExecution", child)).toBe(true);
      expect(allows(statements, "states:StopExecution", child)).toBe(true);
    });

    it("fits a new account: no reserved concurrency, and no function over 3,008 MB", () => {
      for (const { properties } of all("Lambda::Function")) {
        expect(properties).toMatchObject({ Runtime: "nodejs24.x", Architectures: ["arm64"] });
        expect(properties.MemorySize).toBeLessThanOrEqual(3008);
        expect(properties.ReservedConcurrentExecutions).toBeUndefined();
      }
    });

    it("keeps a private, encrypted, TLS-only bucket after the stack, and expires only what can be spared", () => {
      const { id, properties } = all("S3::Bucket")[0];
      expect(world.aws.template.raw.Resources[id].DeletionPolicy).toMatch(/^Retain/);
      expect(Object.values(properties.PublicAccessBlockConfiguration)).toEqual([true, true, true, true]);
      expect(properties.BucketEncryption).toBeDefined();
      expect(only("S3::BucketPolicy").PolicyDocument.Statement).toContainEqual(
        expect.objectContaining({ Effect: "Deny", Condition: { Bool: { "aws:SecureTransport": "false" } } }),
      );
      const expiry = properties.LifecycleConfiguration.Rules.map(({ Prefix, ExpirationInDays }) => [
        Prefix,
        ExpirationInDays,
      ]);
      expect(Object.fromEntries(expiry)).toEqual({ "uploads/": 1, "rounds/": 14, "partials/": 14 });
    });

    it("lets the portal and the given origins upload, and routes no preflight to the authorizer", () => {
      const origin = "https://bridges.example.gov";
      expect(only("S3::Bucket").CorsConfiguration.CorsRules).toMatchObject([
        { AllowedMethods: ["POST"], AllowedOrigins: [world.aws.url, origin] },
      ]);
      expect(only("ApiGatewayV2::Api").CorsConfiguration).toMatchObject({
        AllowOrigins: [origin],
        AllowHeaders: ["authorization", "content-type"],
      });
      const routes = all("ApiGatewayV2::Route").map(({ properties }) => [
        properties.RouteKey,
        properties.AuthorizationType,
      ]);
      expect(Object.fromEntries(routes)).toEqual({
        "GET /graphql": "JWT",
        "POST /graphql": "JWT",
        "GET /": "NONE",
        "GET /{file+}": "NONE",
      });
    });

    it("closes sign-up, and takes the tenant from a claim that no user can write", () => {
      expect(only("Cognito::UserPool").AdminCreateUserConfig.AllowAdminCreateUserOnly).toBe(true);
      const { Variables } = world.aws.lambda.functions.get("api").properties.Environment;
      expect(JSON.parse(Variables.BETASPAN_SETTINGS).tenantClaim).toBe("cognito:groups");
    });

    it("expires every log, and sends every alarm to a topic that CloudWatch may publish to", () => {
      expect(new Set(all("Logs::LogGroup").map(({ properties }) => properties.RetentionInDays))).toEqual(new Set([30]));
      expect(all("CloudWatch::Alarm").map(({ properties }) => properties.AlarmActions)).toEqual(
        Array(6).fill([all("SNS::Topic")[0].ref]),
      );
      expect(only("SNS::TopicPolicy").PolicyDocument.Statement).toContainEqual(
        expect.objectContaining({ Effect: "Allow", Principal: { Service: "cloudwatch.amazonaws.com" } }),
      );
    });
  });
}
