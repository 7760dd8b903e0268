import type { ComponentChildren } from "preact";
import type { FieldPath } from "../../src-core/base/input-error.ts";
import type { Scenario } from "../../src-core/scenario/scenario.ts";
import type { Check } from "../../src-core/scenario/verdict.ts";
import { LIMIT_STATE_LABELS } from "../../src-core/scenario/verdict-words.ts";
import type { Api } from "../api/client.ts";
import { datasetsOf } from "../api/datasets.ts";
import { useQuery } from "../api/hooks.ts";
import { getRun } from "../api/runs.ts";
import { getStudy } from "../api/studies.ts";
import { BetaRanges } from "../charts/beta-ranges.tsx";
import { valueAt } from "../form/draft.ts";
import { inPlainWords, trailOf } from "../form/wording.ts";
import { capitalised, exact, MISSING, plural } from "../format.ts";
import { href } from "../router.ts";
import { Section } from "../ui/layout.tsx";
import { Page } from "../ui/states.tsx";
import { type Column, Table } from "../ui/table.tsx";
import { Badge, type Tone } from "../ui/tone.tsx";
import { differences } from "../views/differences.ts";
import { phrase } from "../views/inputs.tsx";
import { limitStatesOf } from "../views/result/assessed.ts";
import { conclusionTone } from "../views/study/conclusion.tsx";
import { BetaCell, standingLabel, TONES } from "../views/verdict.tsx";
import { Loaded } from "./loaded.tsx";

/** A run or a study, as far as they can be set side by side. */
interface Side {
  name: string;
  link: string;
  input: { scenario: Scenario };
  /** Null until it has finished. */
  answer: { tone: Tone; headline: string; doubts: unknown[] } | null;
  checks: Check[];
}

async function runSide(api: Api, id: string, signal: AbortSignal): Promise<Side | null> {
  const run = await getRun(api, id, signal);
  const result = run?.status === "SUCCEEDED" ? run.result : null;
  return (
    run && {
      name: run.name ?? "Unnamed",
      link: href("runs", id),
      input: { scenario: run.scenario.input },
      answer: result && {
        ...result.verdict,
        tone: TONES[result.verdict.standing],
        headline: standingLabel(result.verdict.standing),
      },
      checks: result ? limitStatesOf(result) : [],
    }
  );
}

/** An inventory has no one β. */
async function studySide(api: Api, id: string, signal: AbortSignal): Promise<Side | null> {
  const study = await getStudy(api, id, signal);
  if (!study) return null;
  const { name, input, conclusion, lead } = study;
  const checks = (!input.inventory && lead?.limitStates) || [];
  return {
    name: name ?? "Unnamed",
    link: href("studies", id),
    input,
    answer: conclusion && { ...conclusion, tone: conclusionTone(study) },
    checks,
  };
}

async function load(api: Api, query: URLSearchParams, signal: AbortSignal) {
  const idsOf = (key: string) => query.get(key)?.split(",") ?? [];
  const found = await Promise.all([
    ...idsOf("runs").map((id) => runSide(api, id, signal)),
    ...idsOf("studies").map((id) => studySide(api, id, signal)),
  ]);
  const sides = found.filter((side) => side !== null);
  if (sides.length === 0 || sides.length < found.length) return null;
  return {
    sides,
    datasets: await datasetsOf(
      api,
      sides.map(({ input }) => input.scenario.traffic?.source),
    ),
  };
}

interface Line {
  label: string;
  cell(side: Side): ComponentChildren;
}

const lettered = ({ name }: Side, index: number) => `${index + 1}. ${name}`;

function SideBySide({ label, sides, lines }: { label: string; sides: Side[]; lines: Line[] }) {
  const columns = sides.map(
    (side, index): Column<Line> => ({
      heading: lettered(side, index),
      head: <a href={side.link}>{lettered(side, index)}</a>,
      words: true,
      cell: (line) => line.cell(side),
    }),
  );
  return (
    <div class="side-by-side">
      <Table
        label={label}
        rows={lines}
        whole
        columns={[{ heading: label, words: true, cell: (line) => line.label }, ...columns]}
      />
    </div>
  );
}

const answerCell = ({ answer }: Side) =>
  answer ? (
    <>
      <Badge tone={answer.tone}>{inPlainWords(answer.headline)}</Badge>
      {answer.doubts.length > 0 && <small class="under">{plural(answer.doubts.length, "doubt")}</small>}
    </>
  ) : (
    "Not finished"
  );

function Results({ sides }: { sides: Side[] }) {
  const checkOf = ({ checks }: Side, state: string) => checks.find(({ limitState }) => limitState === state);
  const states = Object.entries(LIMIT_STATE_LABELS).filter(([state]) => sides.some((side) => checkOf(side, state)));
  const lines = states.flatMap(([state, label]): Line[] => [
    {
      label: `${label}: β as it stands`,
      cell(side) {
        const check = checkOf(side, state);
        return check ? <BetaCell {...check} /> : MISSING;
      },
    },
    { label: `${label}: target`, cell: (side) => exact(checkOf(side, state)?.targetBeta) },
  ]);
  return (
    <Section title="Results">
      <SideBySide label="Result" sides={sides} lines={[{ label: "Verdict", cell: answerCell }, ...lines]} />
      <div class="charts">
        {states.map(([state, label]) => {
          const checks = sides.map((side) => checkOf(side, state));
          const targets = new Set(checks.flatMap((check) => (check ? [check.targetBeta] : [])));
          return (
            <BetaRanges
              key={state}
              title={label}
              caption="Each dot is β, and its bar the wider of its intervals."
              target={targets.size === 1 ? [...targets][0] : null}
              rows={checks.map((check, index) => ({
                label: lettered(sides[index], index),
                beta: check && { ...(check.betaRecord ?? check.beta), value: check.beta.value },
              }))}
            />
          );
        })}
      </div>
    </Section>
  );
}

const isOwnName = (path: FieldPath) => ["name", "scenario.name"].includes(path.join("."));

function Inputs({ sides, datasets }: NonNullable<Awaited<ReturnType<typeof load>>>) {
  const paths = differences(sides.map(({ input }) => input)).filter((path) => !isOwnName(path));
  const text = ({ input }: Side, path: FieldPath) => {
    const value = valueAt(input, path) ?? null;
    if (value === null) return "Not set";
    return datasets.find(({ id }) => id === value)?.name ?? capitalised(phrase(input, path) || "set");
  };
  const lines = paths.map((path) => ({ label: trailOf(path), cell: (side: Side) => text(side, path) }));
  return (
    <Section title="The inputs that differ" lead={paths.length === 0 ? "None does." : "All others are the same."}>
      {paths.length > 0 && <SideBySide label="Input" sides={sides} lines={lines} />}
    </Section>
  );
}

export function ComparePage({ query }: { query: URLSearchParams }) {
  return (
    <Loaded what="comparison" query={useQuery("sides", (api, signal) => load(api, query, signal))}>
      {(loaded) => (
        <Page title="Side by side">
          <Results {...loaded} />
          <Inputs {...loaded} />
        </Page>
      )}
    </Loaded>
  );
}
