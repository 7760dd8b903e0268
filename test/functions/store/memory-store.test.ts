import { createMemoryStore } from "../../../functions/library/memory-store.ts";
import { describeStore } from "./store-suite.ts";

const store = createMemoryStore();

describeStore("the memory store", () => store);
