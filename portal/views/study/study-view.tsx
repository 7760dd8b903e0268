import type { SolveVariable } from "../../../src-core/study/study-input.ts";
import { inPlainWords } from "../../form/wording.ts";
import { betaBeside, count, estimate, exact, exactPercent, percent } from "../../format.ts";
import { KeyFigures, type Optional, Section } from "../../ui/layout.tsx";
import { useOnPaper } from "../../ui/paper.ts";
import { type Column, Table } from "../../ui/table.tsx";
import { VerdictCard, Warnings } from "../../ui/tone.tsx";
import { boundsText, describeAt, rangesText, solvedText, UNKNOWNS, varyingAxes } from "./axes.ts";
import { axisColumns, betaColumns, recordColumn, solvedColumn, standingColumn } from "./columns.tsx";
import { gatherWarnings } from "./gather-warnings.ts";
import { InventoryView, RejectedRows } from "./inventory-view.tsx";
import { hasCharts, StudyCharts } from "./study-charts.tsx";
import { type StudyData, type StudyPoint, type StudyViewProps, targetOf } from "./study-data.ts";
import { leadPoint, studyVerdict } from "./study-verdict.ts";

const MOST_ON_PAPER = 300;

function SolvedFigures({ study, variable }: { study: StudyData; variable: SolveVariable }) {
  const point = leadPoint(study);
  const { solved, solvedRecord, outcome, targetBeta } = point;
  const { precision, policy } = study.input.scenario;
  const { overweightShare = null, freightShare = null } = point.resultAtSolved?.traffic ?? {};
  const limitT = point.at.limitT ?? policy?.limit.grossT;
  const hasInterval = solved && outcome === "SOME_SAFE";
  return (
    <KeyFigures
      figures={[
        {
          label: `Highest safe ${UNKNOWNS[variable].noun}`,
          value: solvedText(point, variable),
          note: hasInterval
            ? `${exactPercent(precision.confidence)} interval: ${boundsText(solved, variable)}`
            : undefined,
        },
        hasInterval &&
          solvedRecord && {
            label: "Allowing for the record",
            value: boundsText(solvedRecord, variable),
            note: "The traffic seen is only a sample",
          },
        overweightShare !== null && {
          label: "Trucks above the limit",
          value: percent(overweightShare),
          note: `${percent(freightShare)} of the freight is still carried`,
        },
        point.beta && {
          label: variable === "LIMIT_T" && limitT ? `β with a limit of ${exact(limitT)} t` : "β as the scenario stands",
          value: estimate(point.beta, betaBeside(targetBeta)),
          note: `Target: ${exact(targetBeta)}`,
        },
      ]}
    />
  );
}

function resultColumns({ points, input: { solve } }: StudyData) {
  const share = (heading: string, key: "overweightShare" | "freightShare") =>
    points.some((point) => point[key] !== null) && {
      heading,
      cell: (point: StudyPoint) => percent(point[key]),
      sortBy: (point: StudyPoint) => point[key],
    };
  if (!solve) {
    const costs = [share("Trucks overweight", "overweightShare"), share("Freight carried", "freightShare")];
    return [standingColumn(points), ...betaColumns(points, { withInterval: true }), ...costs];
  }
  const columns: Optional<Column<StudyPoint>>[] = [
    solvedColumn(solve.for),
    { heading: "Interval", cell: ({ solved }) => boundsText(solved, solve.for) },
    recordColumn(points, solve.for),
    { heading: "Safe ranges", cell: (point) => rangesText(point, solve.for) },
  ];
  return columns;
}

function warningsOf(study: StudyData): string[] {
  const axes = varyingAxes(study.points);
  // Of warnings that are alike, the one shown is that of the verdict's point.
  const lead = study.input.solve && leadPoint(study);
  const rows = lead ? [lead, ...study.points.filter((point) => point !== lead)] : study.points;
  return [
    ...study.warnings.map(inPlainWords),
    ...gatherWarnings(rows, ({ at }) => `With ${describeAt(at, axes)}`, "case"),
  ];
}

function PointsView({ study, unfinished, partlyLoaded, linkTo }: StudyViewProps) {
  const { points, input } = study;
  const shown = useOnPaper() ? points.slice(0, MOST_ON_PAPER) : points;
  return (
    <>
      {!unfinished && !partlyLoaded && (
        <VerdictCard verdict={studyVerdict(study)}>
          {input.solve && <SolvedFigures study={study} variable={input.solve.for} />}
        </VerdictCard>
      )}
      <Warnings warnings={warningsOf(study)} />
      {hasCharts(study) && (
        <section class="card" aria-label="Charts">
          <StudyCharts study={study} />
        </section>
      )}
      <Section
        title="Every case"
        lead={`${targetOf(input) === null ? "" : `The target is β = ${exact(targetOf(input))}. `}A dash marks a value that does not apply or cannot be given.`}
      >
        {partlyLoaded}
        <Table<StudyPoint>
          label="Cases"
          rows={shown}
          columns={[
            ...axisColumns(varyingAxes(points)),
            ...resultColumns(study),
            linkTo && { heading: "Result", cell: (point) => <a href={linkTo(point)}>Open</a> },
          ]}
        />
        {shown.length < points.length && (
          <p class="lead">
            These are the first {MOST_ON_PAPER} of {count(points.length)}. The study's CSV file has them all.
          </p>
        )}
      </Section>
    </>
  );
}

export function StudyView(props: StudyViewProps) {
  const { network, points, rejectedRows } = props.study;
  return (
    <>
      {network
        ? network.cases.length > 0 && <InventoryView {...props} network={network} />
        : points.length > 0 && <PointsView {...props} />}
      <RejectedRows rows={rejectedRows} />
    </>
  );
}
