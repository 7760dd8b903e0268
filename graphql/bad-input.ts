import {
  type ASTNode,
  coerceInputValue,
  type DocumentNode,
  GraphQLError,
  type GraphQLInputType,
  type GraphQLSchema,
  getNamedType,
  getOperationAST,
  isInputType,
  isListType,
  isNonNullType,
  TypeInfo,
  typeFromAST,
  valueFromASTUntyped,
  visit,
  visitWithTypeInfo,
} from "graphql";
import type { z } from "zod";
import { InputError, type Problem } from "../src-core/input-error.ts";
import { parseInput } from "../src-core/scenario/parse-input.ts";
import { badInput } from "./errors.ts";

// GraphQL refuses a misspelt key or a wrong type before any resolver sees it, with no code and no path. These give such
// input the same error that a resolver would.

const MOST_PROBLEMS = 20;
const LONGEST_MESSAGE = 300;

/** In the words of the zod schema that the type came from, if that refuses the value too. */
function inOurWords(value: unknown, type: GraphQLInputType): Problem[] | undefined {
  const zod = getNamedType(type).extensions.zod as z.ZodType | undefined;
  if (!zod || value === null || value === undefined) return undefined;
  try {
    parseInput(zod, value);
  } catch (error) {
    if (error instanceof InputError) return error.problems;
  }
  return undefined;
}

function problemsWith(name: string, value: unknown, type: GraphQLInputType): Problem[] {
  // Paths start at the root of an input object, as they do in a file; any other value goes by its name.
  const isRoot = getNamedType(type).extensions.zod && !isListType(isNonNullType(type) ? type.ofType : type);
  const problems: Problem[] = [];
  const enough = new Error();
  try {
    coerceInputValue(value, type, (path, _value, { message }) => {
      problems.push({
        path: isRoot && path.length > 0 ? path : [name, ...path],
        message: message.slice(0, LONGEST_MESSAGE),
      });
      if (problems.length === MOST_PROBLEMS) throw enough;
    });
  } catch (error) {
    if (error !== enough) return [{ path: [name], message: "nests too deep to be read" }];
  }
  return (problems.length > 0 && isRoot && inOurWords(value, type)) || problems;
}

function refusal(problems: Problem[], node: ASTNode): GraphQLError[] {
  if (problems.length === 0) return [];
  const error = new InputError(problems);
  return [new GraphQLError(error.message, { nodes: node, extensions: badInput(error) })];
}

export interface Operation {
  document: DocumentNode;
  variableValues?: Record<string, unknown> | null;
  operationName?: string | null;
}

/** An error for each variable that does not fit its type. */
export function badVariables(schema: GraphQLSchema, { document, variableValues, operationName }: Operation) {
  return (getOperationAST(document, operationName)?.variableDefinitions ?? []).flatMap((definition) => {
    const name = definition.variable.name.value;
    const type = typeFromAST(schema, definition.type);
    const value = variableValues && Object.hasOwn(variableValues, name) ? variableValues[name] : undefined;
    if (!isInputType(type) || (value === undefined && definition.defaultValue)) return [];
    return refusal(problemsWith(name, value, type), definition);
  });
}

/** The validation errors, with those that lie in an argument's literal value restated as bad input. */
export function restateLiterals(schema: GraphQLSchema, document: DocumentNode, errors: readonly GraphQLError[]) {
  const typeInfo = new TypeInfo(schema);
  let restated = [...errors];
  const visitor = visitWithTypeInfo(typeInfo, {
    Argument({ name, value }) {
      const type = typeInfo.getInputType();
      const { start = 0, end = 0 } = value.loc ?? {};
      const isInside = ({ positions = [] }: GraphQLError) =>
        positions.length > 0 && positions.every((at) => at >= start && at < end);
      const inside = restated.filter(isInside);
      if (!type || inside.length === 0) return;
      let hasVariable = false;
      visit(value, { Variable: () => void (hasVariable = true) });
      const found = hasVariable ? [] : problemsWith(name.value, valueFromASTUntyped(value), type);
      const problems = found.length > 0 ? found : inside.map(({ message }) => ({ path: [name.value], message }));
      restated = [...restated.filter((error) => !isInside(error)), ...refusal(problems, value)];
    },
  });
  visit(document, visitor);
  return restated;
}
