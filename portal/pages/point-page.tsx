import type { Point } from "../../src-core/study/study-result.ts";
import { useQuery } from "../api/hooks.ts";
import { getPoint } from "../api/studies.ts";
import { capitalised } from "../format.ts";
import { href } from "../router.ts";
import { Page } from "../ui/states.tsx";
import { Notice } from "../ui/tone.tsx";
import { describeAt } from "../views/study/axes.ts";
import { Loaded } from "./loaded.tsx";
import { ResultDownloads, WholeResult } from "./whole-result.tsx";

function titleOf({ at }: Point): string {
  const words = describeAt(at);
  return at.bridge ? `Bridge ${at.bridge}${words && `, with ${words}`}` : capitalised(words || "the study's scenario");
}

/** The whole result of one case of a study. */
export function PointPage({ id, at }: { id: string; at: string }) {
  const query = useQuery(at, (api, signal) => getPoint(api, id, at, signal));
  return (
    <Loaded what="case" query={query}>
      {(point) => (
        <Page
          title={titleOf(point)}
          lead={
            <>
              One case of <a href={href("studies", id)}>a study</a>
              {point.outcome && ", as its scenario stands and not at the value that was solved for"}.
            </>
          }
          actions={
            point.result && (
              <>
                <a class="button" href={href("new", undefined, { study: id, at })}>
                  Run it on its own
                </a>
                <ResultDownloads result={point.result} run={{ id }} />
              </>
            )
          }
        >
          {point.result ? (
            <WholeResult result={point.result} />
          ) : (
            <Notice tone="bad" title="This case has no result">
              <p>{point.error}</p>
            </Notice>
          )}
        </Page>
      )}
    </Loaded>
  );
}
