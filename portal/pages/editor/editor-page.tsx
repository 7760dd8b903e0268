import { useEffect, useMemo, useState } from "preact/hooks";
import { useAction, useQuery } from "../../api/hooks.ts";
import { startRun } from "../../api/runs.ts";
import { startStudy } from "../../api/studies.ts";
import { BridgeDrawing } from "../../charts/bridge-drawing.tsx";
import { Form, type FormState, focusField } from "../../form/context.ts";
import { withValue } from "../../form/draft.ts";
import { STUDY } from "../../form/input-schemas.ts";
import { href, navigate } from "../../router.ts";
import { FileButton } from "../../ui/file-drop.tsx";
import { Failure, Loading, Page } from "../../ui/states.tsx";
import { Loaded } from "../loaded.tsx";
import { AsCode } from "./as-code.tsx";
import { EXAMPLES } from "./examples.ts";
import { starter, usualFields } from "./form-rules.ts";
import { keepWork, openWork, withExample } from "./open-work.ts";
import { inputOf, QUESTIONS, type Work, withQuestion } from "./questions.ts";
import { readWork } from "./read-work.ts";
import { InputSections, QuestionPicker } from "./sections.tsx";
import { StartPanel } from "./start-panel.tsx";
import { refusalsIn, useChecks, useInfluenceLines } from "./use-checks.ts";
import { DatasetSelect } from "./widgets.tsx";

function Drawing({ drawn }: { drawn: ReturnType<typeof useInfluenceLines> }) {
  if (drawn) return <BridgeDrawing {...drawn} />;
  return drawn === null ? (
    <p class="lead">The bridge is drawn here once its spans and load effects are in order.</p>
  ) : (
    <Loading>Drawing the bridge…</Loading>
  );
}

function Workbench({ work, setWork }: { work: Work; setWork(update: (work: Work) => Work): void }) {
  const { question, draft } = work;
  const checks = useChecks(work);
  const drawing = <Drawing drawn={useInfluenceLines(work)} />;
  const [tried, setTried] = useState<Work>();
  // Pressing the button again after a lost answer must not start, and pay for, a second run.
  const idempotencyKey = useMemo(() => crypto.getRandomValues(new Uint32Array(4)).join("-"), [work]);
  const start = useAction(async (api) => {
    const [begin, page] = question === "CHECK" ? [startRun, "runs"] : [startStudy, "studies"];
    navigate(href(page, await begin(api, inputOf(work), idempotencyKey)));
  });
  const startError = tried === work ? start.error : undefined;
  const faults = checks.faults.length > 0 ? checks.faults : refusalsIn(startError, work);
  function submit(event: Event) {
    event.preventDefault();
    setTried(work);
    if (checks.faults.length > 0 && checks.isCurrent) focusField(checks.faults[0].path);
    else if (!start.busy) start.run();
  }
  const form: FormState = {
    draft,
    change: (path, value) => setWork((last) => ({ ...last, draft: withValue(last.draft, path, value) })),
    problems: faults.filter(({ kind }) => tried || kind !== "MISSING"),
    usual: (path) => usualFields(draft, path),
    starter: (path) => starter(draft, path),
    widgets: { WimReference: DatasetSelect },
  };
  return (
    <Form.Provider value={form}>
      <form class="workbench" onSubmit={submit}>
        <div class="stack">
          <QuestionPicker question={question} onChoose={(next) => setWork((last) => withQuestion(last, next))} />
          <InputSections question={question} drawing={drawing} />
          <AsCode work={work} />
        </div>
        <aside class="stack">
          <div class="card when-wide">{drawing}</div>
          <StartPanel
            checks={checks}
            faults={faults}
            action={QUESTIONS[question].action}
            busy={start.busy}
            error={faults.length > 0 ? undefined : startError}
          />
        </aside>
      </form>
    </Form.Provider>
  );
}

function Editor({ first }: { first: Work }) {
  const [work, setWork] = useState(first);
  // A new start is a new form, with its folds and messages reset.
  const [edition, setEdition] = useState(0);
  const [replaced, setReplaced] = useState<Work>();
  const replace = (next: Work) => {
    setReplaced(next === replaced ? undefined : work);
    setWork(next);
    setEdition(edition + 1);
  };
  const open = useAction(async (_, [file]: File[]) => replace(await readWork(file, STUDY)));
  useEffect(() => keepWork(work), [work]);
  // The address has done its work. Left as it is, a reload would undo the user's changes.
  useEffect(() => history.replaceState(null, "", href("new")), []);
  return (
    <Page
      title="Assess a bridge"
      lead="Change the example to suit your bridge. Every value is checked as you type."
      actions={
        <>
          {replaced && (
            <button type="button" onClick={() => replace(replaced)}>
              Back to what I had
            </button>
          )}
          <select
            aria-label="Start from an example"
            value=""
            onChange={(event) => replace(withExample(work, Number(event.currentTarget.value)))}
          >
            <option value="" disabled>
              Start from an example…
            </option>
            {EXAMPLES.map(({ name }, index) => (
              <option key={name} value={index}>
                {name}
              </option>
            ))}
          </select>
          <FileButton label="Open a scenario file" onFiles={open.run} />
        </>
      }
    >
      {open.error && <Failure title="The file could not be opened" error={open.error} />}
      <Workbench key={edition} work={work} setWork={setWork} />
    </Page>
  );
}

export function EditorPage({ query }: { query: URLSearchParams }) {
  return (
    <Loaded what="input" query={useQuery("work", (api, signal) => openWork(api, query, signal))}>
      {(first) => <Editor first={first} />}
    </Loaded>
  );
}
