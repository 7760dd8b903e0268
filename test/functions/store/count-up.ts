import { updateDocument } from "../../../functions/store/documents.ts";
import { createFolderStore } from "../../../functions/store/folder-store.ts";

// Run as a process: adds 1 to a shared count until it is killed, and prints a dot for each addition that was stored.

const store = createFolderStore(process.argv[2]);
for (;;) {
  await updateDocument(store, "counts/a.json", (count) => (count ?? 0) + 1);
  await new Promise((resolve) => process.stdout.write(".", resolve));
}
