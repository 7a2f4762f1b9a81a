// Splits a command line as Node's `parseArgs` does when it is not strict. Loading that is a fiftieth of a small run.

export interface FlagToken {
  name: string;
  /** As it is written, with its dashes. */
  rawName: string;
  value: string | undefined;
  /** Whether the value stands in the same argument, as in `--format=json`. */
  isInline: boolean;
}

/** Only a flag without a value may have a short name. */
type Known = Record<string, { value?: string; short?: string }>;

export function tokenize(args: readonly string[], known: Known): { flags: FlagToken[]; words: string[] } {
  const [flags, words, rest] = [[] as FlagToken[], [] as string[], args.toReversed()];
  for (let arg = rest.pop(); arg !== undefined && arg !== '--'; arg = rest.pop()) {
    if (arg.startsWith('--')) {
      const equals = arg.indexOf('=', 3);
      const rawName = equals < 0 ? arg : arg.slice(0, equals);
      const name = rawName.slice(2);
      const takesNext = Object.hasOwn(known, name) && known[name].value !== undefined;
      const value = equals >= 0 ? arg.slice(equals + 1) : takesNext ? rest.pop() : undefined;
      flags.push({ name, rawName, value, isInline: equals >= 0 });
    } else if (arg.startsWith('-') && arg !== '-') {
      for (const letter of arg.slice(1)) {
        const name = Object.keys(known).find((long) => known[long].short === letter) ?? letter;
        flags.push({ name, rawName: `-${letter}`, value: undefined, isInline: false });
      }
    } else words.push(arg);
  }
  return { flags, words: words.concat(rest.reverse()) };
}
