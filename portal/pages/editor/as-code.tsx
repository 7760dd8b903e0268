import { useState } from "preact/hooks";
import { stringify } from "yaml";
import { ENDPOINT } from "../../api/client.ts";
import { CREATE_SCENARIO, START_RUN } from "../../api/runs.ts";
import { START_STUDY } from "../../api/studies.ts";
import { valueAt, withValue } from "../../form/draft.ts";
import { CopyButton, download } from "../../ui/export.tsx";
import { FoldedSection } from "../../ui/layout.tsx";
import { Picker } from "../../ui/picker.tsx";
import { inputOf, type Work } from "./questions.ts";

function asFile(work: Work): string {
  const input = inputOf(work);
  const usage = `# Run it with: betaspan ${work.question === "CHECK" ? "run" : "study"} FILE\n`;
  const uploaded = valueAt(input, ["inventory", "uploadId"]);
  const portable = uploaded
    ? withValue(withValue(input, ["inventory", "uploadId"], undefined), ["inventory", "path"], "inventory.csv")
    : input;
  const note = uploaded ? "# Put your table's name in inventory.path.\n" : "";
  return `${usage}${note}${stringify(portable, { aliasDuplicateObjects: false })}`;
}

function asCall(work: Work): string {
  const variables = `# Variables\n${JSON.stringify({ input: inputOf(work) }, null, 2)}`;
  const endpoint = `# POST to ${new URL(ENDPOINT, location.href)}`;
  if (work.question !== "CHECK") return `${endpoint}\n${START_STUDY}\n\n${variables}\n`;
  return `${endpoint}\n${CREATE_SCENARIO}\n\n${variables}\n\n# Then, with the id that it gives as $scenarioId\n${START_RUN}\n`;
}

/** The same input for the command line, or for another client of the API. */
export function AsCode({ work }: { work: Work }) {
  const [chosen, setChosen] = useState(0);
  const text = chosen === 0 ? asFile(work) : asCall(work);
  const name = String(valueAt(work.draft, ["scenario", "name"]) ?? "scenario");
  return (
    <FoldedSection title="As a file or a GraphQL call">
      <div class="page-head">
        <Picker
          label="Show it as"
          options={["A file for the command line", "A GraphQL call"]}
          chosen={chosen}
          onChoose={setChosen}
        />
        <div class="actions">
          <CopyButton label="Copy" text={() => text} />
          <button type="button" onClick={() => download(name, "yaml", [asFile(work)])}>
            Download the file
          </button>
        </div>
      </div>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it must scroll by keyboard */}
      <pre tabIndex={0}>{text}</pre>
    </FoldedSection>
  );
}
