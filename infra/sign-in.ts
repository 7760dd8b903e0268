import { Aws, Duration, Fn, RemovalPolicy } from "aws-cdk-lib";
import * as cognito from "aws-cdk-lib/aws-cognito";
import type { Construct } from "constructs";
import type { PortalSignIn } from "../functions/aws/portal-files.ts";
import { acknowledge } from "./acknowledge.ts";
import type { Settings } from "./settings.ts";

/** Whose tokens the API accepts, and how people get one. */
export interface SignIn {
  issuer: string;
  audience: string[];
  tenantClaim: string;
  requiredScope?: string;
  portal?: PortalSignIn;
  users?: { pool: cognito.UserPool; commandClientId: string };
}

export function trustIssuer({ portal, ...oidc }: NonNullable<Settings["oidc"]>): SignIn {
  return {
    ...oidc,
    portal: portal && { issuer: oidc.issuer, ...portal, audience: portal.audience ?? null, logoutUrl: null },
  };
}

function createPool(scope: Construct, requireMfa: boolean) {
  const pool = new cognito.UserPool(scope, "Users", {
    selfSignUpEnabled: false,
    signInAliases: { email: true },
    signInCaseSensitive: false,
    keepOriginal: { email: true },
    accountRecovery: cognito.AccountRecovery.EMAIL_ONLY,
    passwordPolicy: {
      minLength: 12,
      requireLowercase: true,
      requireUppercase: true,
      requireDigits: true,
      requireSymbols: true,
    },
    mfa: requireMfa ? cognito.Mfa.REQUIRED : cognito.Mfa.OPTIONAL,
    mfaSecondFactor: { otp: true, sms: false },
    removalPolicy: RemovalPolicy.RETAIN_ON_UPDATE_OR_DELETE,
  });
  acknowledge(pool, { COG8: "Threat protection needs the Plus plan, which has no free tier. Sign-up is closed." });
  if (!requireMfa)
    acknowledge(pool, { COG2: "The requireMfa setting turns it on; scripts that sign in cannot answer it." });
  return pool;
}

/** Unique in the region, and hexadecimal so that it cannot hold a word that Cognito reserves. */
function domainPrefix(scope: Construct) {
  const stackUuid = Fn.select(2, Fn.split("/", Aws.STACK_ID));
  return `betaspan-${Fn.select(4, Fn.split("-", stackUuid))}-${scope.node.addr.slice(-6)}`;
}

/** A closed pool in which a user's one group is their agency. Only an administrator can change a group. */
export function createUsers(scope: Construct, options: { portalUrl: string; requireMfa: boolean }): SignIn {
  const { portalUrl, requireMfa } = options;
  const pool = createPool(scope, requireMfa);
  const domain = pool.addDomain("Domain", { cognitoDomain: { domainPrefix: domainPrefix(scope) } });
  const portal = pool.addClient("Portal", {
    preventUserExistenceErrors: true,
    authFlows: { userSrp: true },
    refreshTokenValidity: Duration.days(1),
    oAuth: {
      flows: { authorizationCodeGrant: true },
      scopes: [cognito.OAuthScope.OPENID],
      callbackUrls: [portalUrl],
      logoutUrls: [portalUrl],
    },
  });
  // The command takes one token and follows a run with it, so that token lasts a working day.
  const command = pool.addClient("Command", {
    preventUserExistenceErrors: true,
    authFlows: { userPassword: true, userSrp: true },
    accessTokenValidity: Duration.hours(12),
    disableOAuth: true,
  });
  const issuer = pool.userPoolProviderUrl;
  const clientId = portal.userPoolClientId;
  const logoutUrl = `${domain.baseUrl()}/logout?client_id=${clientId}&logout_uri=${portalUrl}`;
  return {
    issuer,
    audience: [clientId, command.userPoolClientId],
    tenantClaim: "cognito:groups",
    portal: { issuer, clientId, scope: "openid", token: "ACCESS", audience: null, logoutUrl },
    users: { pool, commandClientId: command.userPoolClientId },
  };
}
