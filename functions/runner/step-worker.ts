import { workerData } from "piscina";
import { createLocalMethods } from "./local-methods.ts";
import { toReply, type WorkerCall, type WorkerSettings } from "./worker-messages.ts";

const methods = createLocalMethods(workerData as WorkerSettings);

/** Null only has the thread load this file. */
export default (call: WorkerCall | null) => call && toReply(() => methods[call.method](call.input as never));
