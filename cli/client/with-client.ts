import { setTimeout as sleep } from "node:timers/promises";
import { InputError } from "../../src-core/base/input-error.ts";
import { type ClientOptions, localHostOptions } from "../options.ts";
import { createProgressBar, type ProgressBar } from "../print/progress-bar.ts";
import { printNotes } from "../print/terminal.ts";
import { catchStopSignals, Interrupted } from "../stop-signals.ts";
import type { Client, Connection } from "./client.ts";
import { createTickets } from "./tickets.ts";

const CANCELLING_MS = 15_000;
const GO_ON = "Finished shards are kept, and the same command goes on from them.";

async function connect(options: ClientOptions, progress: ProgressBar): Promise<Connection> {
  if (options.endpoint === undefined) {
    const { connectLocally } = await import("./local-connection.ts");
    return connectLocally({ ...localHostOptions(options), ownThreadFirst: options.ownThreadFirst });
  }
  const [{ connectRemotely }, { endpointOf }] = await Promise.all([
    import("./remote-connection.ts"),
    import("./endpoint.ts"),
  ]);
  return connectRemotely(endpointOf(options.endpoint, process.env), (note) => {
    progress.clear();
    return printNotes([note]);
  });
}

function stillRunning(id: string | undefined, { endpoint }: ClientOptions): string {
  const attach = id && !id.startsWith("import-") ? `, as does: betaspan attach ${id} --endpoint ${endpoint}` : ".";
  return `The work may still be running there, and the same command takes it up again${attach}`;
}

/** Local work ends with this process; a server must be told to stop spending. Gives what to tell the user. */
async function abandon(client: Client, connection: Connection, options: ClientOptions): Promise<string> {
  const { awaited } = client;
  if (!client.isRemote) return awaited ? `interrupted. ${GO_ON}` : "interrupted";
  if (client.isOnlyWatching) return "interrupted. The work goes on at the server.";
  let id: string | undefined;
  async function cancel() {
    id = await awaited;
    if (id === undefined) return "interrupted";
    await connection.request("mutation($id: ID!) { cancelRun(id: $id) { id } }", { id });
    return `interrupted, and ${id} was cancelled on the server. ${GO_ON}`;
  }
  const outcome = await Promise.race([cancel().catch(() => null), sleep(CANCELLING_MS, null, { ref: false })]);
  return outcome ?? `interrupted, but the server did not confirm the cancellation. ${stillRunning(id, options)}`;
}

/** Runs a command's `action` with a client, and tidies up however it ends. */
export async function withClient(options: ClientOptions, action: (client: Client) => Promise<void>): Promise<void> {
  const progress = createProgressBar();
  const connection = await connect(options, progress);
  let isOver = false;
  const client: Client = {
    ...connection,
    // An interrupted action runs on until the process ends. It would find its run stopped, and resume it.
    request: (query, variables) => (isOver ? new Promise<never>(() => {}) : connection.request(query, variables)),
    progress,
    tickets: createTickets(localHostOptions(options).folder, options.endpoint),
  };
  const stop = catchStopSignals();
  try {
    const signal = await Promise.race([action(client), stop.received]).finally(() => {
      isOver = true;
    });
    if (signal) throw new Interrupted(signal, await abandon(client, connection, options));
    await client.tickets.tearUp();
  } catch (error) {
    if (error instanceof InputError) await client.tickets.tearUp();
    else if (client.isRemote && !(error instanceof Interrupted)) {
      const id = await client.awaited;
      if (id) throw new Error(`${(error as Error).message}. ${stillRunning(id, options)}`, { cause: error });
    }
    throw error;
  } finally {
    progress.end();
    await client.close();
    stop.release();
  }
}
