import type { ComponentChildren } from "preact";
import { useMemo, useState } from "preact/hooks";
import { count, type Maybe } from "../format.ts";
import { type Optional, present } from "./layout.tsx";
import { useOnPaper } from "./paper.ts";

export interface Column<Row> {
  heading: string;
  cell(row: Row): ComponentChildren;
  /** Makes the column sortable. */
  sortBy?(row: Row): Maybe<number | string>;
  /** Words are set to the left, numbers to the right. */
  words?: boolean;
}

interface TableProps<Row> {
  label: string;
  columns: Optional<Column<Row>>[];
  /** In the order in which they are first shown. */
  rows: Row[];
}

interface Order {
  heading: string;
  descending: boolean;
}

const PAGE_ROWS = 25;
const collator = new Intl.Collator("en", { numeric: true });

/** Rows without a value go last in either direction. */
export function sortedRows<Row>(rows: Row[], sortBy: NonNullable<Column<Row>["sortBy"]>, descending: boolean): Row[] {
  const sign = descending ? -1 : 1;
  const keyed = rows.map((row) => ({ row, key: sortBy(row) ?? null }));
  keyed.sort(({ key: a }, { key: b }) => {
    if (a === null || b === null) return Number(a === null) - Number(b === null);
    if (typeof a === "string" || typeof b === "string") return sign * collator.compare(String(a), String(b));
    return a === b ? 0 : sign * (a - b);
  });
  return keyed.map(({ row }) => row);
}

function Heading<Row>({ column, order, onSort }: { column: Column<Row>; order?: Order; onSort?(order: Order): void }) {
  const { heading, sortBy, words } = column;
  const direction = order?.descending ? "descending" : "ascending";
  const sorted = order?.heading === heading ? direction : undefined;
  return (
    <th scope="col" class={words ? "words" : undefined} aria-sort={sorted}>
      {sortBy && onSort ? (
        <button type="button" onClick={() => onSort({ heading, descending: sorted === "ascending" })}>
          {heading}
        </button>
      ) : (
        heading
      )}
    </th>
  );
}

function Pager({ first, total, onMove }: { first: number; total: number; onMove(first: number): void }) {
  return (
    <div class="pager">
      <span aria-live="polite">
        Rows {count(first + 1)} to {count(Math.min(total, first + PAGE_ROWS))} of {count(total)}
      </span>
      <button type="button" disabled={first === 0} onClick={() => onMove(first - PAGE_ROWS)}>
        Previous
      </button>
      <button type="button" disabled={first + PAGE_ROWS >= total} onClick={() => onMove(first + PAGE_ROWS)}>
        Next
      </button>
    </div>
  );
}

/** Draws one page of rows at a time, so that its speed does not depend on their number. The report has them all. */
export function Table<Row>({ label, rows, ...props }: TableProps<Row>) {
  const columns = present(props.columns);
  const onPaper = useOnPaper();
  const [order, setOrder] = useState<Order>();
  const [wantedFirst, setFirst] = useState(0);
  const sortBy = columns.find(({ heading }) => heading === order?.heading)?.sortBy;
  // `sortBy` is made anew at each render, but changes only with the order.
  const sorted = useMemo(() => (order && sortBy ? sortedRows(rows, sortBy, order.descending) : rows), [rows, order]);
  const first = wantedFirst < rows.length ? wantedFirst : 0;
  const onSort = (next: Order) => {
    setOrder(next);
    setFirst(0);
  };
  return (
    <>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a table wider than a phone must scroll by keyboard */}
      <section class="table" aria-label={label} tabIndex={0}>
        <table>
          <thead>
            <tr>
              {columns.map((column) => (
                <Heading key={column.heading} column={column} order={order} onSort={onPaper ? undefined : onSort} />
              ))}
            </tr>
          </thead>
          <tbody>
            {(onPaper ? sorted : sorted.slice(first, first + PAGE_ROWS)).map((row, index) => (
              <tr key={index}>
                {columns.map(({ heading, cell, words }) => (
                  <td key={heading} class={words ? "words" : undefined}>
                    {cell(row)}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </section>
      {!onPaper && rows.length > PAGE_ROWS && <Pager first={first} total={rows.length} onMove={setFirst} />}
    </>
  );
}
