import type { Assumption } from "../../../src-core/screen/assumptions.ts";
import type { ScreenSummary } from "../../../src-core/screen/screen-summary.ts";
import { inPlainWords } from "../../form/wording.ts";
import { count, plural } from "../../format.ts";
import { FoldedSection, KeyFigures } from "../../ui/layout.tsx";
import { Table } from "../../ui/table.tsx";
import { measure } from "../../units.ts";

export function ScreenGroups({ screen: { groups } }: { screen: ScreenSummary }) {
  return (
    <KeyFigures
      figures={groups.map(({ label, bridges, postedNow, deckAreaM2 }) => ({
        label,
        value: count(bridges),
        note:
          bridges > 0
            ? `${count(postedNow)} posted now${deckAreaM2 > 0 ? `; ${measure(deckAreaM2, "m²", count)} of deck` : ""}`
            : undefined,
      }))}
    />
  );
}

export const rowsAccounted = ({ rows, assessed, excluded, rejected }: ScreenSummary) =>
  `Of ${plural(rows, "row")}, ${count(assessed)} ${assessed === 1 ? "was" : "were"} assessed, ${count(excluded)} excluded and ${count(rejected)} rejected.`;

export function AssumptionTable({ assumptions }: { assumptions: Assumption[] }) {
  return (
    <Table<Assumption>
      label="Assumptions of the basis"
      rows={assumptions}
      whole
      columns={[
        { heading: "Assumption", words: true, cell: ({ label }) => label },
        {
          heading: "Value",
          words: true,
          cell: ({ value, isChanged }) => (isChanged ? <strong>{inPlainWords(value)}</strong> : inPlainWords(value)),
        },
        {
          heading: "Source",
          words: true,
          cell: ({ source, isChanged }) => (isChanged ? "Changed for this screen" : inPlainWords(source)),
        },
      ]}
    />
  );
}

export function ScreenBasis({ screen: { basis, assumptions } }: { screen: ScreenSummary }) {
  return (
    <FoldedSection title={`The basis: ${basis === "US" ? "US" : "Europe"}`}>
      <AssumptionTable assumptions={assumptions} />
    </FoldedSection>
  );
}
