import { isId, newestFirst } from "./ids.ts";
import { folderOf, keyOf } from "./keys.ts";
import { now } from "./runs/run-record.ts";
import { claimDocument, createDocument, readDocument } from "./store/documents.ts";
import { listPage, type Page, type PageRequest } from "./store/pages.ts";
import type { Store } from "./store/store.ts";

// Scenarios and datasets are named by their content, so their keys have no useful order. The catalog lists them newest first.

interface Entry {
  id: string;
  createdAt: string;
  /** Its place in the catalog. */
  place: string;
}

export type Catalogued<Content> = Content & Entry;

export function createCatalog<Content>(store: Store, tenant: string, kind: "scenarios" | "datasets") {
  const get = async (id: string) =>
    isId(id) ? readDocument<Catalogued<Content>>(store, keyOf(kind, tenant, id)) : null;

  return {
    get,
    /** Adding the same id again gives the first entry, and completes an addition that was cut short. */
    async add(id: string, content: Content): Promise<Catalogued<Content>> {
      const fresh = { ...content, id, createdAt: now(), place: `${kind}-${newestFirst()}` };
      const entry = (await get(id)) ?? (await claimDocument(store, keyOf(kind, tenant, id), fresh));
      await createDocument(store, keyOf("catalog", tenant, entry.place), id);
      return entry;
    },
    list: (request: PageRequest): Promise<Page<Catalogued<Content>>> =>
      listPage(store, { folder: folderOf("catalog", tenant), kind }, request, async (place) =>
        get((await readDocument<string>(store, keyOf("catalog", tenant, place))) ?? ""),
      ),
  };
}
