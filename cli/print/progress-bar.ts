import { plain } from "./terminal.ts";

const CELLS = 24;
const CLEAR_LINE = "\r\x1b[K";

export interface ProgressBar {
  /** False unless standard error is a terminal, so that nobody works out progress that nobody sees. */
  isVisible: boolean;
  /** `fraction` runs from 0 to 1, and is null where the end is unknown. */
  show(fraction: number | null, text: string): void;
  /** Call it before printing anything else. */
  clear(): void;
  /** Clears it for good. */
  end(): void;
}

function bar(fraction: number): string {
  const done = Math.min(1, Math.max(0, fraction));
  const filled = Math.round(done * CELLS);
  return `[${"#".repeat(filled)}${"-".repeat(CELLS - filled)}] ${String(Math.floor(done * 100)).padStart(3)}% `;
}

/** One line of standard error that redraws itself. */
export function createProgressBar(): ProgressBar {
  const isVisible = process.stderr.isTTY === true && process.env.TERM !== "dumb";
  let hasEnded = false;
  let shown = "";

  function draw(line: string): void {
    if (!isVisible || hasEnded || line === shown) return;
    process.stderr.write(CLEAR_LINE + line.slice(0, (process.stderr.columns || 80) - 1));
    shown = line;
  }

  return {
    isVisible,
    show: (fraction, text) => draw((fraction === null ? "" : bar(fraction)) + plain(text)),
    clear: () => draw(""),
    end() {
      draw("");
      hasEnded = true;
    },
  };
}
