import { EnvelopArmorPlugin } from "@escape.tech/graphql-armor";
import type { GraphQLError, ValidationContext } from "graphql";
import type { Plugin } from "graphql-yoga";

export const QUERY_LIMITS = { depth: 12, aliases: 20, directives: 50, tokens: 3000 };

/** As a validation error, so that the answer is a 4xx and not a 500. */
const reported = {
  propagateOnRejection: false,
  onReject: [(context: ValidationContext | null, error: GraphQLError) => context?.reportError(error)],
};

/** No type leads back to a list, so these and the page limit bound the work of a query, and Armor's cost rule is off. */
export const useQueryLimits = (): Plugin =>
  EnvelopArmorPlugin({
    maxDepth: { n: QUERY_LIMITS.depth, flattenFragments: true, ...reported },
    maxAliases: { n: QUERY_LIMITS.aliases, ...reported },
    maxDirectives: { n: QUERY_LIMITS.directives, ...reported },
    maxTokens: { n: QUERY_LIMITS.tokens },
    costLimit: { enabled: false },
    blockFieldSuggestion: { enabled: false },
  });
