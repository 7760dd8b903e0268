import { useState } from "preact/hooks";
import type { Api } from "../../api/client.ts";
import { getDataset, type ListedDataset, listDatasets } from "../../api/datasets.ts";
import { useAction, useQuery } from "../../api/hooks.ts";
import { upload } from "../../api/uploads.ts";
import { type FieldProps, fieldId, useField } from "../../form/context.ts";
import { Errors, Select } from "../../form/controls.tsx";
import { isWithin, valueAt } from "../../form/draft.ts";
import { Fields } from "../../form/field.tsx";
import { count, plural } from "../../format.ts";
import { href } from "../../router.ts";
import { FileDrop } from "../../ui/file-drop.tsx";
import { Failure, Loading } from "../../ui/states.tsx";
import { Badge } from "../../ui/tone.tsx";
import { ActionButton } from "../activity.tsx";
import { withDataset } from "./open-work.ts";

const MOST_LISTED = 200;

async function recentDatasets(api: Api): Promise<ListedDataset[]> {
  let page = await listDatasets(api);
  const datasets = [...page.nodes];
  while (page.pageInfo.hasNextPage && datasets.length < MOST_LISTED) {
    page = await listDatasets(api, page.pageInfo.endCursor);
    datasets.push(...page.nodes);
  }
  return datasets;
}

const describe = ({ name, summary: { trucks, adtt, meanWeightT } }: ListedDataset) =>
  `${name}: ${plural(trucks, "truck")} of mean ${count(meanWeightT)} t${adtt === null ? "" : `, ${count(adtt)} a day`}`;

export function DatasetSelect({ shape, path }: FieldProps) {
  const idPath = [...path, "datasetId"];
  const { form, value, set } = useField(idPath);
  const { data: datasets, error, reload } = useQuery("datasets", recentDatasets);
  const chosen = typeof value === "string" ? value : undefined;
  const traffic = ["scenario", "traffic"];
  const adopt = async (api: Api) => {
    const dataset = await getDataset(api, chosen ?? "");
    if (dataset) form.change(traffic, valueAt(withDataset(form.draft, dataset), traffic));
  };
  const overridesRecord =
    chosen &&
    isWithin(path, [...traffic, "source", "resample"]) &&
    valueAt(form.draft, [...traffic, "adtt"]) !== undefined;
  if (error) return <Failure title="The WIM records could not be listed" error={error} onRetry={reload} />;
  const options = (datasets ?? []).map((dataset): [string, string] => [dataset.id, describe(dataset)]);
  if (chosen && !options.some(([id]) => id === chosen)) options.push([chosen, datasets ? chosen : "Loading…"]);
  return (
    <>
      <Select shape={shape} path={idPath} required options={options} chosen={chosen} onChoose={set} />
      {overridesRecord && (
        <div class="actions">
          <ActionButton label="Use the record's flow and lanes" act={adopt} />
          <small>Otherwise the trucks a day and the lanes below hold.</small>
        </div>
      )}
      {datasets?.length === 0 && (
        <p class="lead">
          There is no WIM record yet. <a href={href("traffic")}>Import one</a>; this form is kept.
        </p>
      )}
    </>
  );
}

export function InventoryFields({ shape, path }: FieldProps) {
  const { value, set } = useField([...path, "uploadId"]);
  const [name, setName] = useState("The table");
  const send = useAction(async (api, [file]: File[]) => {
    set(await upload(api, file));
    setName(file.name);
  });
  return (
    <div class="fields" id={fieldId(path)}>
      <FileDrop label={value ? "Choose another table" : "Choose a table"} onFiles={send.run}>
        {send.busy && <Loading>Sending…</Loading>}
        {!send.busy && (value ? <Badge tone="good">{name} is uploaded</Badge> : <h3>Drop the inventory here</h3>)}
        <small>
          A CSV file or workbook with a row for each bridge, under headings such as ID, Spans (m), ADTT, Year built,
          Category and Section modulus (m³). What a row leaves out comes from the bridge below.
        </small>
      </FileDrop>
      {send.error && <Failure title="The table could not be sent" error={send.error} />}
      <Errors path={path} />
      <Errors path={[...path, "uploadId"]} />
      <Fields shape={shape} path={path} except={["uploadId", "csv"]} />
    </div>
  );
}
