import { GraphQLError } from "graphql";
import type { Plugin } from "graphql-yoga";
import { badVariables, restateLiterals } from "../bad-input.ts";

/** 400 for a client that accepts application/graphql-response+json, and 200 for one that does not. */
const asRequestError = ({ message, nodes, extensions }: GraphQLError) =>
  new GraphQLError(message, { nodes, extensions: { ...extensions, http: { spec: true, status: 400 } } });

export const useBadInput = (): Plugin => ({
  onValidate:
    ({ params }) =>
    ({ valid, result, setResult }) => {
      if (!valid)
        setResult(restateLiterals(params.schema, params.documentAST, result as GraphQLError[]).map(asRequestError));
    },
  onExecute({ args, setResultAndStopExecution }) {
    const refused = badVariables(args.schema, args);
    if (refused.length > 0) setResultAndStopExecution({ errors: refused.map(asRequestError) });
  },
});
