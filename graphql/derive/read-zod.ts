import * as z from "zod";

export type Side = "input" | "output";

/** A zod schema without its wrappers. */
export interface Unwrapped {
  core: z.ZodType;
  /** May be left out of an input, or be null in an output. */
  isOptional: boolean;
  defaultValue?: unknown;
  description?: string;
}

/** `.describe()` and `.refine()` copy a schema without its id, so the named one is found among its ancestors. */
export function namedAncestor(schema: z.ZodType): { id: string; description?: string; isChoice: boolean } | undefined {
  for (let each: z.core.$ZodType | undefined = schema; each; each = each._zod.parent) {
    const meta = z.globalRegistry.get(each);
    if (meta?.id) return { id: meta.id, description: meta.description, isChoice: meta.maxProperties === 1 };
  }
  return undefined;
}

function inside(schema: z.ZodType, side: Side): z.core.$ZodType | undefined {
  if (schema instanceof z.ZodPipe) return side === "input" ? schema.in : schema.out;
  if (schema instanceof z.ZodLazy) return schema.unwrap();
  return (schema.def as { innerType?: z.ZodType }).innerType;
}

export function unwrap(schema: z.ZodType, side: Side): Unwrapped {
  const wrapped = inside(schema, side) as z.ZodType | undefined;
  if (!wrapped) return { core: schema, isOptional: false, description: schema.description };
  const inner = unwrap(wrapped, side);
  const { type } = schema.def;
  const isFilledIn = type === "default" || type === "prefault";
  return {
    ...inner,
    isOptional: isFilledIn ? side === "input" : inner.isOptional || type === "optional" || type === "nullable",
    defaultValue: schema instanceof z.ZodDefault ? schema.def.defaultValue : inner.defaultValue,
    description: schema.description ?? inner.description,
  };
}

/** The built-in scalar for a schema, or JSON for what GraphQL cannot spell out. */
export function scalarOf(core: z.ZodType): "Int" | "Float" | "String" | "Boolean" | "JSON" {
  if (core instanceof z.ZodNumber) return core.format?.includes("int") ? "Int" : "Float";
  if (core.def.type === "string") return "String";
  return core.def.type === "boolean" ? "Boolean" : "JSON";
}
