// A host's resolver knows no globs. It is asked for the fixed folder, and the core matches the rest.

/** `~/parts/**` gives `['~/parts', '**']`. There is no answer for a plain path, or a glob that starts with its `*`. */
export function splitGlob(to: string): [folder: string, pattern: string] | undefined {
  const parts = /^([^*]+)[\\/]([^*\\/]*\*.*)$/s.exec(to);
  return parts ? [parts[1], parts[2]] : undefined;
}
