import { useState } from "preact/hooks";
import { listDatasets } from "../../api/datasets.ts";
import { count, listed, moment, tenths } from "../../format.ts";
import { href, navigate } from "../../router.ts";
import { FileDrop } from "../../ui/file-drop.tsx";
import { Section } from "../../ui/layout.tsx";
import { Page } from "../../ui/states.tsx";
import { period } from "../../views/traffic/traffic-view.tsx";
import { PagedList } from "../paged-list.tsx";
import { ImportForm, ImportProgress } from "./import-form.tsx";
import { type Source, useImport } from "./use-import.ts";

function Records() {
  return (
    <PagedList
      label="WIM records"
      list={listDatasets}
      columns={[
        { heading: "Record", words: true, cell: ({ id, name }) => <a href={href("traffic", id)}>{name}</a> },
        { heading: "Period", words: true, cell: ({ summary }) => period(summary) },
        { heading: "Trucks", cell: ({ summary }) => count(summary.trucks) },
        { heading: "Trucks a day", cell: ({ summary }) => count(summary.adtt) },
        { heading: "Mean weight (t)", cell: ({ summary }) => tenths(summary.meanWeightT) },
        { heading: "Imported", cell: ({ createdAt }) => moment(createdAt) },
      ]}
      empty={
        <p class="lead">
          No record has been imported yet. With no WIM file, you can still <a href={href("new")}>assess a bridge</a>{" "}
          under a Eurocode load model.
        </p>
      }
    />
  );
}

export function TrafficPage() {
  const [source, setSource] = useState<Source>();
  const [isCorrecting, setCorrecting] = useState(false);
  const reading = useImport((id) => navigate(href("traffic", id)));
  if (reading.error && !isCorrecting) setCorrecting(true);
  function read(files: File[]) {
    const next = { files, options: {} };
    setSource(next);
    setCorrecting(false);
    reading.run(next);
  }
  return (
    <Page title="Traffic" lead="Import the trucks that a weigh-in-motion (WIM) site recorded.">
      {reading.busy && !isCorrecting && <ImportProgress reading={reading} />}
      {!reading.busy && (
        <FileDrop label="Choose files" multiple onFiles={read}>
          <h2>Drop a WIM file here</h2>
          <p class="lead">
            CSV, Excel, FHWA TMG, SiWIM, MON, CASTOR, BeDIT or DITIS, also zipped. The format and units are detected.
            Files dropped together make one record.
          </p>
        </FileDrop>
      )}
      {source && isCorrecting && (
        <Section title={`Help to read ${listed(source.files.slice(0, 3).map(({ name }) => name))}`}>
          <ImportForm source={source} reading={reading} />
        </Section>
      )}
      <h2>Imported records</h2>
      <Records />
    </Page>
  );
}
