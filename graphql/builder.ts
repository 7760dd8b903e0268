import SchemaBuilder from "@pothos/core";
import { valueFromASTUntyped } from "graphql";
import type { Service } from "../functions/service/service.ts";

export interface Context {
  /** Bound to the caller's tenant. */
  service: Service;
  /** The scheme and host that the caller used, for addresses on this server. */
  origin?: string;
}

export const builder = new SchemaBuilder<{
  Context: Context;
  DefaultFieldNullability: false;
  Scalars: {
    ID: { Input: string; Output: string };
    JSON: { Input: unknown; Output: unknown };
    DateTime: { Input: string; Output: string };
  };
}>({ defaultFieldNullability: false });

export type Types = typeof builder.$inferSchemaTypes;

builder.queryType({ description: "Reads the caller's own scenarios, datasets, runs and studies." });
builder.mutationType({ description: "Each mutation answers at once with the object that it made or changed." });

/** For a scalar that passes through GraphQL as it is, and is checked afterwards. */
export const UNCHANGED = {
  serialize: (value: unknown) => value,
  parseValue: (value: unknown) => value,
  parseLiteral: valueFromASTUntyped,
};

builder.scalarType("JSON", { description: "Any JSON value.", ...UNCHANGED });
builder.scalarType("DateTime", { description: "An instant in UTC, as ISO 8601 text.", serialize: (value) => value });
