import { createHash, randomBytes } from "node:crypto";
import { ServiceError } from "./service-error.ts";

/** Of the pieces, one after the other. */
export const sha256 = (...pieces: (string | Uint8Array)[]): string =>
  pieces.reduce((hash, piece) => hash.update(piece), createHash("sha256")).digest("hex");

/** A name for any text that is safe in a key. */
export const digest = (text: string): string => sha256(text).slice(0, 32);

const END_OF_TIME_MS = 2 ** 48 - 1;
let lastMs = 0;

/** 32 hex digits that sort newest first, since a store lists only in ascending order. */
export function newestFirst(): string {
  lastMs = Math.max(lastMs + 1, Date.now());
  return (END_OF_TIME_MS - lastMs).toString(16).padStart(12, "0") + randomBytes(10).toString("hex");
}

export const newId = (kind: string): string => `${kind}-${newestFirst()}`;

/** Whether text from a caller may be put in a key. */
export const isId = (text: string): boolean => /^[a-z0-9][a-z0-9-]{0,99}$/.test(text);

/** The tenant of the command, and of a server that checks no tokens. No claim maps to it. */
export const LOCAL_TENANT = "local";

/** The tenant that a verified token's claim names. A list, such as Cognito's groups, must hold exactly one name. */
export function tenantOfClaim(claim: string, value: unknown): string {
  const names = Array.isArray(value) ? value : [value];
  if (names.length === 1 && typeof names[0] === "string" && names[0] !== "") return digest(names[0]);
  throw new ServiceError("FORBIDDEN", `The token's claim "${claim}" must name exactly one agency.`);
}
