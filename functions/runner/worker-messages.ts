import { InputError, type Problem } from "../../src-core/base/input-error.ts";
import type { Limits } from "../../src-core/base/limits.ts";
import type { Inspector } from "../pipeline/inspector.ts";
import { ServiceError, type ServiceErrorCode } from "../service-error.ts";
import type { Steps } from "../steps.ts";

/** Short enough to show progress and keep every worker busy to the end of a round, and long beside a shard's writes. */
export const LOCAL_SHARD_SECONDS = 0.5;

export interface WorkerSettings {
  folder: string;
  limits: Limits;
  workers: number;
}

export type WorkerMethods = Omit<Steps, "fail"> & Inspector;

/** Whatever computes for a local host. */
export interface Workers {
  methods: WorkerMethods;
  /** Has threads do all the work from now on, if they do not yet. */
  expectLongWork(): void;
  close(): Promise<void>;
}

export interface WorkerCall {
  method: keyof WorkerMethods;
  input: unknown;
}

/** An error loses its class between threads, so the two that callers may see travel as values. */
export type WorkerReply = { value: unknown } | { problems: Problem[] } | { code: ServiceErrorCode; message: string };

export async function toReply(work: () => Promise<unknown>): Promise<WorkerReply> {
  try {
    return { value: await work() };
  } catch (error) {
    if (error instanceof InputError) return { problems: error.problems };
    if (error instanceof ServiceError) return { code: error.code, message: error.message };
    throw error;
  }
}

export function fromReply(reply: WorkerReply): unknown {
  if ("value" in reply) return reply.value;
  throw "problems" in reply ? new InputError(reply.problems) : new ServiceError(reply.code, reply.message);
}
