import { Command } from "commander";
import manifest from "../package.json" with { type: "json" };
import type { Client } from "./client/client.ts";
import { addHousekeeping } from "./housekeeping/add-housekeeping.ts";
import {
  addClientOptions,
  addHostOptions,
  addShowOptions,
  type ClientOptions,
  inputFileArgument,
  REPORT_OPTION,
  wholeNumber,
} from "./options.ts";
import { plain } from "./print/terminal.ts";
import { addScreenCommand } from "./screen/add-screen.ts";
import { IMPORT_FLAGS } from "./wim/import-flags.ts";

// Each action imports its own code, so that a command loads only what it needs.

const AFTER_HELP = `
Start with:
  betaspan init             write scenario.yaml
  betaspan run scenario.yaml

Environment:
  BETASPAN_DATA           the folder of the local store (default: .betaspan)
  BETASPAN_TOKEN          the token that --endpoint sends
  BETASPAN_REFRESH_TOKEN  renews it when it expires
  BETASPAN_TOKEN_COMMAND  or a shell command that prints a new one

Exit codes: 0 done, 2 bad input, 1 anything else.`;

type Action<Argument, Options> = (client: Client, argument: Argument, options: Options) => Promise<void>;

/** The client comes before the action's code, so that workers start while that loads. */
function clientAction<Argument, Options extends ClientOptions>(
  load: () => Promise<Action<Argument, Options>>,
  { ownThreadFirst = false } = {},
) {
  return async (argument: Argument, options: Options) => {
    const { withClient } = await import("./client/with-client.ts");
    await withClient({ ...options, ownThreadFirst }, async (client) => (await load())(client, argument, options));
  };
}

function addRun(program: Command): void {
  const command = program
    .command("run")
    .summary("find β, Pf and the life of a bridge")
    .description("Run a scenario, after importing the WIM files that it names.")
    .addArgument(inputFileArgument("scenario"))
    .addOption(
      program
        .createOption("--estimate", "check the scenario and print its cost, without running it")
        .conflicts("report"),
    );
  addShowOptions(addClientOptions(command)).action(
    clientAction(async () => (await import("./run/run-command.ts")).runCommand, { ownThreadFirst: true }),
  );
}

function addStudy(program: Command): void {
  const command = program
    .command("study")
    .summary("sweep a scenario, find the safe limit, or rank an inventory")
    .description("Run a study, after importing the WIM files and reading the inventory that it names.")
    .addArgument(inputFileArgument("study"))
    .option("--csv <out.csv>", "also write a row for each point")
    .option("--bridges-csv <out.csv>", "also write the inventory's ranked bridges")
    .addOption(
      program
        .createOption("--estimate", "check the study and print its cost, without running it")
        .conflicts(["csv", "bridgesCsv", "report"]),
    );
  addShowOptions(addClientOptions(command)).action(
    clientAction(async () => (await import("./study/study-command.ts")).studyCommand),
  );
}

function addScreen(program: Command): void {
  addScreenCommand(program).action(
    clientAction(async () => (await import("./screen/screen-command.ts")).screenCommand),
  );
}

function addWim(program: Command): void {
  const command = program
    .command("wim")
    .summary("import and summarise weigh-in-motion files")
    .description("Import weigh-in-motion files as one dataset, and say what was read, kept and rejected.")
    .argument("<files...>", "WIM files, or archives or folders of them; or one import, in JSON or YAML")
    .option("--fit", "also fit a traffic model, ready to paste into a scenario")
    .option("--preview", "show how the first rows would be read, and import nothing")
    .option(...REPORT_OPTION);
  addClientOptions(command).optionsGroup("How to read the files (as the keys of an import):");
  for (const { option } of IMPORT_FLAGS) command.addOption(option);
  command.action(clientAction(async () => (await import("./wim/wim-command.ts")).wimCommand, { ownThreadFirst: true }));
}

function addAttach(program: Command): void {
  const command = program
    .command("attach")
    .summary("wait for a run or study that was started earlier, and show it")
    .description("Follow a run or study by its id, and show it when it ends. Ctrl-C leaves it running.")
    .argument("<id>", 'as "betaspan list" shows it')
    .option("--resume", "go on with one that failed or was cancelled")
    .option("--csv <out.csv>", "also write a row for each point of a study")
    .option("--bridges-csv <out.csv>", "also write its inventory's ranked bridges");
  addShowOptions(addClientOptions(command)).action(
    clientAction(async () => (await import("./attach/attach-command.ts")).attachCommand),
  );
}

function addVerify(program: Command): void {
  const verify = clientAction(async () => (await import("./verify/verify-command.ts")).verifyCommand);
  program
    .command("verify")
    .summary("try a server or a deployed stack from end to end")
    .description("Upload, import and run a synthetic case, compare its digits with this engine's, and delete it again.")
    .requiredOption("--endpoint <url>", "the server or stack, with BETASPAN_TOKEN")
    .action((options) => verify(null, options));
}

function addServe(program: Command): void {
  const command = program
    .command("serve")
    .summary("serve the portal and the GraphQL API")
    .description("Serve the portal at / and GraphQL at /graphql, until Ctrl-C.")
    .option("--port <n>", "0 takes a free one", wholeNumber(0, 65_535), 4000)
    .option("--host <address>", "the address to bind; any but loopback needs token checking", "127.0.0.1")
    .option("--origin <urls...>", "other sites whose pages may call the API")
    .option("--tiles <url>", "a tile server for the portal's map, such as https://example.org/{z}/{x}/{y}.png")
    .option("--tiles-credit <text>", "the credit that those tiles ask for");
  addHostOptions(command)
    .optionsGroup("Token checking:")
    .option("--issuer <url>", "accept only bearer tokens from this OpenID Connect issuer")
    .option("--audience <name>", "the aud or client_id that a token must have")
    .option("--tenant-claim <name>", "the claim that names the caller's agency")
    .option("--jwks <url-or-file>", "the issuer's keys (default: /.well-known/jwks.json under the issuer)")
    .action(async (options) => (await import("./serve-command.ts")).serveCommand(options));
}

function addInit(program: Command): void {
  program
    .command("init")
    .summary("write a starter scenario")
    .description(
      "Write a scenario that runs as it is, and beside it a JSON Schema for your editor. No scenario is replaced.",
    )
    .argument("[file]", "a .yaml or .json file, or a folder for scenario.yaml", "scenario.yaml")
    .action(async (file) => (await import("./init/init-command.ts")).initCommand(file));
}

export function createProgram(): Command {
  const program = new Command("betaspan")
    .description(`${manifest.description}.`)
    .version(manifest.version)
    .addHelpText("after", AFTER_HELP)
    .showHelpAfterError("(add --help for usage)")
    .configureOutput({ outputError: (text, write) => write(text.split("\n").map(plain).join("\n")) })
    .exitOverride();
  for (const add of [addRun, addStudy, addScreen, addWim, addAttach, addHousekeeping, addVerify, addServe, addInit])
    add(program);
  return program;
}
