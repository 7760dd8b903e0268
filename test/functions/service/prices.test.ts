import { expect, it } from "vitest";
import { estimateOf } from "../../../functions/service/prices.ts";

const estimate = (seconds) => estimateOf({ trucks: 0, samples: 0, seconds });

it("prices a large run near its vCPU-seconds, with the shards' fixed cost on top", () => {
  const { shards, lambdaSeconds, costUsd } = estimate(30_000);
  expect(shards).toBe(1002);
  expect(lambdaSeconds).toBe(30_000 + 1006 * 0.5);
  // 1,769 MB on arm64 costs $0.000023 a second, and a shard's two transitions and its write $0.000055.
  expect(costUsd).toBeCloseTo(30_503 * 0.00002303 + 1002 * 0.000055, 2);
});

it("prices a small run below a cent, and never at nothing", () => {
  expect(estimate(0).costUsd).toBeGreaterThan(0);
  expect(estimate(1).costUsd).toBeLessThan(0.01);
});
