export { Betaspan, type BetaspanProps } from "./betaspan.ts";
export type { OidcSettings } from "./betaspan-settings.ts";
