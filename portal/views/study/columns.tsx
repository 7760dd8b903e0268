import type { SolveVariable } from "../../../src-core/study/study-input.ts";
import type { At, BridgeSummary, Solved } from "../../../src-core/study/study-result.ts";
import { betaBeside, bounds, estimate, exact, life, MISSING } from "../../format.ts";
import type { Optional } from "../../ui/layout.tsx";
import type { Column } from "../../ui/table.tsx";
import { STANDINGS, StandingBadge, standingOfRow } from "../standing.tsx";
import { AXES, type Axis, boundsText, solvedText, UNKNOWNS } from "./axes.ts";

type Assessed = Pick<
  BridgeSummary,
  "beta" | "betaRecord" | "betaNow" | "lifeYears" | "targetBeta" | "meetsTarget" | "error"
>;

export const axisColumns = (axes: Axis[]): Column<{ at: At }>[] =>
  axes.map((axis) => ({
    heading: AXES[axis].heading,
    words: true,
    cell: ({ at }) => AXES[axis].cell(at[axis] as never),
    sortBy: ({ at }) => at[axis],
  }));

/** A β that cannot be given sorts as the highest when the target is met, as it is with no damage or no failure. */
const betaKey = ({ beta, meetsTarget }: Assessed) =>
  beta?.value ?? beta?.lower ?? beta?.upper ?? (meetsTarget ? Infinity : null);

export function betaColumns(
  rows: Assessed[],
  { withInterval }: { withInterval: boolean },
): Optional<Column<Assessed>>[] {
  return [
    rows.some(({ betaNow }) => typeof betaNow?.value === "number") && {
      heading: "β now",
      cell: ({ betaNow, targetBeta }) => estimate(betaNow, betaBeside(targetBeta)),
      sortBy: ({ betaNow }) => betaNow?.value,
    },
    {
      heading: rows.some(({ lifeYears }) => lifeYears) ? "β at the end" : "β",
      cell: ({ beta, targetBeta }) => estimate(beta, betaBeside(targetBeta)),
      sortBy: betaKey,
    },
    rows.some(({ targetBeta }) => targetBeta !== null && targetBeta !== rows[0].targetBeta) && {
      heading: "Target",
      cell: ({ targetBeta }) => exact(targetBeta),
    },
    // The wider interval, since the verdict rests on it.
    withInterval && {
      heading: rows.some(({ betaRecord }) => betaRecord) ? "Interval, with the record" : "Interval",
      cell: ({ beta, betaRecord, targetBeta }) => (beta ? bounds(betaRecord ?? beta, betaBeside(targetBeta)) : MISSING),
    },
    rows.some(({ lifeYears }) => typeof lifeYears?.value === "number") && {
      heading: "Life left (years)",
      cell: ({ lifeYears }) => estimate(lifeYears, life),
      sortBy: ({ lifeYears }) => lifeYears?.value ?? lifeYears?.lower,
    },
  ];
}

export function standingColumn(rows: Assessed[]): Optional<Column<Assessed>> {
  return (
    rows.some(({ targetBeta, error }) => targetBeta !== null || error !== null) && {
      heading: "Verdict",
      words: true,
      cell: (row) => row.error ?? <StandingBadge standing={standingOfRow(row)} />,
      sortBy: (row) => STANDINGS[standingOfRow(row)].risk,
    }
  );
}

export const solvedColumn = (variable: SolveVariable): Column<Solved> => ({
  heading: `Highest safe ${UNKNOWNS[variable].noun}`,
  cell: (row) => <strong>{solvedText(row, variable)}</strong>,
  sortBy: ({ solved, outcome }) => (outcome === "NONE_SAFE" ? -1 : solved?.value),
});

type Recorded = Pick<BridgeSummary, "solvedRecord">;

export const recordColumn = (rows: Recorded[], variable: SolveVariable): Optional<Column<Recorded>> =>
  rows.some(({ solvedRecord }) => solvedRecord) && {
    heading: "Allowing for the record",
    cell: ({ solvedRecord }) => boundsText(solvedRecord, variable),
  };
