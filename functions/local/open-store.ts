import { PREFIXES } from "../keys.ts";
import { ServiceError } from "../service-error.ts";
import { claimDocument, readDocument } from "../store/documents.ts";
import { createFolderStore, type FolderStore } from "../store/folder-store.ts";

/** The arrangement of keys. Each object has a format version of its own besides. */
export const STORE_LAYOUT = 1;
const MARKER = "betaspan-store.json";
export const DAY_MS = 86_400_000;

/** Opens or starts the store in a folder. One that a newer version wrote is refused before anything in it is touched. */
export async function openStore(folder: string): Promise<FolderStore> {
  const store = createFolderStore(folder);
  const { layout } =
    (await readDocument<{ layout: number }>(store, MARKER)) ??
    (await claimDocument(store, MARKER, { layout: STORE_LAYOUT }));
  if (layout > STORE_LAYOUT) {
    throw new ServiceError(
      "STORE_ERROR",
      `A newer betaspan wrote the store in ${folder}: its layout is ${layout}, and this version reads up to ${STORE_LAYOUT}. Upgrade betaspan, or set BETASPAN_DATA to another folder.`,
    );
  }
  await expireUploads(store);
  return store;
}

/** Tidying is never worth an error: a read-only store can still be read. */
export const expireUploads = (store: FolderStore): Promise<void> =>
  store.expire(PREFIXES.uploads, DAY_MS).catch(() => {});
