import { Argument, type Command, InvalidArgumentError, Option } from "commander";
import type { LocalHostOptions } from "../functions/local/local-host.ts";
import { UNIT_SYSTEMS, type UnitSystem } from "../src-core/base/display-units.ts";
import { DEFAULT_LIMITS, type Limits } from "../src-core/base/limits.ts";
import { MAX_TASKS } from "../src-core/job/job.ts";

const MOST_WORKERS = 256;

export interface HostOptions {
  workers?: number;
  max?: Partial<Limits>;
}

export interface ClientOptions extends HostOptions {
  json?: boolean;
  shards?: number;
  endpoint?: string;
  /** Not a flag: set by the commands whose work is often short. */
  ownThreadFirst?: boolean;
}

/** How a result is shown. None of them changes it. */
export interface ShowOptions {
  units?: UnitSystem;
  report?: string;
  project?: string;
  preparedBy?: string;
  checkedBy?: string;
  reportDate?: string;
}

export function wholeNumber(min: number, max: number) {
  return (text: string): number => {
    if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${min} to ${max}.`);
  };
}

function addLimit(text: string, earlier: Partial<Limits> = {}): Partial<Limits> {
  const [, name, value] = /^(\w+)=(.*)$/.exec(text) ?? [];
  if (!Object.hasOwn(DEFAULT_LIMITS, name)) {
    throw new InvalidArgumentError(`Give NAME=VALUE, where NAME is one of ${Object.keys(DEFAULT_LIMITS).join(", ")}.`);
  }
  if (!Number.isSafeInteger(Number(value)) || Number(value) < 1) {
    throw new InvalidArgumentError("The value must be a whole number, at least 1.");
  }
  return { ...earlier, [name]: Number(value) };
}

export const inputFileArgument = (kind: string) =>
  new Argument("<file>", `the ${kind}, in JSON or YAML; - reads standard input`);

export function addHostOptions(command: Command): Command {
  const limit = new Option("--max <name=value>", "change a size limit, such as wimFileBytes=4e9; repeatable");
  return command
    .option("--workers <n>", "worker threads; changes speed only (default: one a core)", wholeNumber(1, MOST_WORKERS))
    .addOption(limit.argParser(addLimit).conflicts("endpoint"));
}

export function addClientOptions(command: Command): Command {
  return addHostOptions(command.option("--json", "print the whole result as one JSON value"))
    .option(
      "--shards <n>",
      "shards a round; a host may use more to keep each in time. Changes speed only",
      wholeNumber(1, MAX_TASKS),
    )
    .option("--endpoint <url>", "send the work to a server or a deployed stack, with BETASPAN_TOKEN");
}

function unitSystem(text: string): UnitSystem {
  const units = UNIT_SYSTEMS.find((each) => each === text.toUpperCase());
  if (!units) throw new InvalidArgumentError(`Give ${UNIT_SYSTEMS.join(" or ")}.`);
  return units;
}

export const REPORT_OPTION = ["--report <out.html>", "also write a self-contained, printable report"] as const;

/** Adds a group of options, so it comes after the command's others. */
export function addShowOptions(command: Command): Command {
  return command
    .option("--units <SI|US>", "US: ft, kip, kip·ft and US tons in text, CSV and report; JSON stays SI", unitSystem)
    .option(...REPORT_OPTION)
    .optionsGroup("The report's title block:")
    .option("--project <text>", "the project's name")
    .option("--prepared-by <text>", "who prepared it")
    .option("--checked-by <text>", "who checked it")
    .option("--report-date <text>", "the date to show");
}

export function localHostOptions({ workers, max }: HostOptions): LocalHostOptions {
  return { folder: process.env.BETASPAN_DATA || ".betaspan", workers, limits: { ...DEFAULT_LIMITS, ...max } };
}
