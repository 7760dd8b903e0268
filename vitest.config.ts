import { defineConfig } from "vitest/config";

export default defineConfig({
  // Without the alias vitest loads graphql twice, and Yoga then masks every error.
  resolve: { alias: [{ find: /^graphql$/, replacement: "graphql/index.js" }] },
  test: { include: ["test/**/*.test.ts"], testTimeout: 120_000, hookTimeout: 180_000 },
});
