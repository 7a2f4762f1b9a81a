interface Table<Key, Value> {
  has(key: Key): boolean;
  get(key: Key): Value | undefined;
  set(key: Key, value: Value): unknown;
}

/** The value under `key` in a `Map` or a `WeakMap`, which `make` gives the first time. */
export function entryIn<Key, Value>(table: Table<Key, Value>, key: Key, make: () => NoInfer<Value>): Value {
  if (!table.has(key)) table.set(key, make());
  return table.get(key) as Value;
}

/** Calls `compute` once for each key. */
export function memoized<Value>(compute: (key: string) => Value): (key: string) => Value {
  const known = new Map<string, Value>();
  return (key) => entryIn(known, key, () => compute(key));
}
