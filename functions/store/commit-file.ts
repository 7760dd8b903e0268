import { mkdir, readdir, rename, rm, rmdir } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

// A conditional write that holds between processes and survives a kill at any moment. The lock is a folder that holds
// the new file: renaming the folder into place takes the lock, and renaming the file out of it commits and releases at
// once. Deleting a stalled writer's file is therefore always safe, since that writer can then no longer commit.

const PATIENCE_MS = 1000;

export const hasCode = (error: unknown, ...codes: string[]): boolean =>
  codes.includes((error as NodeJS.ErrnoException | null)?.code ?? "");

/** For `catch`: gives `fallback` when the file is not there. */
export const ifMissing =
  <Value>(fallback: Value) =>
  (error: unknown): Value => {
    if (hasCode(error, "ENOENT", "ENOTDIR", "EISDIR")) return fallback;
    throw error;
  };

export const removeIfEmpty = (folder: string): Promise<void> => rmdir(folder).catch(() => {});

async function takeLock(draftFolder: string, lock: string): Promise<void> {
  let holder = { name: "", since: 0 };
  for (;;) {
    try {
      return await rename(draftFolder, lock);
    } catch (error) {
      // Windows answers EPERM for any folder in the way.
      if (!hasCode(error, "ENOTEMPTY", "EEXIST", process.platform === "win32" ? "EPERM" : "EEXIST")) throw error;
    }
    const [name] = await readdir(lock).catch(ifMissing([]));
    if (name === undefined) await removeIfEmpty(lock);
    else if (name !== holder.name) holder = { name, since: performance.now() };
    else if (performance.now() - holder.since > PATIENCE_MS) await rm(join(lock, name), { force: true });
    else await sleep(1 + Math.random() * 4);
  }
}

export interface Commit {
  /** The new content, alone in its folder, under a name that no other draft has. */
  draft: string;
  lock: string;
  target: string;
  condition(): Promise<boolean>;
}

/** INTERRUPTED: the lock was taken away, or the target's folder was removed. Try again with a new draft. */
export async function commitFile({ draft, lock, target, condition }: Commit) {
  await takeLock(dirname(draft), lock);
  const locked = join(lock, basename(draft));
  try {
    if (!(await condition())) return "REFUSED";
    await mkdir(dirname(target), { recursive: true });
    await rename(locked, target);
    return "WRITTEN";
  } catch (error) {
    if (hasCode(error, "ENOENT")) return "INTERRUPTED";
    throw error;
  } finally {
    await rm(locked, { force: true });
    await removeIfEmpty(lock);
  }
}
