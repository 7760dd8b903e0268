import { type ChildProcess, fork } from "node:child_process";
import { join } from "node:path";
import { createInterface } from "node:readline";
import type { Readable } from "node:stream";
import { statementsOf } from "./iam.ts";
import { type Json, REGION, type Resource, type Template } from "./template.ts";

const PAYLOAD_BYTES = 6 * 2 ** 20;

export interface Invocation {
  name: string;
  event: Json;
  seconds: number;
  cpuSeconds: number;
  /** Of the function's process so far. */
  peakMb: number;
}

/** Stands between the caller and a function, to crash, delay, repeat or throttle it. */
export type LambdaFault = (name: string, event: Json, invoke: () => Promise<Json>) => Promise<Json>;

/** An error as Step Functions sees it: the name to match, and the function's report as the cause. */
export function lambdaError(errorType: string, errorMessage: string): Error {
  return Object.assign(new Error(JSON.stringify({ errorType, errorMessage })), { name: errorType });
}

/** The whole environment of a function: dummy keys that name it, and every AWS service at the emulator. */
function environment(name: string, { properties }: Resource, endpoint: string) {
  return {
    ...properties.Environment?.Variables,
    AWS_ENDPOINT_URL: endpoint,
    AWS_EC2_METADATA_DISABLED: "true",
    AWS_REGION: REGION,
    AWS_ACCESS_KEY_ID: name,
    AWS_SECRET_ACCESS_KEY: "dummy",
    AWS_CONFIG_FILE: "/dev/null",
    AWS_SHARED_CREDENTIALS_FILE: "/dev/null",
  };
}

/** Runs each synthesized bundle in a process of its own, started at its first invocation. */
export function createLambda(template: Template, endpoint: string) {
  const functions = new Map(
    template.all("Lambda::Function").map((resource) => {
      const name: string = resource.metadata["aws:cdk:path"].split("/").at(-2).toLowerCase();
      return [name, { ...resource, name, statements: statementsOf(template, resource) }];
    }),
  );
  const processes = new Map<string, ChildProcess>();
  const waiting = new Map<number, (answer: Json) => void>();
  let nextId = 0;

  function start(name: string, resource: Resource) {
    const [file, handler] = resource.properties.Handler.split(".");
    const bundle = join(template.assembly, resource.metadata["aws:asset:path"], `${file}.mjs`);
    const child = fork(new URL("lambda-process.mjs", import.meta.url), [bundle, handler], {
      env: environment(name, resource, endpoint),
      execArgv: [`--max-old-space-size=${resource.properties.MemorySize}`],
      silent: true,
    });
    for (const input of [child.stdout, child.stderr] as Readable[]) {
      createInterface({ input }).on("line", (line) => lambda.logs.push(line));
    }
    child.on("message", (answer: Json) => waiting.get(answer.id)?.(answer));
    processes.set(name, child);
    return child;
  }

  async function run(name: string, event: Json): Promise<Json> {
    const resource = functions.get(name) as Resource;
    const id = nextId++;
    const startedAt = performance.now();
    (processes.get(name) ?? start(name, resource)).send({ id, event, timeoutSeconds: resource.properties.Timeout });
    const { result, error, cpuSeconds, peakMb } = await new Promise<Json>((resolve) => waiting.set(id, resolve));
    waiting.delete(id);
    lambda.invocations.push({ name, event, seconds: (performance.now() - startedAt) / 1000, cpuSeconds, peakMb });
    if (error) throw lambdaError(error.errorType, error.errorMessage);
    if (Buffer.byteLength(JSON.stringify(result)) > PAYLOAD_BYTES)
      throw lambdaError("Function.ResponseSizeTooLarge", "");
    return result;
  }

  const lambda = {
    functions,
    logs: [] as string[],
    invocations: [] as Invocation[],
    fault: undefined as LambdaFault | undefined,
    nameOf(arn: string): string {
      const found = [...functions.values()].find((each) => each.arn === arn || each.ref === arn);
      if (!found) throw new Error(`no local handler for ${arn}`);
      return found.name;
    },
    invoke: (name: string, event: Json): Promise<Json> =>
      lambda.fault ? lambda.fault(name, event, () => run(name, event)) : run(name, event),
    close() {
      for (const child of processes.values()) child.kill();
    },
  };
  return lambda;
}

export type Lambda = ReturnType<typeof createLambda>;
