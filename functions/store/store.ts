export interface StoredObject {
  body: Uint8Array;
  /** Names this version of the object, for `replace`. */
  version: string;
}

/** A flat set of objects under keys such as `a/b/c`: lower-case letters, digits and `-`, `.`, `/`. Writes are atomic. */
export interface Store {
  get(key: string): Promise<StoredObject | null>;
  /** For objects too large to hold, such as uploads. */
  stream(key: string): Promise<AsyncIterable<Uint8Array> | null>;
  /** Writes only if the key is free, and says whether it was. */
  create(key: string, body: Uint8Array): Promise<boolean>;
  /** Writes only if the object is still at `version`, and says whether it was. */
  replace(key: string, body: Uint8Array, version: string): Promise<boolean>;
  /** A missing key is no error. */
  delete(key: string): Promise<void>;
  /** Up to `limit` keys that start with `prefix` and sort after `after`, ascending. */
  list(prefix: string, options: { after?: string; limit: number }): Promise<string[]>;
}
