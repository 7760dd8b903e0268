import type { Section } from "./sections.ts";

const NAMED_DETAILS = 3;

/** One warning for all the details of which something holds, or none. */
export function aboutDetails(
  sections: Section[],
  holds: (detail: number) => boolean | null,
  message: string,
): string[] {
  const names = sections.filter((_, detail) => holds(detail)).map(({ detail }) => JSON.stringify(detail.name));
  if (names.length === 0) return [];
  const others = names.length - NAMED_DETAILS;
  return [`At ${names.slice(0, NAMED_DETAILS).join(", ")}${others > 0 ? ` and ${others} more` : ""}: ${message}.`];
}
