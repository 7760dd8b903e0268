import { useMemo, useState } from "preact/hooks";
import { STANDINGS_BY_URGENCY } from "../../../src-core/scenario/verdict-words.ts";
import { POSTING_GROUP_LABELS } from "../../../src-core/study/inventory/labels.ts";
import type { SolveVariable } from "../../../src-core/study/study-input.ts";
import type { BridgeSummary } from "../../../src-core/study/study-result.ts";
import { count, plural } from "../../format.ts";
import { BridgeMap, type MapPlace } from "../../map/bridge-map.tsx";
import type { Coordinates } from "../../map/outlines.ts";
import { present } from "../../ui/layout.tsx";
import { useOnPaper } from "../../ui/paper.ts";
import { Picker } from "../../ui/picker.tsx";
import { Table } from "../../ui/table.tsx";
import { TextBox } from "../../ui/text-box.tsx";
import { standingLabel, TONES } from "../verdict.tsx";
import { placeOf, postingColumns } from "./posting-columns.tsx";
import type { StudyViewProps } from "./study-data.ts";

const ON_PAPER = { least: 50, most: 500 };
const MOST_ROOMY_COLUMNS = 8;

export const located = (bridges: BridgeSummary[]) =>
  bridges.filter(
    (bridge): bridge is BridgeSummary & Coordinates =>
      typeof bridge.latitude === "number" && typeof bridge.longitude === "number",
  );

type Filter = [label: string, holds: (bridge: BridgeSummary) => boolean];

/** Those that some bridge answers to, each with its count. */
function filtersOf(bridges: BridgeSummary[]): Filter[] {
  const filters: Filter[] = [
    ["All bridges", () => true],
    ...Object.entries(POSTING_GROUP_LABELS).map(
      ([group, label]): Filter => [label, ({ posting }) => posting?.group === group],
    ),
    ...STANDINGS_BY_URGENCY.map((each): Filter => [standingLabel(each), ({ verdict }) => verdict.standing === each]),
    ["With a limit to post", ({ recommended }) => recommended?.advice === "LIMIT"],
    ["Posted now", ({ presentPosting }) => presentPosting === "POSTED"],
    ["With a doubt", ({ verdict }) => verdict.doubts.length > 0],
  ];
  return filters.flatMap(([label, holds]): Filter[] => {
    const { length } = bridges.filter(holds);
    return length > 0 ? [[`${label} (${count(length)})`, holds]] : [];
  });
}

interface PostingListProps extends StudyViewProps {
  /** Ranked, with the most urgent first. */
  bridges: BridgeSummary[];
  variable: SolveVariable | undefined;
}

/** The list and its map show the same bridges, whichever are searched for. */
export function PostingList({ study, bridges, variable, linkTo, outlines }: PostingListProps) {
  const onPaper = useOnPaper();
  const [search, setSearch] = useState("");
  const [chosen, setChosen] = useState("");
  const filters = useMemo(() => filtersOf(bridges), [bridges]);
  const shown = Math.max(
    0,
    filters.findIndex(([label]) => label.split(" (")[0] === chosen),
  );
  const found = useMemo(() => {
    const words = search.toLowerCase().split(/\s+/).filter(Boolean);
    const isNamed = (bridge: BridgeSummary) => {
      const text = `${bridge.id} ${placeOf(bridge)}`.toLowerCase();
      return words.every((word) => text.includes(word));
    };
    return bridges.filter((bridge) => filters[shown][1](bridge) && isNamed(bridge));
  }, [bridges, search, shown]);
  const all = useMemo(() => located(bridges), [bridges]);
  const places = useMemo(
    () =>
      located(found).map((bridge): MapPlace => {
        const { id, latitude, longitude, verdict } = bridge;
        const standing = standingLabel(verdict.standing);
        const label = `${id} ${placeOf(bridge)}: ${standing}`;
        return { latitude, longitude, tone: TONES[verdict.standing], standing, label, link: linkTo?.(bridge) };
      }),
    [found],
  );
  const map = all.length > 0 && (
    <div>
      <BridgeMap all={all} places={places} outlines={outlines} />
      {all.length < bridges.length && (
        <small>Not on the map: {plural(bridges.length - all.length, "bridge")} with no coordinates.</small>
      )}
    </div>
  );
  const columns = postingColumns(bridges, variable, linkTo, study.input.inventory?.basis?.legalGrossT);
  const kind = present(columns).length > MOST_ROOMY_COLUMNS ? "posting crowded" : "posting";
  if (onPaper) {
    const urgent =
      1 +
      bridges.findLastIndex(({ verdict, posting }) => verdict.standing !== "MEETS" || posting?.group === "MIGHT_LIFT");
    const printed = Math.min(ON_PAPER.most, Math.max(ON_PAPER.least, urgent));
    return (
      <>
        {map}
        <div class={kind}>
          <Table label="Bridges" rows={bridges.slice(0, printed)} columns={columns} />
        </div>
        {bridges.length > printed && (
          <p class="lead">
            These are the first {printed} of {count(bridges.length)}. The study's CSV file has them all.
          </p>
        )}
      </>
    );
  }
  return (
    <>
      <div class="toolbar">
        <TextBox label="Find a bridge" type="search" value={search} onInput={setSearch} />
        <Picker
          label="Show"
          options={filters.map(([label]) => label)}
          chosen={shown}
          onChoose={(index) => setChosen(filters[index][0].split(" (")[0])}
        />
      </div>
      <div class={map ? `${kind} mapped` : kind}>
        <div class="stack">
          {found.length > 0 ? (
            <Table label="Bridges" rows={found} columns={columns} pageKey={`${search} ${chosen}`} />
          ) : (
            <p class="lead">No bridge matches.</p>
          )}
        </div>
        {map}
      </div>
    </>
  );
}
