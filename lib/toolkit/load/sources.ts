// From pointers to what they hold. Every pointer must hold something, unless it is excluded.
import { resolve } from 'node:path';
import { isExecutableDefinitionNode } from 'graphql';
import { asList } from '../../core/lists.js';
import { isUrl, shownUrl } from '../../core/url.js';
import { UNSHIPPED_FILE } from '../../files/code.js';
import { Glob } from '../../files/glob.js';
import { searchAndWarn } from '../warnings.js';
import { askCustomLoaders, hasCustomLoaders, nameOf } from './custom.js';
import { type Context, fromMemory, fromValue } from './definitions.js';
import { hasLoader, KNOWN_EXTENSIONS, loadFiles, mayRunCode } from './files.js';
import { kindOf, type Lookup } from './pointers.js';
import { all, type Steps, step } from './steps.js';
import type { Found, Settings, Wanted } from './types.js';
import { loadUrl } from './url.js';

const TEXT_LOCATION = 'file.graphql';

/** What is known of a pointer before the built-in loaders read its files. */
interface Plan {
  /** The pointer, as errors name it. */
  shown: string;
  /** In order: the absolute path of a file to read, or what was found without one. */
  parts: (string | Found)[];
  /** The location of a file that was named, not matched. */
  written?: string;
  /** Says why, should nothing be found. */
  tried: string;
  /** The caller has left out all that it stands for, so it need not find anything. */
  isExcluded?: boolean;
}

const NOUNS = { schema: 'type definitions', documents: 'operations or fragments', all: 'definitions' };

const excluded = (shown: string): Plan => ({ shown, parts: [], tried: 'it is excluded', isExcluded: true });

function lookedFor(context: Context): string {
  const inCode = mayRunCode(context) ? 'templates, else a schema, typeDefs or default export' : 'templates only';
  return `${NOUNS[context.wanted]} (in code files: ${inCode})`;
}

function* planFiles(pattern: string, { exclusions }: Lookup, context: Context): Steps<Plan> {
  const { cwd } = context.settings;
  const { files: matched, isAllExcluded } = searchAndWarn(
    new Glob(pattern, cwd),
    { cwd, exclusions },
    context.settings,
  );
  if (isAllExcluded) return { ...excluded(pattern), tried: 'as a glob, it matches no file that is not ignored' };
  const files = matched.filter((file) => !UNSHIPPED_FILE.test(file));
  const custom = hasCustomLoaders(context) ? yield* all(files.map((file) => askCustomLoaders(file, context))) : [];
  const parts = custom.length === 0 ? files : files.flatMap<string | Found>((file, index) => custom[index] ?? file);
  const tried =
    matched.length === 0
      ? `as a glob from ${cwd}, it matches no file`
      : `as a glob it matches ${matched.length} file(s), but no ${KNOWN_EXTENSIONS} file with ${lookedFor(context)}. ` +
        'Globs skip .d.ts, .spec and .test files';
  return { shown: shownUrl(pattern), parts, tried };
}

function* planUrl(pointer: string, { wanted, settings }: Context): Steps<Plan> {
  const shown = shownUrl(pointer);
  if (!isUrl(pointer)) return { shown, parts: [], tried: 'only http: and https: URLs are built in' };
  if (wanted === 'documents') return { shown, parts: [], tried: 'a URL gives a schema, never operations' };
  const name = wanted === 'schema' ? 'loadSchema' : 'loadTypedefs';
  const refuse = (): never => {
    throw new TypeError(`${name}Sync cannot wait for the URL ${shown}. Use the asynchronous ${name}.`);
  };
  const found = yield* step(refuse, () => loadUrl(pointer, settings));
  return { shown, parts: [{ location: shown, ...found }], tried: '' };
}

function* planValue(value: unknown, context: Context): Steps<Plan> {
  const shown = typeof value === 'string' ? JSON.stringify(value.trim().slice(0, 60)) : 'an object';
  const tried = `it was read as GraphQL, and holds no ${NOUNS[context.wanted]}`;
  return { shown, parts: yield* fromValue(value, TEXT_LOCATION, context), tried };
}

function* planFor(lookup: Lookup, wanted: Wanted): Steps<Plan> {
  const { pointer, settings, exclusions } = lookup;
  const context = { wanted, settings };
  if (typeof pointer !== 'string') return yield* planValue(pointer, context);
  if (exclusions.some((some) => some.hasName(pointer))) return excluded(shownUrl(pointer));
  const held = yield* fromMemory(pointer, context);
  if (held) return { shown: pointer, parts: [held], tried: `options.schemas has it, with no ${NOUNS[wanted]}` };
  const kind = kindOf(pointer, settings.cwd);
  if (kind === 'text') return yield* planValue(pointer, context);
  const path = resolve(settings.cwd, pointer);
  const isOnDisk = kind === 'file' || kind === 'folder';
  if (isOnDisk && exclusions.some((some) => some.hasFile(path))) return excluded(pointer);
  const matches = kind === 'glob' ? yield* planFiles(pointer, lookup, context) : undefined;
  if (matches?.parts.length || matches?.isExcluded) return matches;

  // A loader of files would take `*.yaml` for one. Only a pointer such as `registry:shop[2]` is no glob after all.
  const isOffered = !matches || !pointer.includes('*');
  const custom = isOffered ? yield* askCustomLoaders(pointer, context) : undefined;
  if (custom) return { shown: shownUrl(pointer), parts: custom, tried: `its loader gave no ${NOUNS[wanted]}` };
  if (matches) return matches;
  if (kind === 'remote') return yield* planUrl(pointer, context);
  const nothing = (tried: string): Plan => ({ shown: shownUrl(pointer), parts: [], tried });
  if (kind === 'missing')
    return nothing(`it is not GraphQL text, a URL or a glob, and there is no file at ${shownUrl(path)}`);
  if (kind === 'folder') return nothing(`${path} is a folder. Use a glob, such as ${pointer}/**/*.graphql`);
  if (!hasLoader(path)) return nothing(`${path} does not end in ${KNOWN_EXTENSIONS}`);
  return {
    shown: pointer,
    parts: [path],
    written: pointer,
    tried: `${path} was read, and has no ${lookedFor(context)}`,
  };
}

/** Cuts a source down to the definitions that are wanted; `undefined` if there are none. */
function keepWanted(found: Found, wanted: Wanted): Found | undefined {
  const { document } = found;
  if (!document) return wanted === 'documents' ? undefined : found;
  if (wanted === 'all') return document.definitions.length > 0 ? found : undefined;
  const definitions = document.definitions.filter((node) => isExecutableDefinitionNode(node) === (wanted !== 'schema'));
  if (definitions.length === 0) return undefined;
  return definitions.length === document.definitions.length
    ? found
    : { ...found, document: { ...document, definitions } };
}

function nothingFound(empty: [Plan, Settings][], wanted: Wanted): Error {
  const list = empty.map(([{ shown }]) => shown).join(', ');
  // Callers of graphql-toolkit match this opening, which it gives for documents too.
  const lines = [`Unable to find any GraphQL type definitions for the following pointers: ${list}`];
  if (wanted === 'documents') lines.push('Operations and fragments were looked for.');
  for (const [{ shown, tried }, { loaders }] of empty) {
    const asked = asList(loaders).map(nameOf).join(', ');
    lines.push(`- ${shown}: ${tried}.${asked && ` Also tried: ${asked}.`}`);
  }
  return new Error(lines.join('\n'));
}

/** In the order of the pointers, and of the paths within a glob. A file that two pointers name comes once. */
export function* findSources(lookups: Lookup[], wanted: Wanted): Steps<Found[]> {
  const plans = yield* all(lookups.map((lookup) => planFor(lookup, wanted)));

  const files = new Map<Settings, Map<string, Found[]>>();
  for (const settings of new Set(lookups.map((lookup) => lookup.settings))) {
    const parts = plans.flatMap((plan, index) => (lookups[index].settings === settings ? plan.parts : []));
    const paths = [...new Set(parts.filter((part) => typeof part === 'string'))];
    files.set(settings, yield* loadFiles(paths, { wanted, settings }));
  }

  const sources: Found[] = [];
  const taken = new Set<string | Found>();
  const empty: [Plan, Settings][] = [];
  plans.forEach((plan, index) => {
    const { settings } = lookups[index];
    let isEmpty = true;
    for (const part of plan.parts) {
      const isNew = !taken.has(part);
      for (const found of typeof part === 'string' ? asList(files.get(settings)?.get(part)) : [part]) {
        const kept = keepWanted(found, wanted);
        if (!kept) continue;
        isEmpty = false;
        taken.add(part);
        if (isNew) sources.push(plan.written ? { ...kept, location: plan.written } : kept);
      }
    }
    if (isEmpty) empty.push([plan, settings]);
  });
  const failed = sources.length === 0 ? empty : empty.filter(([plan]) => !plan.isExcluded);
  if (failed.length > 0) throw nothingFound(failed, wanted);
  return sources;
}
