import { useMemo, useState } from "preact/hooks";
import type { SolveVariable } from "../../../src-core/study/study-input.ts";
import type { BridgeSummary } from "../../../src-core/study/study-result.ts";
import { count, exact, MISSING } from "../../format.ts";
import { useOnPaper } from "../../ui/paper.ts";
import { Table } from "../../ui/table.tsx";
import { STANDINGS, standingOfRow } from "../standing.tsx";
import { betaColumns, recordColumn, solvedColumn, standingColumn } from "./columns.tsx";

const ON_PAPER = { least: 50, most: 500 };

interface BridgeTableProps {
  bridges: BridgeSummary[];
  variable: SolveVariable | undefined;
  /** The address of a bridge's own result. */
  linkTo?(bridge: BridgeSummary): string;
}

function Rows({ bridges, variable, linkTo, all }: BridgeTableProps & { all: BridgeSummary[] }) {
  const nameCell = (bridge: BridgeSummary) => (
    <>
      {linkTo ? <a href={linkTo(bridge)}>{bridge.id}</a> : bridge.id} <small>{bridge.name}</small>
    </>
  );
  return (
    <Table<BridgeSummary>
      label="Bridges"
      rows={bridges}
      columns={[
        { heading: "Bridge", words: true, cell: nameCell, sortBy: ({ id }) => id },
        standingColumn(all),
        variable && solvedColumn(variable),
        variable && recordColumn(all, variable),
        ...betaColumns(all, { withInterval: false }),
        { heading: "Spans (m)", cell: ({ spansM }) => spansText(spansM), sortBy: ({ spansM }) => Math.max(...spansM) },
        all.some(({ givenAdtt }) => givenAdtt !== null) && {
          heading: "Trucks a day",
          cell: ({ givenAdtt }) => count(givenAdtt),
          sortBy: ({ givenAdtt }) => givenAdtt,
        },
        all.some(({ yearBuilt }) => yearBuilt !== null) && {
          heading: "Built",
          cell: ({ yearBuilt }) => yearBuilt ?? MISSING,
          sortBy: ({ yearBuilt }) => yearBuilt,
        },
      ]}
    />
  );
}

function spansText(spansM: number[]): string {
  if (spansM.length > 1 && spansM.every((span) => span === spansM[0])) return `${spansM.length} × ${exact(spansM[0])}`;
  return spansM.length > 3 ? `${spansM.length}, up to ${exact(Math.max(...spansM))}` : spansM.map(exact).join(" + ");
}

/** `bridges` come ranked, with those at risk first. */
export function BridgeTable({ bridges, ...props }: BridgeTableProps) {
  const [search, setSearch] = useState("");
  const [standing, setStanding] = useState("");
  const found = useMemo(() => {
    const wanted = search.trim().toLowerCase();
    const isNamed = ({ id, name }: BridgeSummary) => `${id} ${name ?? ""}`.toLowerCase().includes(wanted);
    return bridges.filter((bridge) => (!standing || standingOfRow(bridge) === standing) && isNamed(bridge));
  }, [bridges, search, standing]);
  if (useOnPaper()) {
    const atRisk = 1 + bridges.findLastIndex((bridge) => standingOfRow(bridge) !== "MEETS");
    const printed = Math.min(ON_PAPER.most, Math.max(ON_PAPER.least, atRisk));
    return (
      <>
        <Rows {...props} all={bridges} bridges={bridges.slice(0, printed)} />
        {bridges.length > printed && (
          <p class="lead">
            These are the {printed} most at risk of {count(bridges.length)}. The study's CSV file has them all.
          </p>
        )}
      </>
    );
  }
  return (
    <>
      <div class="fields">
        <div class="field">
          <label for="bridge-search">Find a bridge</label>
          <input
            id="bridge-search"
            type="search"
            value={search}
            onInput={(event) => setSearch(event.currentTarget.value)}
          />
        </div>
        <div class="field">
          <label for="bridge-standing">Show</label>
          <select id="bridge-standing" value={standing} onChange={(event) => setStanding(event.currentTarget.value)}>
            <option value="">All bridges</option>
            {Object.entries(STANDINGS).map(([key, { label }]) => (
              <option key={key} value={key}>
                {label}
              </option>
            ))}
          </select>
        </div>
      </div>
      {found.length > 0 ? (
        <Rows {...props} key={`${search} ${standing}`} all={bridges} bridges={found} />
      ) : (
        <p class="lead">No bridge matches.</p>
      )}
    </>
  );
}
