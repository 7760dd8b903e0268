import { setTimeout as sleep } from "node:timers/promises";
import { InputError } from "../../src-core/input-error.ts";
import { type ClientOptions, localHostOptions } from "../options.ts";
import { createProgressBar } from "../print/progress-bar.ts";
import { catchStopSignals, Interrupted } from "../stop-signals.ts";
import type { Client, Connection } from "./client.ts";
import { createTickets } from "./tickets.ts";

const CANCELLING_MS = 5000;
const GO_ON = "Finished shards are kept, and the same command goes on from them.";

async function connect(options: ClientOptions): Promise<Connection> {
  if (options.endpoint === undefined) {
    return (await import("./local-connection.ts")).connectLocally(localHostOptions(options));
  }
  const [{ connectRemotely }, { endpointOf }] = await Promise.all([
    import("./remote-connection.ts"),
    import("./endpoint.ts"),
  ]);
  return connectRemotely(endpointOf(options.endpoint, process.env.BETASPAN_TOKEN));
}

/** Local work ends with this process; a server must be told to stop spending. Gives what to tell the user. */
async function abandon(client: Client): Promise<string> {
  const ids = [...client.awaited];
  if (ids.length === 0) return "interrupted";
  if (!client.isRemote) return `interrupted. ${GO_ON}`;
  const cancelling = ids.map((id) => client.request("mutation($id: ID!) { cancelRun(id: $id) { id } }", { id }));
  const isCancelled = await Promise.race([Promise.all(cancelling).catch(() => false), sleep(CANCELLING_MS, false)]);
  return isCancelled
    ? `interrupted, and ${ids.join(", ")} was cancelled on the server. ${GO_ON}`
    : `interrupted, but the server did not confirm that ${ids.join(", ")} is cancelled; it may still be running`;
}

/** Runs a command's `action` with a client, and tidies up however it ends. */
export async function withClient(options: ClientOptions, action: (client: Client) => Promise<void>): Promise<void> {
  const client: Client = {
    ...(await connect(options)),
    progress: createProgressBar(),
    tickets: createTickets(localHostOptions(options).folder, options.endpoint),
    awaited: new Set(),
  };
  const stop = catchStopSignals();
  try {
    const signal = await Promise.race([action(client), stop.received]);
    if (signal) throw new Interrupted(signal, await abandon(client));
    await client.tickets.tearUp();
  } catch (error) {
    if (error instanceof InputError) await client.tickets.tearUp();
    throw error;
  } finally {
    client.progress.end();
    await client.close();
    stop.release();
  }
}
