import type { IncomingMessage, ServerResponse } from "node:http";
import { sendError } from "./respond.ts";

export const isLoopback = (name: string): boolean => /^(localhost|127(\.\d{1,3}){3}|::1|\[::1\])$/i.test(name);

function parsed(url: string): URL | null {
  return URL.canParse(url) ? new URL(url) : null;
}

export interface Guard {
  /** Other sites whose pages may call this server. */
  origins: string[];
  /** With no tokens, a page whose own name has been pointed at this machine must not be served. */
  isLoopbackOnly: boolean;
}

function whyRefused({ headers, method, url = "" }: IncomingMessage, guard: Guard): string | undefined {
  const own = parsed(`http://${headers.host ?? ""}`);
  if (!own) return "Send a valid Host header.";
  if (guard.isLoopbackOnly && !isLoopback(own.hostname)) {
    return "This server checks no tokens, so it answers only to localhost and 127.0.0.1.";
  }
  if (headers.origin !== undefined) {
    const isAllowed = guard.origins.includes(headers.origin) || parsed(headers.origin)?.host === headers.host;
    return isAllowed ? undefined : "Pages from this origin may not call this server. Add it to the allowed origins.";
  }
  // An image or script tag sends no Origin. A link from another site may open a page, but not run a query.
  const isForeign = headers["sec-fetch-site"] === "cross-site" || headers["sec-fetch-site"] === "same-site";
  const opensPage = method === "GET" && headers["sec-fetch-mode"] === "navigate" && !url.startsWith("/graphql?");
  return isForeign && !opensPage ? "Pages from other sites may not call this server." : undefined;
}

/** Answers preflights and refuses other sites' pages. True if the request may go on. */
export function guardRequest(request: IncomingMessage, response: ServerResponse, guard: Guard): boolean {
  response.setHeader("x-content-type-options", "nosniff");
  response.setHeader("x-frame-options", "DENY");
  response.setHeader("vary", "Origin");
  const refusal = whyRefused(request, guard);
  if (refusal) {
    sendError(response, 403, "FORBIDDEN", refusal);
    return false;
  }
  const { origin } = request.headers;
  if (origin !== undefined && guard.origins.includes(origin)) response.setHeader("access-control-allow-origin", origin);
  if (request.method !== "OPTIONS") return true;
  response.writeHead(204, {
    "access-control-allow-methods": "GET, POST",
    "access-control-allow-headers": "authorization, content-type",
    "access-control-max-age": "600",
  });
  response.end();
  return false;
}
