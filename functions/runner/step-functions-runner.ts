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
}

/** At most 80 characters. The run's id leads, for whoever searches the console; the digest keeps tenants apart. */
function executionName({ tenant, runId, attempt }: Attempt): string {
  const digest = createHash("sha256").update(`${tenant}/${runId}`).digest("hex");
  return `${runId.slice(0, 48)}_${attempt}_${digest.slice(0, 16)}`;
}

async function ignoring<T>(errorName: string, request: Promise<T>): Promise<T | undefined> {
  try {
    return await request;
  } catch (error) {
    if ((error as Error).name !== errorName) throw error;
  }
}

/** One execution of the stack's state machine for each attempt, named after it so that it cannot start twice. */
export function createStepFunctionsRunner({ client, stateMachineArn }: StepFunctionsRunnerOptions): Runner {
  const arnOf = (attempt: Attempt) =>
    `${stateMachineArn.replace(":stateMachine:", ":execution:")}:${executionName(attempt)}`;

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
      const describe = new DescribeExecutionCommand({ executionArn: arnOf(attempt) });
      return (await ignoring("ExecutionDoesNotExist", client.send(describe)))?.status === "RUNNING";
    },
  };
}
