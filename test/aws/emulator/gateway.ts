import { generateKeyPairSync, sign } from "node:crypto";
import { JwtVerifier } from "aws-jwt-verify";
import { type HttpAnswer, type HttpRequest, jsonAnswer } from "./http.ts";
import type { Lambda } from "./lambda.ts";
import type { Json, Template } from "./template.ts";

const encode = (value: unknown) => Buffer.from(JSON.stringify(value)).toString("base64url");

/** The gateway passes every claim as text, and a list as `[a b]`. */
const flatten = (claims: Json) =>
  Object.fromEntries(
    Object.entries(claims).map(([name, value]) => [
      name,
      Array.isArray(value) ? `[${value.join(" ")}]` : String(value),
    ]),
  );

/** An issuer with a key made on the spot, and a check of its tokens by the synthesized authorizer's settings. */
function createAuthorizer(template: Template) {
  const { Issuer, Audience } = template.all("ApiGatewayV2::Authorizer")[0].properties.JwtConfiguration;
  const { privateKey, publicKey } = generateKeyPairSync("rsa", { modulusLength: 2048 });
  const verifier = JwtVerifier.create({ issuer: Issuer, audience: null });
  verifier.cacheJwks({ keys: [{ ...publicKey.export({ format: "jwk" }), kid: "key", use: "sig" } as never] });
  return {
    token(claims: Json): string {
      const standard = { iss: Issuer, client_id: Audience[0], sub: "user", exp: Math.floor(Date.now() / 1000) + 3600 };
      const text = `${encode({ alg: "RS256", kid: "key" })}.${encode({ ...standard, ...claims })}`;
      return `${text}.${sign("sha256", Buffer.from(text), privateKey).toString("base64url")}`;
    },
    claimsOf(authorization = ""): Json | undefined {
      try {
        const claims = verifier.verifySync(authorization.replace(/^Bearer /, ""));
        return Audience.includes(claims.aud ?? claims.client_id) ? flatten(claims) : undefined;
      } catch {
        return undefined;
      }
    },
  };
}

/** A request as API Gateway hands it to a function, in payload format 2.0. */
export function gatewayEvent({ method, url, headers, body }: HttpRequest, claims?: Json): Json {
  const isBase64Encoded = body.length > 0 && !/json|text/.test(headers["content-type"] ?? "");
  return {
    version: "2.0",
    rawPath: url.pathname,
    rawQueryString: url.search.slice(1),
    headers,
    requestContext: {
      requestId: "request",
      domainName: url.host,
      http: { method, path: url.pathname },
      authorizer: claims && { jwt: { claims, scopes: null } },
    },
    body: body.length > 0 ? body.toString(isBase64Encoded ? "base64" : "utf8") : undefined,
    isBase64Encoded,
  };
}

/** Routes requests by the synthesized routes, authorizer and integrations. */
export function createGateway(template: Template, lambda: Lambda) {
  const { token, claimsOf } = createAuthorizer(template);
  const routes = new Map(
    template.all("ApiGatewayV2::Route").map(({ properties }) => [properties.RouteKey, properties]),
  );
  const integrations = template.all("ApiGatewayV2::Integration");

  async function answer(request: HttpRequest): Promise<HttpAnswer> {
    const route = routes.get(`${request.method} ${request.url.pathname}`) ?? routes.get(`${request.method} /{file+}`);
    if (!route) return jsonAnswer(404, { message: "Not Found" });
    const isGuarded = route.AuthorizationType === "JWT";
    const claims = isGuarded ? claimsOf(request.headers.authorization) : undefined;
    if (isGuarded && !claims) return jsonAnswer(401, { message: "Unauthorized" });
    const integration = integrations.find(({ ref }) => route.Target === `integrations/${ref}`);
    const name = lambda.nameOf(integration?.properties.IntegrationUri);
    return lambda.invoke(name, gatewayEvent(request, claims)).then(
      ({ statusCode, headers, body = "", isBase64Encoded }) => ({
        status: statusCode,
        headers,
        body: Buffer.from(body, isBase64Encoded ? "base64" : "utf8"),
      }),
      () => jsonAnswer(500, { message: "Internal Server Error" }),
    );
  }

  return { token, answer };
}
