export type OneOrMany<T> = T | readonly T[];

export function asList<T>(value: OneOrMany<T> | undefined | null): readonly T[] {
  if (value === undefined || value === null) return [];
  return Array.isArray(value) ? value : [value as T];
}

/** By UTF-16 units: unlike `localeCompare`, the same on every machine. */
export const compare = (a: string, b: string): number => Number(a > b) - Number(a < b);

/** The items of each key, both in the order in which they come. */
export function grouped<Item, Key>(items: readonly Item[], keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}
