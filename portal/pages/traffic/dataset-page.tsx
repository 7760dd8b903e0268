import { useState } from "preact/hooks";
import { getDataset } from "../../api/datasets.ts";
import { useQuery } from "../../api/hooks.ts";
import { href, navigate } from "../../router.ts";
import { FileDrop } from "../../ui/file-drop.tsx";
import { Page } from "../../ui/states.tsx";
import { datasetName, period, TrafficView } from "../../views/traffic/traffic-view.tsx";
import { Loaded } from "../loaded.tsx";
import { ImportForm } from "./import-form.tsx";
import { sources, useImport } from "./use-import.ts";

function Correction({ id, onSame }: { id: string; onSame(): void }) {
  const [source, setSource] = useState(sources.get(id));
  const reading = useImport((next) => (next === id ? onSame() : navigate(href("traffic", next))));
  return (
    <details class="more">
      <summary>Correct the format or units</summary>
      <div class="fields">
        {source ? (
          <ImportForm source={source} reading={reading} />
        ) : (
          <FileDrop label="Choose files" multiple onFiles={(files) => setSource({ files, options: {} })}>
            <p class="lead">Only the trucks are stored, not the file. Drop it here to read it again.</p>
          </FileDrop>
        )}
      </div>
    </details>
  );
}

export function DatasetPage({ id }: { id: string }) {
  const query = useQuery(id, (api, signal) => getDataset(api, id, signal));
  return (
    <Loaded what="WIM record" query={query}>
      {(dataset) => (
        <Page
          title={datasetName(dataset)}
          lead={`WIM record: ${period(dataset.summary)}`}
          actions={
            <>
              <a class="button" href={href("new", undefined, { dataset: id, question: "CHECK" })}>
                Assess a bridge under it
              </a>
              <a class="button primary" href={href("new", undefined, { dataset: id, question: "LIMIT" })}>
                Find a weight limit
              </a>
            </>
          }
        >
          <TrafficView summary={dataset.summary}>
            <Correction id={id} onSame={query.reload} />
          </TrafficView>
        </Page>
      )}
    </Loaded>
  );
}
