import { type Activity, isUnderWay } from "../api/activities.ts";
import { type ListedRun, listRuns } from "../api/runs.ts";
import { listStudies } from "../api/studies.ts";
import { betaBeside, count, estimate, exact, MISSING, moment } from "../format.ts";
import { href } from "../router.ts";
import { Empty, Page } from "../ui/states.tsx";
import type { Column } from "../ui/table.tsx";
import { overallStanding } from "../views/result/result-verdict.ts";
import { StandingBadge } from "../views/standing.tsx";
import { StatusBadge } from "./activity.tsx";
import { PagedList } from "./paged-list.tsx";

const nameColumn = (page: string): Column<Activity> => ({
  heading: "Name",
  words: true,
  cell: ({ id, name }) => <a href={href(page, id)}>{name ?? "Unnamed"}</a>,
});

const STARTED: Column<Activity> = { heading: "Started", cell: ({ createdAt }) => moment(createdAt) };

const finalResult = ({ status, result }: ListedRun) => (status === "SUCCEEDED" ? result : null);

function outcome(run: ListedRun) {
  const result = finalResult(run);
  return result && result.targetBeta !== null ? (
    <StandingBadge standing={overallStanding(result)} />
  ) : (
    <StatusBadge activity={run} />
  );
}

function betaCell(run: ListedRun) {
  const result = finalResult(run);
  return result ? estimate(result.beta, betaBeside(result.targetBeta)) : MISSING;
}

export function RunsPage() {
  const start = (
    <a class="button primary" href={href("new", undefined, { question: "CHECK" })}>
      Assess a bridge
    </a>
  );
  return (
    <Page title="Runs" lead="Each run assesses one bridge under one traffic." actions={start}>
      <PagedList
        label="Runs"
        list={listRuns}
        isLive={isUnderWay}
        columns={[
          nameColumn("runs"),
          { heading: "Outcome", words: true, cell: outcome },
          { heading: "β", cell: betaCell },
          { heading: "Target", cell: ({ result }) => exact(result?.targetBeta) },
          STARTED,
        ]}
        empty={
          <Empty title="No runs yet">
            <p class="lead">Assess a bridge, and its result is kept here. An example is ready to run.</p>
          </Empty>
        }
      />
    </Page>
  );
}

export function StudiesPage() {
  const start = (
    <a class="button primary" href={href("new", undefined, { question: "LIMIT" })}>
      Find a weight limit
    </a>
  );
  return (
    <Page title="Studies" lead="A study finds a weight limit, compares policies or ranks an inventory." actions={start}>
      <PagedList
        label="Studies"
        list={listStudies}
        isLive={isUnderWay}
        columns={[
          nameColumn("studies"),
          { heading: "Status", words: true, cell: (study) => <StatusBadge activity={study} /> },
          { heading: "Cases", cell: ({ pointCount }) => count(pointCount) },
          STARTED,
        ]}
        empty={
          <Empty title="No studies yet">
            <p class="lead">Find a weight limit, and the study is kept here. An example is ready to run.</p>
          </Empty>
        }
      />
    </Page>
  );
}
