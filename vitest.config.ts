import { availableParallelism } from "node:os";
import { configDefaults, defineConfig } from "vitest/config";

/** The tests that use dist/. The others run without waiting for a build. */
const BUILT = ["test/cli/*.test.ts", "test/docs/*.test.ts", "test/package/*.test.ts"];
/** The engine's tests mock nothing, so they may share its modules, which take longer to load than many take to run. */
const ENGINE = "test/src-core/**/*.test.ts";

export default defineConfig({
  // Without the alias vitest loads graphql twice, and Yoga then masks every error.
  resolve: { alias: [{ find: /^graphql$/, replacement: "graphql/index.js" }] },
  test: {
    maxWorkers: Math.max(2, availableParallelism() - 1),
    expect: { poll: { timeout: 60_000 } },
    testTimeout: 120_000,
    hookTimeout: 180_000,
    projects: [
      {
        extends: true,
        test: { name: "engine", include: [ENGINE], isolate: false, globalSetup: "test/build-kernel.ts" },
      },
      {
        extends: true,
        test: {
          name: "source",
          include: ["test/**/*.test.ts"],
          exclude: [...configDefaults.exclude, ...BUILT, ENGINE],
          globalSetup: "test/build-kernel.ts",
        },
      },
      { extends: true, test: { name: "built", include: BUILT, globalSetup: "test/build-if-stale.ts" } },
    ],
  },
});
