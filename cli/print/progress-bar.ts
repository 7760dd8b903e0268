import { plain } from "./terminal.ts";

const CELLS = 24;
const CLEAR_LINE = "\r\x1b[K";

export interface ProgressBar {
  /** `fraction` runs from 0 to 1, and is null where the end is unknown. */
  show(fraction: number | null, text: string): void;
  clear(): void;
}

export const hasTerminal = () => process.stderr.isTTY === true && process.env.TERM !== "dumb";

function bar(fraction: number): string {
  const done = Math.min(1, Math.max(0, fraction));
  const filled = Math.round(done * CELLS);
  return `[${"#".repeat(filled)}${"-".repeat(CELLS - filled)}] ${String(Math.floor(done * 100)).padStart(3)}% `;
}

/** One line of standard error that redraws itself. Silent unless that is a terminal. */
export function createProgressBar(): ProgressBar {
  let shown = "";
  return {
    show(fraction, text) {
      const line = `${fraction === null ? "" : bar(fraction)}${plain(text)}`.slice(
        0,
        (process.stderr.columns || 80) - 1,
      );
      if (!hasTerminal() || line === shown) return;
      process.stderr.write(CLEAR_LINE + line);
      shown = line;
    },
    clear() {
      if (shown) process.stderr.write(CLEAR_LINE);
      shown = "";
    },
  };
}
