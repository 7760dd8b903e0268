import type { Steps } from "../steps.ts";
import type { Attempt } from "./runner.ts";

const TRIES = 3;

/** A worker that crashed is replaced, so a step gets the few tries that it would get on AWS. */
async function retried<Value>(signal: AbortSignal, step: () => Promise<Value>): Promise<Value> {
  for (let tries = 1; ; tries++) {
    signal.throwIfAborted();
    try {
      return await step();
    } catch (error) {
      if (tries === TRIES) throw error;
    }
  }
}

/**
 * Runs the shards `concurrency` at a time. Neighbours share their set-up, so each turn goes on from its own last shard,
 * on the thread that has just been freed. When its stretch ends it takes over half of the longest that is left.
 */
async function inStretches(shards: number[], concurrency: number, run: (shard: number) => Promise<unknown>) {
  const stretches = Array.from({ length: Math.min(concurrency, shards.length) }, (_, turn) => ({
    from: 0,
    to: turn === 0 ? shards.length : 0,
  }));
  const left = ({ from, to }: (typeof stretches)[number]) => to - from;
  let hasFailed = false;
  await Promise.all(
    stretches.map(async (own) => {
      while (!hasFailed) {
        if (left(own) === 0) {
          const longest = stretches.reduce((a, b) => (left(b) > left(a) ? b : a));
          if (left(longest) === 0) return;
          own.to = longest.to;
          own.from = longest.to -= Math.ceil(left(longest) / 2);
        }
        await run(shards[own.from++]).catch((error) => {
          hasFailed = true;
          throw error;
        });
      }
    }),
  );
}

/** The loop that the state machine runs on AWS. */
export async function driveRounds(steps: Steps, attempt: Attempt, concurrency: number, signal: AbortSignal) {
  let next = await retried(signal, () => steps.plan(attempt));
  while (!next.done) {
    const step = { ...attempt, round: next.round, cut: next.cut };
    await inStretches(next.shards, concurrency, (shard) => retried(signal, () => steps.shard({ ...step, shard })));
    next = await retried(signal, () => steps.reduce(step));
  }
}
