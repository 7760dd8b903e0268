import type { Result } from "../../src-core/result/result.ts";
import { present, Section } from "../ui/layout.tsx";
import { ResultBasis, StudyBasis } from "../views/basis.tsx";
import { ResultView } from "../views/result/result-view.tsx";
import type { StudyData } from "../views/study/study-data.ts";
import { StudyView } from "../views/study/study-view.tsx";
import { type Dataset, Provenance } from "../views/traffic/traffic-view.tsx";

export type ReportSubject = ({ result: Result } | { study: StudyData }) & {
  /** The WIM records that the traffic came from. */
  datasets?: Dataset[];
  /** The run or study that gave the numbers. */
  run?: { id?: string; createdAt?: string };
};

export function titleOf(subject: ReportSubject): string {
  if ("result" in subject) return subject.result.scenario.name ?? "Bridge assessment";
  return subject.study.name ?? subject.study.input.scenario.name ?? "Bridge study";
}

function Guide() {
  return (
    <Section title="How to read this report">
      <p>
        The reliability index β restates the probability of failure on a scale where higher is safer: 2 is about 1 in
        44, 3 is 1 in 740 and 4 is 1 in 32,000. An interval covers the error of simulation and sampling; it does not
        cover errors in the inputs or in the assumptions. A dash stands for a value that cannot be given, and the
        warnings say why. The same inputs, data, seed and engine version give the same digits.
      </p>
    </Section>
  );
}

export function Report(subject: ReportSubject) {
  const { datasets = [], run } = subject;
  const { scenario, engineVersion } =
    "result" in subject ? subject.result : { ...subject.study, ...subject.study.input };
  const origin = present([
    run?.createdAt && `Computed ${new Date(run.createdAt).toISOString().slice(0, 16).replace("T", " ")} UTC`,
    `betaspan engine ${engineVersion}`,
    `seed ${scenario.seed}`,
    run?.id && `id ${run.id}`,
  ]);
  return (
    <main class="stack">
      <header>
        <p class="kicker">
          {scenario.analysis.fatigue ? "Fatigue" : "Strength"} reliability {"study" in subject ? "study" : "assessment"}
        </p>
        <h1>{titleOf(subject)}</h1>
        <small>{origin.join(" · ")}</small>
      </header>
      {"result" in subject ? <ResultView result={subject.result} /> : <StudyView study={subject.study} />}
      {datasets.map((dataset) => (
        <Provenance key={dataset.id} dataset={dataset} />
      ))}
      {"result" in subject ? <ResultBasis result={subject.result} /> : <StudyBasis study={subject.study} />}
      <Guide />
    </main>
  );
}
