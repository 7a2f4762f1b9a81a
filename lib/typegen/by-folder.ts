/** Most documents share their folder with others, and `node:path` is slow until V8 has compiled it. */
export function byFolder<Value>(compute: (folder: string) => Value): (folder: string) => Value {
  const known = new Map<string, Value>();
  return (folder) => (known.has(folder) ? known : known.set(folder, compute(folder))).get(folder) as Value;
}
