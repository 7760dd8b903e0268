import { useMemo } from "preact/hooks";
import type { At, Network, RejectedRow } from "../../../src-core/study/study-result.ts";
import { inPlainWords } from "../../form/wording.ts";
import { beta, capitalised, count, exact, MISSING, percent } from "../../format.ts";
import { KeyFigures, present, Section, Sentences } from "../../ui/layout.tsx";
import { Picker } from "../../ui/picker.tsx";
import { Table } from "../../ui/table.tsx";
import { VerdictCard, Warnings } from "../../ui/tone.tsx";
import { axesOf, describeAt, rangesText, solvedText, UNKNOWNS, varyingAxes } from "./axes.ts";
import { BridgeTable } from "./bridge-table.tsx";
import { axisColumns, recordColumn, solvedColumn } from "./columns.tsx";
import { gatherWarnings } from "./gather-warnings.ts";
import {
  firstTableCase,
  inventoryVerdict,
  isInCase,
  leadCase,
  leadSolution,
  type NetworkCase,
  type NetworkSolution,
  tableCases,
} from "./inventory-verdict.ts";
import { BetaSpread, ProtectedBridges } from "./network-charts.tsx";
import { type StudyViewProps, targetOf } from "./study-data.ts";

/** What a case's β is computed under. */
function limitWords({ study: { input } }: StudyViewProps, at: At): string {
  const { policy } = input.scenario;
  const limitT = at.limitT ?? policy?.limit.grossT;
  if (at.policy) return `“${at.policy}”`;
  if (typeof limitT === "number") return `a limit of ${exact(limitT)} t`;
  return policy ? "the scenario's limits" : "no limit";
}

function NetworkTables({ cases, solutions }: Network) {
  return (
    <>
      {solutions.length > 1 && (
        <Table<NetworkSolution>
          label="Safe values for the network"
          rows={solutions}
          columns={[
            ...axisColumns(varyingAxes(solutions)),
            solvedColumn(solutions[0].for),
            recordColumn(solutions, solutions[0].for),
            { heading: "Safe ranges", cell: (solution) => rangesText(solution, solution.for) },
          ]}
        />
      )}
      {cases.length > 1 && (
        <Table<NetworkCase>
          label="The network in each case"
          rows={cases}
          columns={[
            ...axisColumns(varyingAxes(cases)),
            {
              heading: "Below target",
              cell: ({ belowTarget }) => count(belowTarget),
              sortBy: ({ belowTarget }) => belowTarget,
            },
            { heading: "Of all, too close to call", cell: ({ borderline }) => count(borderline) },
            {
              heading: "Protected",
              cell: ({ protectedShare }) => percent(protectedShare),
              sortBy: ({ protectedShare }) => protectedShare,
            },
            { heading: "Lowest β", cell: ({ lowestBeta }) => beta(lowestBeta), sortBy: ({ lowestBeta }) => lowestBeta },
            cases.some(({ meanFreightShare }) => meanFreightShare !== null) && {
              heading: "Freight carried",
              cell: ({ meanFreightShare }) => percent(meanFreightShare),
              sortBy: ({ meanFreightShare }) => meanFreightShare,
            },
          ]}
        />
      )}
    </>
  );
}

export function RejectedRows({ rows }: { rows: RejectedRow[] }) {
  if (rows.length === 0) return null;
  return (
    <Section
      title="Rows that could not be used"
      lead="These bridges were not assessed. Mend the rows and run the study again."
    >
      <Table
        label="Rejected rows"
        rows={rows}
        columns={[
          { heading: "Line", words: true, cell: ({ line }) => line },
          { heading: "Bridge", words: true, cell: ({ id }) => id ?? MISSING },
          { heading: "What is wrong", words: true, cell: ({ message }) => inPlainWords(message) },
        ]}
      />
    </Section>
  );
}

export function InventoryView(props: StudyViewProps & { network: Network }) {
  const { study, network, linkTo, unfinished, onTableCase } = props;
  const lead = leadCase(study, network.cases);
  const solution = leadSolution(study);
  const tableCase = props.tableCase ?? firstTableCase(study) ?? {};
  const bridges = useMemo(
    () => study.bridges.filter(({ at }) => isInCase(at, tableCase)),
    [study.bridges, JSON.stringify(tableCase)],
  );
  const others = axesOf(tableCase).filter((axis) => axis !== "policy" && axis !== "limitT");
  const subject = present([limitWords(props, bridges[0]?.at ?? lead.at), describeAt(tableCase, others)]).join(" and ");
  const warnings = useMemo(() => gatherWarnings(bridges, ({ id }) => `Bridge ${id}`, "bridge"), [bridges]);
  const cases = tableCases(study);
  return (
    <>
      {!unfinished && (
        <VerdictCard verdict={inventoryVerdict(study, lead)}>
          <KeyFigures
            figures={[
              solution && {
                label: `Network ${UNKNOWNS[solution.for].noun}`,
                value: solvedText(solution, solution.for),
              },
              { label: "Bridges assessed", value: count(lead.bridges) },
              { label: "Below the target", value: count(lead.belowTarget), note: `With ${limitWords(props, lead.at)}` },
              { label: "Lowest β", value: beta(lead.lowestBeta), note: lead.weakestBridge ?? undefined },
            ]}
          />
        </VerdictCard>
      )}
      <Warnings warnings={study.warnings.map(inPlainWords)} />
      {(solution || network.cases.length > 1 || !props.partlyLoaded) && (
        <Section title="The network">
          <div class="charts">
            {solution && <ProtectedBridges solutions={network.solutions} lead={solution} />}
            {!props.partlyLoaded && <BetaSpread bridges={bridges} target={targetOf(study.input)} subject={subject} />}
          </div>
          <NetworkTables {...network} />
        </Section>
      )}
      <Section title="Bridges, those at risk first" lead={`Verdict, β and life are with ${subject}.`}>
        {onTableCase && cases.length > 1 && (
          <Picker
            label="Case"
            options={cases.map((at) => capitalised(describeAt(at)))}
            chosen={cases.findIndex((at) => isInCase(at, tableCase))}
            onChoose={(index) => onTableCase(cases[index])}
          />
        )}
        {props.partlyLoaded}
        <BridgeTable bridges={bridges} variable={solution?.for} linkTo={linkTo} />
        {warnings.length > 0 && (
          <div>
            <h3>Warnings about single bridges</h3>
            <Sentences sentences={warnings} />
          </div>
        )}
      </Section>
    </>
  );
}
