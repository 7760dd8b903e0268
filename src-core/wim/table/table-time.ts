import { MS_PER_DAY } from "../../units.ts";
import type { Layout } from "../formats/layout.ts";
import { dayNumber, monthNumber } from "../text/calendar.ts";
import { clockMs, parseClock } from "../text/clock.ts";
import { parseNumber } from "../text/number.ts";
import type { Row } from "../text/row.ts";
import { createTimeReader, spreadsheetMs, type TimeReader } from "../text/time-reader.ts";
import type { Header } from "./header.ts";

export interface TableTime {
  clock: Layout["clock"];
  /** The columns that it reads. */
  columns: number[];
  /** Milliseconds on the site's clock, or NaN. */
  read(row: Row): number;
  warning?: string;
}

type Part = Pick<TableTime, "columns" | "read">;

const HAS_SECONDS = /\d[:.-]\d\d?[:.-]\d\d?(?![-/.]\d{4})\D*$|:\d\d?:\d|秒|\d{6}|\d[.,]\d{3}/;
const LATEST_S = 1e10;

function number(row: Row, column: number | undefined): number {
  if (column === undefined) return 0;
  const plain = row.plainNumber(column, 46);
  return plain >= 0 ? plain : parseNumber(row.text(column).replace(",", "."), "POINT");
}

const defined = (...columns: (number | undefined)[]) => columns.filter((column) => column !== undefined);

function dayPart({ plan: { date, year, month, day } }: Header, times: TimeReader): Part | undefined {
  if (year !== undefined && month !== undefined && day !== undefined && date === undefined) {
    const monthOf = (row: Row) => number(row, month) || monthNumber(row.text(month));
    return {
      columns: [year, month, day],
      read: (row) => dayNumber(number(row, year), monthOf(row), number(row, day)) * MS_PER_DAY,
    };
  }
  const column = date ?? day;
  return column === undefined ? undefined : { columns: [column], read: (row) => times.read(row.text(column)) };
}

/** A column of times of day, as text, as a spreadsheet's fraction of a day, or as HHMMSS without its leading zeros. */
function clockColumn(column: number, cells: string[]): Part {
  const isUnpadded = cells.every((cell) => /^\d{1,6}$/.test(cell)) && cells.some((cell) => cell.length > 4);
  const width = isUnpadded ? 6 : cells.every((cell) => /^\d{1,2}$/.test(cell)) ? 2 : 4;
  const isFraction = cells.every((cell) => /^0([.,]\d+)?$|e-/i.test(cell));
  function read(row: Row): number {
    const text = row.text(column);
    if (isFraction && number(row, column) < 1)
      return spreadsheetMs(/e/i.test(text) ? number(row, column).toFixed(12) : text);
    return parseClock(text.length > 0 && text.length < width && /^\d+$/.test(text) ? text.padStart(width, "0") : text);
  }
  return { columns: [column], read };
}

function clockPart({ plan }: Header, cellsOf: (column: number) => string[]): Part | undefined {
  const { time, hour, minute, second, millisecond, hundredth } = plan;
  if (hour !== undefined && minute !== undefined) {
    const ms = (row: Row) =>
      Math.round(number(row, second) * 1000 + number(row, hundredth) * 10 + number(row, millisecond));
    return {
      columns: defined(hour, minute, second, millisecond, hundredth),
      read: (row) => clockMs(number(row, hour), number(row, minute), ms(row)),
    };
  }
  const column = time ?? hour;
  return column === undefined ? undefined : clockColumn(column, cellsOf(column));
}

/** Works out from a sample how the table writes its times: in one column, in two, or a part in each. */
export function tableTime(header: Header, sample: string[][], times: TimeReader): TableTime {
  const { time, second, millisecond } = header.plan;
  const cellsOf = (column: number) => sample.map((cells) => cells[column] ?? "").filter((cell) => cell !== "");
  const isMostly = (column: number, test: (cell: string) => boolean) =>
    2 * cellsOf(column).filter(test).length > cellsOf(column).length;
  const timed = (part: Part, hasSeconds: boolean): TableTime => ({ ...part, clock: hasSeconds ? "SECONDS" : "COARSE" });
  const showsSeconds = (column: number) =>
    cellsOf(column).some((cell) => HAS_SECONDS.test(cell.replace(/^\d{1,4}[-/.]\d\d?[-/.]\d{1,4}/, "")));
  const day = dayPart(header, times);
  if (time !== undefined) {
    const probe = createTimeReader();
    const hasDate = (cell: string) =>
      day && /^[\d.,]{1,10}$/.test(cell)
        ? false
        : !Number.isNaN(probe.read(cell)) || /\d[-/.]\d\d?[-/.]\d{2,4}\s+\d/.test(cell);
    if (!day && /^s/i.test(header.headings[time]?.unit ?? "") && isMostly(time, (cell) => /^[\d.,]+$/.test(cell))) {
      return timed(
        {
          columns: [time],
          read: (row) => (Math.abs(number(row, time)) < LATEST_S ? Math.round(number(row, time) * 1000) : Number.NaN),
        },
        true,
      );
    }
    if (!day && isMostly(time, (cell) => /^\d\d?:\d/.test(cell) && !hasDate(cell))) {
      return { clock: "NONE", columns: [], read: () => 0, warning: "The times have no date, so they were not used." };
    }
    if (!day || (isMostly(time, hasDate) && !isMostly(time, (cell) => /^\d\d?\.\d\d\.\d\d$/.test(cell)))) {
      const read = (row: Row) => times.read(row.text(time)) + Math.round(number(row, millisecond) % 1000 || 0);
      const inCell = isMostly(time, (cell) => /:\d\d[.,:]\d{3}/.test(cell)) || millisecond === undefined;
      return timed(
        inCell
          ? { columns: [time], read: (row) => times.read(row.text(time)) }
          : { columns: [time, millisecond], read },
        showsSeconds(time),
      );
    }
  }
  if (!day) return { clock: "NONE", columns: [], read: () => 0 };
  const clock = clockPart(header, cellsOf);
  if (!clock) return timed(day, showsSeconds(day.columns[0]));
  const read = (row: Row) => Math.floor(day.read(row) / MS_PER_DAY) * MS_PER_DAY + clock.read(row);
  return timed(
    { columns: [...day.columns, ...clock.columns], read },
    second !== undefined || showsSeconds(clock.columns[0]),
  );
}
