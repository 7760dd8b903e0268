#!/usr/bin/env node
import "./tune-v8.ts";
import { inspect } from "node:util";
import { CommanderError } from "commander";
import { InputError } from "../src-core/base/input-error.ts";
import { flushOutput, printNotes } from "./print/terminal.ts";
import { createProgram } from "./program.ts";
import { Interrupted } from "./stop-signals.ts";

const EXIT = { done: 0, failed: 1, badInput: 2 };

function linesOf(error: unknown): string[] {
  if (error instanceof InputError)
    return error.problems.map((problem) => `error: ${new InputError([problem]).message}`);
  if (error instanceof Interrupted) return [error.message];
  const stack = process.env.BETASPAN_DEBUG ? inspect(error).split("\n") : [];
  return [`error: ${error instanceof Error ? error.message : String(error)}`, ...stack];
}

async function exitCodeOf(error: unknown): Promise<number> {
  // Commander has printed its own message, or the help.
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.badInput;
  await printNotes(linesOf(error)).catch(() => {});
  if (error instanceof Interrupted) process.kill(process.pid, error.signal);
  return error instanceof InputError ? EXIT.badInput : EXIT.failed;
}

// Each write hears of its own failure; unheard, the stream's error would crash the process.
for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});

const exitCode = await createProgram()
  .parseAsync()
  .then(() => EXIT.done, exitCodeOf);
await flushOutput();
// Pending timers and idle connections are not waited for.
process.exit(exitCode);
