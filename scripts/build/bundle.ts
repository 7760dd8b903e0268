import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { type BuildOptions, build, type Metafile, type Plugin } from "esbuild";
import { ROOT, writeByRename } from "./dist.ts";

/** CommonJS packages call `require` for Node's built-ins, and an ES module has none. */
export const REQUIRE =
  'import{createRequire as __createRequire}from"node:module";const require=__createRequire(import.meta.url);';

/** `import { z }` defeats tree shaking, and zod's translations would be parsed by every thread at every start. */
const englishOnly: Plugin = {
  name: "english-only",
  setup(bundler) {
    const contents = 'export { default as en } from "./en.js";';
    bundler.onLoad({ filter: /zod[\\/]v4[\\/]locales[\\/]index\.js$/ }, () => ({ contents }));
  },
};

/** A deep import finds graphql's CommonJS copy, whose errors are of another class, so that Yoga would mask them. */
const oneGraphql: Plugin = {
  name: "one-graphql",
  setup(bundler) {
    bundler.onLoad({ filter: /node_modules[\\/]graphql[\\/].*\.js$/ }, ({ path }) => ({
      contents: `export * from "./${basename(path, ".js")}.mjs";`,
    }));
  },
};

/** stdlib's root finders trace their steps through `debug`, which would load Node's tty and net in every thread. */
const noTracing: Plugin = {
  name: "no-tracing",
  setup(bundler) {
    const namespace = "no-tracing";
    bundler.onResolve({ filter: /^debug$/ }, ({ path, importer }) =>
      importer.includes("@stdlib") ? { path, namespace } : undefined,
    );
    bundler.onLoad({ filter: /^debug$/, namespace }, () => ({ contents: "module.exports = () => () => {};" }));
  },
};

export async function bundle(outDir: string, options: BuildOptions): Promise<Metafile> {
  const { outputFiles, metafile } = await build({
    absWorkingDir: ROOT,
    outdir: outDir,
    bundle: true,
    format: "esm",
    platform: "node",
    target: "node20",
    mainFields: ["module", "main"],
    plugins: [englishOnly, oneGraphql, noTracing],
    define: { "process.env.NODE_ENV": '"production"' },
    legalComments: "none",
    logLevel: "warning",
    ...options,
    // It folds constant powers with other rounding than V8's, which would change the last digits of results.
    minifySyntax: false,
    metafile: true,
    write: false,
  });
  // Chunks go first, so that an entry point never names a file that is not there yet.
  const isEntry = (path: string) => Number(!/-[A-Z0-9]{8}\.js$/.test(path));
  for (const { path, contents, text } of outputFiles.toSorted((a, b) => isEntry(a.path) - isEntry(b.path))) {
    writeByRename(path, contents, text.startsWith("#!") ? 0o755 : 0o644);
  }
  return metafile;
}

/** The command, split so that each subcommand loads only what it needs, and the worker that it starts. */
export async function bundleCommand(outDir: string): Promise<Metafile[]> {
  writeByRename(join(outDir, "built-worker.cjs"), readFileSync(join(ROOT, "functions/runner/built-worker.cjs")));
  const entryPoints = { betaspan: "cli/main.ts", "step-worker": "functions/runner/step-worker.ts" };
  const options = {
    entryPoints,
    banner: { js: REQUIRE },
    external: ["piscina"],
    splitting: true,
    minifyWhitespace: true,
  };
  return [await bundle(outDir, options)];
}

/** `betaspan` and `betaspan/cdk`, left readable for those who step into them. */
export async function bundleLibraries(outDir: string): Promise<Metafile[]> {
  const entryPoints = { index: "library/index.ts", cdk: "infra/index.ts" };
  const external = ["zod", "piscina", "aws-cdk-lib", "constructs"];
  return [await bundle(outDir, { entryPoints, external, banner: { js: REQUIRE }, splitting: true })];
}
