import { type ExecutionResult, execute, parse } from "graphql";
import type { Service } from "../functions/service/service.ts";
import { badVariables } from "./bad-input.ts";
import { publicError } from "./errors.ts";
import { schema } from "./schema.ts";

/** Runs one of this program's own queries with no HTTP, so with no validation of the query and no masking of errors. */
export async function executeInProcess(
  service: Service,
  query: string,
  variableValues: Record<string, unknown> = {},
): Promise<ExecutionResult> {
  const operation = { document: parse(query), variableValues };
  const refused = badVariables(schema, operation);
  if (refused.length > 0) return { errors: refused };
  const result = await execute({ schema, ...operation, contextValue: { service } });
  return result.errors ? { ...result, errors: result.errors.map((error) => publicError(error) ?? error) } : result;
}
