import { createHash } from "node:crypto";
import {
  DescribeExecutionCommand,
  type SFNClient,
  StartExecutionCommand,
  StopExecutionCommand,
} from "@aws-sdk/client-sfn";
import type { Attempt, Runner } from "./runner.ts";

export interface StepFunctionsRunnerOptions {
  client: SFNClient;
  stateMachineArn: string;
  /** How long an execution seen running is believed to be so. An account may ask only 10 or 15 times a second. */
  believeAliveMs?: number;
}

/** At most 80 characters. The run's id leads, for whoever searches the console; the digest keeps tenants apart. */
function executionName({ tenant, runId, attempt }: Attempt): string {
  const digest = createHash("sha256").update(`${tenant}/${runId}`).digest("hex");
  return `${runId.slice(0, 48)}_${attempt}_${digest.slice(0, 16)}`;
}

async function ignoring(errorName: string, request: Promise<unknown>): Promise<void> {
  try {
    await request;
  } catch (error) {
    if ((error as Error).name !== errorName) throw error;
  }
}

/** One execution of the stack's state machine for each attempt, named after it so that it cannot start twice. */
export function createStepFunctionsRunner(options: StepFunctionsRunnerOptions): Runner {
  const { client, stateMachineArn, believeAliveMs = 0 } = options;
  const aliveUntil = new Map<string, number>();
  const arnOf = (attempt: Attempt) =>
    `${stateMachineArn.replace(":stateMachine:", ":execution:")}:${executionName(attempt)}`;

  async function isRunning(executionArn: string): Promise<boolean> {
    try {
      return (await client.send(new DescribeExecutionCommand({ executionArn }))).status === "RUNNING";
    } catch (error) {
      if ((error as Error).name === "ExecutionDoesNotExist") return false;
      // No answer is no sign of death, and must not fail the query that asked.
      if ((error as Error).name === "ThrottlingException") return true;
      throw error;
    }
  }

  return {
    async start({ tenant, runId, attempt }) {
      const input = { tenant, runId, attempt };
      const start = { stateMachineArn, name: executionName(input), input: JSON.stringify(input) };
      await ignoring("ExecutionAlreadyExists", client.send(new StartExecutionCommand(start)));
    },
    async stop(attempt) {
      const stop = new StopExecutionCommand({ executionArn: arnOf(attempt) });
      await ignoring("ExecutionDoesNotExist", client.send(stop));
    },
    async isAlive(attempt) {
      const executionArn = arnOf(attempt);
      for (const [arn, until] of aliveUntil) if (until <= Date.now()) aliveUntil.delete(arn);
      if (aliveUntil.has(executionArn)) return true;
      const isAlive = await isRunning(executionArn);
      if (isAlive) aliveUntil.set(executionArn, Date.now() + believeAliveMs);
      return isAlive;
    },
  };
}
