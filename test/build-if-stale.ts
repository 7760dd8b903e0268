import { execFileSync } from "node:child_process";
import { ROOT } from "../scripts/build/dist.ts";

/** Tests of the built command must never pass on an old build. */
export default function buildIfStale() {
  execFileSync(process.execPath, ["--import", "tsx", "scripts/build-if-stale.ts"], { cwd: ROOT, stdio: "inherit" });
}
