import { InputListRef, type InputObjectRef, ListRef, type ObjectRef } from "@pothos/core";
import * as z from "zod";
import { builder, type Types, UNCHANGED } from "../builder.ts";
import { namedAncestor, type Side, scalarOf, unwrap } from "./read-zod.ts";

// GraphQL types follow from the zod schemas, so a field that is added to the engine appears in the API by itself.
// Pothos cannot check types that are known only at run time, hence the casts to never.

const made = new Map<string, { ref: unknown; members: string }>();

/** Makes a named type once. Two different schemas with one name are a mistake. */
function once(name: string, members: string[], make: () => unknown): unknown {
  const known = made.get(name) ?? { ref: make(), members: members.join(", ") };
  if (known.members !== members.join(", ")) throw new Error(`two different schemas are named ${name}`);
  made.set(name, known);
  return known.ref;
}

const mapFields = (object: z.ZodObject, field: (schema: z.ZodType, name: string) => never) =>
  Object.fromEntries(Object.entries(object.shape).map(([name, schema]) => [name, field(schema, name)]));

function listOf(core: z.ZodArray, side: Side) {
  const item = unwrap(core.element as z.ZodType, side);
  const type = typeOf(item.core, side);
  return side === "input" ? new InputListRef(type, !item.isOptional) : new ListRef(type, item.isOptional);
}

function inputObject(name: string, core: z.ZodObject) {
  const named = namedAncestor(core);
  return builder.inputType(name, {
    description: named?.description,
    isOneOf: named?.isChoice,
    extensions: { zod: core },
    fields: (t) =>
      mapFields(core, (schema) => {
        const field = unwrap(schema, "input");
        const { description, defaultValue } = field;
        const type = typeOf(field.core, "input");
        return t.field({ type, required: !field.isOptional, description, defaultValue } as never) as never;
      }),
  });
}

function outputObject(name: string, core: z.ZodObject) {
  return builder.objectRef<Record<string, unknown>>(name).implement({
    description: namedAncestor(core)?.description,
    fields: (t) =>
      mapFields(core, (schema, key) => {
        const field = unwrap(schema, "output");
        const type = typeOf(field.core, "output");
        const resolve = (parent: Record<string, unknown>) => parent[key];
        return t.field({ type, nullable: field.isOptional, description: field.description, resolve } as never) as never;
      }),
  });
}

function typeOf(core: z.ZodType, side: Side): never {
  if (core instanceof z.ZodArray) return listOf(core, side) as never;
  const named = namedAncestor(core);
  if (core instanceof z.ZodObject || core instanceof z.ZodEnum) {
    if (!named) throw new Error(`name the type of ${core.description ?? "a schema"} with shape() or enumeration()`);
    if (core instanceof z.ZodEnum) {
      const values = core.options.map(String);
      return once(named.id, values, () =>
        builder.enumType(named.id, { values, description: named.description }),
      ) as never;
    }
    const name = side === "input" ? `${named.id}Input` : named.id;
    return once(name, Object.keys(core.shape), () =>
      (side === "input" ? inputObject : outputObject)(name, core),
    ) as never;
  }
  if (!named || scalarOf(core) !== "JSON") return scalarOf(core) as never;
  const options = { description: named.description, ...UNCHANGED };
  return once(named.id, [], () => builder.scalarType(named.id as "JSON", options)) as never;
}

/** The input type `<id>Input`. Its values are still unchecked: give them to `parseInput`. */
export const inputOf = (schema: z.ZodType): InputObjectRef<Types, object> =>
  typeOf(unwrap(schema, "input").core, "input");

/** The object type `<id>`. */
export const outputOf = <Schema extends z.ZodType>(schema: Schema): ObjectRef<Types, NonNullable<z.output<Schema>>> =>
  typeOf(unwrap(schema, "output").core, "output");
