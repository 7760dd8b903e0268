import { fileURLToPath } from "node:url";
import type { IHttpApi } from "aws-cdk-lib/aws-apigatewayv2";
import type { IUserPool } from "aws-cdk-lib/aws-cognito";
import type { IBucket } from "aws-cdk-lib/aws-s3";
import type { ITopic } from "aws-cdk-lib/aws-sns";
import { Construct } from "constructs";
import { createAlarms } from "./alarms.ts";
import type { BetaspanSettings } from "./betaspan-settings.ts";
import { createBucket } from "./bucket.ts";
import { functionFactory } from "./functions.ts";
import { createHttpApi, routeGraphql, routePortal } from "./http-api.ts";
import { parseSettings } from "./settings.ts";
import { createUsers, trustIssuer } from "./sign-in.ts";
import { createStateMachines } from "./state-machines.ts";

export interface BetaspanProps extends BetaspanSettings {
  /** Where the functions' bundles are. @default those that come with the package */
  bundlesFolder?: string;
}

// The same path from infra/ in the source and from dist/ in the package.
const PACKAGED_BUNDLES = fileURLToPath(new URL("../dist/lambda", import.meta.url));

/** A private betaspan service: the GraphQL API and the portal, with runs spread over Lambda. */
export class Betaspan extends Construct {
  readonly graphqlUrl: string;
  /** Absent with an `oidc` issuer that has no `portal` client. */
  readonly portalUrl?: string;
  readonly httpApi: IHttpApi;
  /** Holds every tenant's data, and outlives the stack. */
  readonly bucket: IBucket;
  readonly alarmTopic: ITopic;
  /** Absent with an `oidc` issuer. Outlives the stack. */
  readonly userPool?: IUserPool;
  /** The pool's client through which scripts sign in. */
  readonly commandClientId?: string;

  constructor(scope: Construct, id: string, { bundlesFolder = PACKAGED_BUNDLES, ...given }: BetaspanProps = {}) {
    super(scope, id);
    const settings = parseSettings(given);
    const { oidc, requireMfa, corsOrigins, partialRetentionDays } = settings;
    const httpApi = createHttpApi(this, settings);
    const portalUrl = `${httpApi.apiEndpoint}/`;
    const signIn = oidc ? trustIssuer(oidc) : createUsers(this, { portalUrl, requireMfa });
    const bucket = createBucket(this, { uploadOrigins: [httpApi.apiEndpoint, ...corsOrigins], partialRetentionDays });

    const functions = functionFactory(this, { bundlesFolder, bucket, settings });
    const steps = functions.steps();
    const machines = createStateMachines(this, steps, settings);
    const api = functions.api(machines, signIn.tenantClaim);
    routeGraphql(httpApi, api, signIn);
    if (signIn.portal) routePortal(httpApi, functions.portal(signIn.portal));

    this.graphqlUrl = `${httpApi.apiEndpoint}/graphql`;
    this.portalUrl = signIn.portal && portalUrl;
    this.httpApi = httpApi;
    this.bucket = bucket;
    this.alarmTopic = createAlarms(this, {
      httpApi,
      machines,
      functions: { api, fail: steps.fail },
      email: settings.alarmEmail,
    });
    this.userPool = signIn.users?.pool;
    this.commandClientId = signIn.users?.commandClientId;
  }
}
