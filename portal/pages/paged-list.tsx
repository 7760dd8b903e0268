import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import type { ListPage } from "../api/activities.ts";
import { useQuery } from "../api/hooks.ts";
import { Failure, Loading } from "../ui/states.tsx";
import { type Column, Table } from "../ui/table.tsx";

interface PagedListProps<Row> {
  label: string;
  list: ListPage<Row>;
  columns: Column<NoInfer<Row>>[];
  empty: ComponentChildren;
  /** Whether a row may still change, so that the list is polled. */
  isLive?(row: NoInfer<Row>): boolean;
}

/** A list of the API, newest first, a page at a time. */
export function PagedList<Row>({ label, list, columns, empty, isLive }: PagedListProps<Row>) {
  const [cursors, setCursors] = useState<(string | null)[]>([]);
  const { data, error, reload, isCurrent } = useQuery(cursors.join(), (api) => list(api, cursors.at(-1)), {
    repeatWhile: ({ nodes }) => isLive !== undefined && nodes.some(isLive),
  });
  if (error) return <Failure title={`${label} could not be loaded`} error={error} onRetry={reload} />;
  if (!data) return <Loading />;
  const { nodes, pageInfo } = data;
  const isPaged = cursors.length > 0 || pageInfo.hasNextPage;
  if (nodes.length === 0 && !isPaged) return <>{empty}</>;
  return (
    <div class="card">
      <Table label={label} rows={nodes} columns={columns} />
      {isPaged && (
        <div class="pager">
          <button type="button" disabled={cursors.length === 0} onClick={() => setCursors(cursors.slice(0, -1))}>
            Newer
          </button>
          <button
            type="button"
            disabled={!pageInfo.hasNextPage}
            onClick={() => isCurrent && setCursors([...cursors, pageInfo.endCursor])}
          >
            Older
          </button>
        </div>
      )}
    </div>
  );
}
