/** Control characters, and the marks that reorder or break a line. */
const UNSAFE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;
/** JSON escapes the others itself. */
const UNSAFE_IN_JSON = /[\u007f-\u009f\u2028\u2029\u202a-\u202e\u2066-\u2069]/g;

/** One line that cannot move the cursor, recolour the terminal or pose as another line. */
export function plain(text: string): string {
  return text.replace(/[\t\n]/g, " ").replace(UNSAFE, "");
}

function write(stream: NodeJS.WriteStream, text: string): Promise<void> {
  return new Promise((resolve, reject) => {
    stream.write(text, (error) => {
      // A reader such as `head` may stop listening; that is no fault.
      if (!error || (error as NodeJS.ErrnoException).code === "EPIPE") resolve();
      else reject(new Error(`cannot write the output: ${error.message}`));
    });
  });
}

const joined = (lines: string[]) => lines.map((line) => `${plain(line).trimEnd()}\n`).join("");

/** To standard output. Resolves once all of it is written. */
export const printLines = (lines: string[]) => write(process.stdout, joined(lines));

/** To standard error. */
export const printNotes = (lines: string[]) => write(process.stderr, joined(lines));

/** One JSON value on standard output. JSON allows some control characters raw, so those are escaped too. */
export function printJson(value: unknown): Promise<void> {
  const escaped = (mark: string) => `\\u${mark.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return write(process.stdout, `${JSON.stringify(value, null, 2).replace(UNSAFE_IN_JSON, escaped)}\n`);
}

/** Resolves once all that was written has left the process. */
export const flushOutput = () => Promise.allSettled([write(process.stdout, ""), write(process.stderr, "")]);
