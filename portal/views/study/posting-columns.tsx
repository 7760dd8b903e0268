import type { SolveVariable } from "../../../src-core/study/study-input.ts";
import type { BridgeSummary } from "../../../src-core/study/study-result.ts";
import { inPlainWords, optionLabel } from "../../form/wording.ts";
import { beta, change, count, MISSING, percent, quantity } from "../../format.ts";
import type { Optional } from "../../ui/layout.tsx";
import { present } from "../../ui/layout.tsx";
import type { Column } from "../../ui/table.tsx";
import { converted, headed } from "../../units.ts";
import { betaColumns, recommendedColumn, verdictColumn } from "./columns.tsx";

export function spansText(spansM: number[]): string {
  const span = converted(quantity, "m");
  if (spansM.length > 1 && spansM.every((each) => each === spansM[0])) return `${spansM.length} × ${span(spansM[0])}`;
  return spansM.length > 3 ? `${spansM.length}, up to ${span(Math.max(...spansM))}` : spansM.map(span).join(" + ");
}

export const placeOf = ({ name, route, crossing }: BridgeSummary) => name ?? present([route, crossing]).join(" over ");

export const ratingText = ({ rating }: BridgeSummary) =>
  rating ? `${rating.isCapped ? "≥\u00a0" : ""}${beta(rating.factor)}` : MISSING;

/** `all` decides which columns there are, so that they stay as the list is filtered. */
export function postingColumns(
  all: BridgeSummary[],
  variable: SolveVariable | undefined,
  linkTo?: (bridge: BridgeSummary) => string,
  legalT?: number,
): Optional<Column<BridgeSummary>>[] {
  const verdict = verdictColumn();
  return [
    {
      heading: "Bridge",
      words: true,
      cell: (bridge) => (
        <>
          {linkTo ? <a href={linkTo(bridge)}>{bridge.id}</a> : bridge.id} <small class="under">{placeOf(bridge)}</small>
        </>
      ),
      sortBy: ({ id }) => id,
    },
    {
      ...verdict,
      cell: (bridge) => (
        <>
          {verdict.cell(bridge)}
          {bridge.posting && (
            <small class="under action" title={inPlainWords(bridge.posting.reason)}>
              {optionLabel(bridge.posting.group)}
            </small>
          )}
        </>
      ),
    },
    ...betaColumns(all),
    variable && recommendedColumn(variable, legalT),
    all.some(({ recommended }) => typeof recommended?.betaGain === "number") && {
      heading: "Gain in β, and cost",
      cell: ({ recommended }) =>
        recommended?.advice === "LIMIT" ? (
          <>
            {beta(recommended.betaGain)}
            <small class="under wraps">{percent(recommended.freightShare)} of freight</small>
            <small class="under">{change(recommended.tripsShare)} trips</small>
          </>
        ) : (
          MISSING
        ),
      sortBy: ({ recommended }) => recommended?.betaGain,
    },
    all.some(({ rating, presentPosting }) => rating ?? presentPosting) && {
      heading: "Rating factor",
      cell: (bridge) => (
        <>
          {ratingText(bridge)}
          {bridge.presentPosting && <small class="under">{optionLabel(bridge.presentPosting).toLowerCase()}</small>}
        </>
      ),
      sortBy: ({ rating }) => rating?.factor,
    },
    {
      heading: headed("Spans", "m"),
      cell: ({ spansM, yearBuilt }) => (
        <>
          <span class="wraps">{spansText(spansM)}</span>{" "}
          {yearBuilt !== null && <small class="under">built {yearBuilt}</small>}
        </>
      ),
      sortBy: ({ spansM }) => Math.max(...spansM),
    },
    all.some(({ givenAdtt }) => givenAdtt !== null) && {
      heading: "Trucks a day",
      cell: ({ givenAdtt }) => count(givenAdtt),
      sortBy: ({ givenAdtt }) => givenAdtt,
    },
  ];
}
