import { setTimeout as sleep } from "node:timers/promises";
import pMap from "p-map";
import { sha256 } from "../ids.ts";
import { ServiceError } from "../service-error.ts";
import type { Store } from "./store.ts";

// A document is JSON with a format version, and a checksum that also covers its key.

const DOCUMENT_FORMAT = 1;

export class DamagedDocument extends ServiceError {
  constructor(key: string) {
    super(
      "STORE_ERROR",
      `The stored object ${key} is damaged: it fails its checksum. Restore it from a backup, or delete it.`,
    );
  }
}

const headOf = (key: string, json: Uint8Array) =>
  `{"format":${DOCUMENT_FORMAT},"sha256":"${sha256(`${key}\n`, json)}","value":`;

const HEAD_LENGTH = headOf("", new Uint8Array()).length;
const END = Buffer.from("}");

export function encodeDocument(key: string, value: unknown): Uint8Array {
  const json = Buffer.from(JSON.stringify(value));
  return Buffer.concat([Buffer.from(headOf(key, json)), json, END]);
}

export function decodeDocument<Value>(key: string, body: Uint8Array): Value {
  const bytes = Buffer.from(body.buffer, body.byteOffset, body.length);
  const head = bytes.toString("latin1", 0, HEAD_LENGTH);
  const format = Number(/^\{"format":(\d+),/.exec(head)?.[1]);
  if (format > DOCUMENT_FORMAT) {
    throw new ServiceError(
      "STORE_ERROR",
      `A newer betaspan wrote ${key}: its format is ${format}, and this version reads up to ${DOCUMENT_FORMAT}. Upgrade betaspan.`,
    );
  }
  const json = bytes.subarray(HEAD_LENGTH, -1);
  if (head !== headOf(key, json) || bytes.at(-1) !== END[0]) throw new DamagedDocument(key);
  return JSON.parse(json.toString());
}

export async function readDocument<Value>(store: Store, key: string): Promise<Value | null> {
  const object = await store.get(key);
  return object && decodeDocument<Value>(key, object.body);
}

/** For `catch`: gives `fallback` when a document is damaged. */
export const ifDamaged =
  <Value>(fallback: Value) =>
  (error: unknown): Value => {
    if (error instanceof DamagedDocument) return fallback;
    throw error;
  };

/** Writes only if the key is free, and says whether it was. */
export const createDocument = (store: Store, key: string, value: unknown): Promise<boolean> =>
  store.create(key, encodeDocument(key, value));

/** Writes `value` unless the key is taken, and gives whichever value holds the key. */
export async function claimDocument<Value>(store: Store, key: string, value: Value): Promise<Value> {
  if (await createDocument(store, key, value)) return value;
  return (await readDocument<Value>(store, key)) ?? claimDocument(store, key, value);
}

const MOST_TRIES = 50;

/** Applies `change` atomically, again if another writer came first. It answers null to leave the document alone. */
export async function updateDocument<Value>(
  store: Store,
  key: string,
  change: (value: Value | null) => Value | null | Promise<Value | null>,
): Promise<Value | null> {
  for (let tries = 1; tries <= MOST_TRIES; tries++) {
    const object = await store.get(key);
    const value = object && decodeDocument<Value>(key, object.body);
    const changed = await change(value);
    if (changed === null) return value;
    const body = encodeDocument(key, changed);
    if (await (object ? store.replace(key, body, object.version) : store.create(key, body))) return changed;
    await sleep(Math.random() * tries * 10);
  }
  throw new ServiceError("STORE_ERROR", `Too many writers are changing ${key}. Try again.`);
}

const DELETES_AT_ONCE = 48;

export async function deleteAll(store: Store, keys: string[]): Promise<void> {
  await pMap(keys, (key) => store.delete(key), { concurrency: DELETES_AT_ONCE });
}

const KEYS_A_PAGE = 1000;

export async function listAll(store: Store, prefix: string): Promise<string[]> {
  const keys: string[] = [];
  for (;;) {
    const page = await store.list(prefix, { after: keys.at(-1), limit: KEYS_A_PAGE });
    keys.push(...page);
    if (page.length < KEYS_A_PAGE) return keys;
  }
}
