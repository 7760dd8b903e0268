/** Keeps the last few things made, so that successive shards in one worker share their set-up. Failures are not kept. */
export function createCache<Value>(size: number) {
  const kept = new Map<string, Promise<Value>>();
  return (key: string, make: () => Promise<Value>): Promise<Value> => {
    const value = kept.get(key) ?? make();
    kept.delete(key);
    kept.set(key, value);
    if (kept.size > size) kept.delete(kept.keys().next().value as string);
    value.catch(() => kept.get(key) === value && kept.delete(key));
    return value;
  };
}
