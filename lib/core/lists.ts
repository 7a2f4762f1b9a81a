export type OneOrMany<T> = T | readonly T[];

export function asList<T>(value: OneOrMany<T> | undefined | null): readonly T[] {
  if (value === undefined || value === null) return [];
  return Array.isArray(value) ? value : [value as T];
}

/** By UTF-16 units: unlike `localeCompare`, the same on every machine. */
export const compare = (a: string, b: string): number => Number(a > b) - Number(a < b);
