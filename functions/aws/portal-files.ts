import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { extname, join } from "node:path";
import type { APIGatewayProxyEventV2 } from "aws-lambda";
import { type GatewayResult, gatewayResult } from "./gateway.ts";

/** What the portal needs for the authorization code flow with PKCE. None of it is secret. */
export interface PortalSignIn {
  issuer: string;
  clientId: string;
  scope: string;
  token: "ACCESS" | "ID";
  audience: string | null;
  logoutUrl: string | null;
}

const CONTENT_TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".json": "application/json",
  ".svg": "image/svg+xml",
};

const SAFETY_HEADERS = {
  // Any https host may be called because an issuer's token endpoint is known only from its discovery document.
  "content-security-policy":
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; connect-src 'self' https:; " +
    "base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  "strict-transport-security": "max-age=31536000",
  "x-content-type-options": "nosniff",
  "referrer-policy": "no-referrer",
};

/** Serves the built portal from memory, so that no request's path ever reaches the file system. */
export function createPortalHandler({ folder, signIn }: { folder: string; signIn: PortalSignIn }) {
  const files = new Map<string, Buffer>(
    readdirSync(folder).map((name) => [`/${name}`, readFileSync(join(folder, name))]),
  );
  files.set("/config.json", Buffer.from(JSON.stringify({ signIn })));

  return async (event: APIGatewayProxyEventV2): Promise<GatewayResult> => {
    const path = event.rawPath === "/" ? "/index.html" : event.rawPath;
    const body = files.get(path);
    if (!body)
      return { statusCode: 404, headers: { ...SAFETY_HEADERS, "content-type": "text/plain" }, body: "Not found" };
    const etag = `W/"${createHash("sha256").update(body).digest("hex").slice(0, 32)}"`;
    const type = CONTENT_TYPES[extname(path)] ?? "application/octet-stream";
    const headers = { ...SAFETY_HEADERS, etag, "cache-control": "no-cache", "content-type": type };
    if (event.headers["if-none-match"] === etag) return { statusCode: 304, headers, body: "" };
    return gatewayResult(event, { statusCode: 200, headers, body });
  };
}
