import { partialKey, partialPrefix, type Split, type WorkAddress } from "../keys.ts";
import { DamagedDocument, listAll, readDocument } from "../store/documents.ts";
import type { Store } from "../store/store.ts";

/** What one shard computed. */
export interface ShardPartial {
  /** One for each of its tasks, in order. */
  parts: unknown[];
  computeSeconds: number;
}

export const shardNumbers = ({ shards }: Split): number[] => Array.from({ length: shards }, (_, shard) => shard);

export async function missingShards(store: Store, work: WorkAddress, split: Split): Promise<number[]> {
  const stored = new Set(await listAll(store, partialPrefix(work, split)));
  return shardNumbers(split).filter((shard) => !stored.has(partialKey(work, split, shard)));
}

/** For objects that can be computed again, whose loss is therefore no error. */
export async function readWork<Value>(store: Store, key: string): Promise<Value | "missing" | "damaged"> {
  try {
    return (await readDocument<Value>(store, key)) ?? "missing";
  } catch (error) {
    if (error instanceof DamagedDocument) return "damaged";
    throw error;
  }
}
