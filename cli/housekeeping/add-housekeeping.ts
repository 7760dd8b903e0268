import { Argument, type Command, InvalidArgumentError, Option } from "commander";
import type { Client } from "../client/client.ts";
import { type ClientOptions, wholeNumber } from "../options.ts";
import { KINDS } from "./kinds.ts";

/** As the API's enums, in lower case. */
const STATUSES = ["queued", "running", "succeeded", "failed", "cancelled"];
const STANDINGS = ["meets", "below", "undecided", "no-target"];

function day(text: string): string {
  if (/^\d{4}-\d\d-\d\d$/.test(text) && new Date(text).toJSON()?.startsWith(text)) return text;
  throw new InvalidArgumentError("Give a day such as 2026-03-31.");
}

const withStoreOptions = (command: Command) =>
  command
    .option("--json", "print the answer as one JSON value")
    .option("--endpoint <url>", "use a server or a deployed stack, with BETASPAN_TOKEN");

async function withClient(options: ClientOptions, action: (client: Client) => Promise<void>): Promise<void> {
  await (await import("../client/with-client.ts")).withClient({ ...options, ownThreadFirst: true }, action);
}

function addList(program: Command): void {
  const command = program
    .command("list")
    .summary("find stored runs, studies, scenarios and datasets")
    .description("List what is stored, newest first.")
    .addArgument(new Argument("[kind]", "absent: all but imports").choices(Object.keys(KINDS)))
    .option("--search <words>", "only those whose name, id or file names hold all these words")
    .addOption(new Option("--status <status>", "only those with this status").choices(STATUSES))
    .addOption(new Option("--verdict <verdict>", "only those with this verdict").choices(STANDINGS))
    .option("--uses <id>", "only those that use this scenario or dataset")
    .option("--since <date>", "only those made on or after this day, in UTC", day)
    .option("--before <date>", "only those made before this day", day)
    .addOption(
      new Option("--sort <by>", "beta: the lowest first")
        .choices(["newest", "name", "status", "beta"])
        .default("newest"),
    )
    .option("--reverse", "turn the order round")
    .option("--limit <n>", "how many of each kind to show", wholeNumber(1, 1_000_000), 20)
    .option("--ids", "print only the ids, one a line");
  withStoreOptions(command).action((kind, options) =>
    withClient(options, async (client) => (await import("./list-command.ts")).listCommand(client, kind, options)),
  );
}

function addRename(program: Command): void {
  const command = program
    .command("rename")
    .summary("rename a run, study, scenario or dataset")
    .description("Give a stored run, study, scenario or dataset another name. Its id and its numbers stay.")
    .argument("<id>", "as betaspan list shows it")
    .argument("<name>", "up to 200 characters");
  withStoreOptions(command).action((id, name, options) =>
    withClient(options, async (client) =>
      (await import("./rename-command.ts")).renameCommand(client, id, name, options),
    ),
  );
}

function addDelete(program: Command): void {
  const command = program
    .command("delete")
    .summary("delete runs, studies, scenarios or datasets")
    .description("Delete what is stored, for good. What is in use or under way is refused. Repeating it is harmless.")
    .argument("<ids...>", "as betaspan list shows them")
    .option("--with-users", "first delete the runs, studies and scenarios that use them");
  withStoreOptions(command).action((ids, options) =>
    withClient(options, async (client) => (await import("./delete-command.ts")).deleteCommand(client, ids, options)),
  );
}

export function addHousekeeping(program: Command): void {
  for (const add of [addList, addRename, addDelete]) add(program);
}
