import { EnvelopArmorPlugin } from "@escape.tech/graphql-armor";
import { GraphQLError, type ValidationContext } from "graphql";
import type { Plugin } from "graphql-yoga";

export const QUERY_LIMITS = { depth: 12, aliases: 20, directives: 50, tokens: 3000, readBytes: 64_000_000 };

const TOO_LARGE = "REQUEST_ENTITY_TOO_LARGE";

/** As a validation error, so that the answer is a 4xx and not a 500. */
const reported = {
  propagateOnRejection: false,
  onReject: [(context: ValidationContext | null, error: GraphQLError) => context?.reportError(error)],
};

/** Yoga enforces the size of a body, but its refusal gives neither the limit nor the size. */
const useStatedSize = (requestBytes: number): Plugin => ({
  onResultProcess({ request, result, setResult }) {
    const error = "errors" in result ? result.errors?.[0] : undefined;
    if (error?.extensions?.code !== TOO_LARGE) return;
    const size = request.headers.get("content-length") ?? `more than ${requestBytes}`;
    const message = `The request has ${size} bytes, over the limit of ${requestBytes}.`;
    setResult({ errors: [new GraphQLError(message, { extensions: error.extensions })] });
  },
});

/** No type leads back to a list, so these and the page limit bound the work of a query, and Armor's cost rule is off. */
export const useQueryLimits = (requestBytes: number): Plugin[] => [
  useStatedSize(requestBytes),
  EnvelopArmorPlugin({
    maxDepth: { n: QUERY_LIMITS.depth, flattenFragments: true, ...reported },
    maxAliases: { n: QUERY_LIMITS.aliases, ...reported },
    maxDirectives: { n: QUERY_LIMITS.directives, ...reported },
    maxTokens: { n: QUERY_LIMITS.tokens },
    costLimit: { enabled: false },
    blockFieldSuggestion: { enabled: false },
  }),
];
