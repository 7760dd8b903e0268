import { characterCodes } from "./character-codes.ts";

const QUOTE = 34;
const SPACE = 32;
const POWERS = Array.from({ length: 16 }, (_, power) => 10 ** power);

const isPrintable = (code: number) => code > SPACE && code < 127;

/** Where the cell opened at `open` closes: -1 if it does not, -2 if its quote is not followed by the separator. */
function closingQuote(line: string, open: number, separator: string): number {
  let at = line.indexOf('"', open + 1);
  while (at >= 0 && line.charCodeAt(at + 1) === QUOTE) at = line.indexOf('"', at + 2);
  if (at < 0) return -1;
  let next = at + 1;
  while (line[next] === " " && separator !== " ") next++;
  return next >= line.length || line[next] === separator ? at : -2;
}

/**
 * One line of delimited text, reused from line to line. Cells are found in place and numbers are read without making
 * strings, which a general CSV parser cannot do. A space as separator stands for any run of spaces and tabs.
 */
export class Row {
  count = 0;
  /** Whether the line ends inside a quoted cell, which the next line may continue. */
  isOpen = false;
  private line = "";
  private codes: Uint8Array = new Uint8Array(0);
  private bounds = new Int32Array(256);
  private readonly separator: string;
  private readonly separatorCode: number;

  constructor(separator: string) {
    this.separator = separator;
    this.separatorCode = separator.charCodeAt(0);
  }

  split(line: string): this {
    const separator = this.separatorCode;
    const spaced = separator === SPACE;
    const text = spaced ? line.replaceAll("\t", " ").trim() : line;
    const { length } = text;
    if (this.bounds.length < 2 * length + 2) this.bounds = new Int32Array(2 * length + 2);
    this.codes = characterCodes(text, this.codes);
    const { bounds, codes } = this;
    this.line = text;
    this.isOpen = false;
    let slot = 0;
    for (let at = 0; at <= length; at++) {
      while (at < length && codes[at] === SPACE) at++;
      const close = at < length && codes[at] === QUOTE ? closingQuote(text, at, this.separator) : -2;
      if (close === -1) this.isOpen = true;
      bounds[slot++] = close < 0 ? at : at + 1;
      if (close >= 0) at = close;
      while (at < length && codes[at] !== separator) at++;
      bounds[slot++] = close < 0 ? at : close;
    }
    this.count = slot >> 1;
    return this;
  }

  /** The cell's trimmed text; empty beyond the row's end. */
  text(cell: number): string {
    if (cell >= this.count) return "";
    const start = this.bounds[2 * cell];
    const end = this.bounds[2 * cell + 1];
    const isTrim = end > start && isPrintable(this.codes[start]) && isPrintable(this.codes[end - 1]);
    const text = isTrim ? this.line.slice(start, end) : this.line.slice(start, end).trim();
    return start > 0 && this.codes[start - 1] === QUOTE ? text.replaceAll('""', '"') : text;
  }

  cells(): string[] {
    return Array.from({ length: this.count }, (_, cell) => this.text(cell));
  }

  isEmpty(cell: number): boolean {
    if (cell >= this.count) return true;
    const start = this.bounds[2 * cell];
    if (start === this.bounds[2 * cell + 1]) return true;
    return !isPrintable(this.codes[start]) && this.text(cell) === "";
  }

  /** The value of a cell that holds only digits and perhaps the decimal mark with this code; else NaN. */
  plainNumber(cell: number, mark: number): number {
    if (cell >= this.count) return Number.NaN;
    const start = this.bounds[2 * cell];
    const { codes } = this;
    let end = this.bounds[2 * cell + 1];
    while (end > start && codes[end - 1] === SPACE) end--;
    if (end === start || end - start > 15) return Number.NaN;
    let value = 0;
    let markAt = -1;
    for (let at = start; at < end; at++) {
      const code = codes[at];
      if (code >= 48 && code <= 57) value = value * 10 + (code - 48);
      else if (code === mark && markAt < 0 && at > start) markAt = at;
      else return Number.NaN;
    }
    return markAt < 0 ? value : value / POWERS[end - markAt - 1];
  }
}
