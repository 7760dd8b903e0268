import { execFileSync } from "node:child_process";
import { ROOT } from "../scripts/build/dist.ts";
import { isBuildFresh } from "../scripts/build/sources.ts";

/** Tests of the built command must never pass on an old build. */
export default function buildIfStale() {
  if (isBuildFresh()) return;
  execFileSync(process.execPath, ["--import", "tsx", "scripts/build.ts"], { cwd: ROOT, stdio: "inherit" });
}
