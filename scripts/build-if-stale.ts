// npm runs `prepare` again at the first `npx betaspan` in a clone, and that must not cost a second build.
import { isBuildFresh } from "./build/sources.ts";

if (!isBuildFresh()) await import("./build.ts");
