import { join } from "node:path";
import type { Metafile } from "esbuild";
import { bundle, REQUIRE } from "./build/bundle.ts";
import { buildPortal } from "./build-portal.ts";

const ENTRY_POINTS = {
  "api/index": "graphql/lambda.ts",
  "steps/index": "functions/aws/steps-lambda.ts",
  "portal/index": "functions/aws/portal-lambda.ts",
};

/** A folder for each of the stack's bundles. They hold the AWS SDK too, so that what runs is what was tested. */
export async function buildLambdas(outDir: string): Promise<Metafile[]> {
  const [metafile] = await Promise.all([
    bundle(outDir, {
      entryPoints: ENTRY_POINTS,
      outExtension: { ".js": ".mjs" },
      banner: { js: REQUIRE },
      minifyWhitespace: true,
    }),
    buildPortal(join(outDir, "portal/site")),
  ]);
  return [metafile];
}
