// From pointers to what they hold. Every pointer must hold something.
import { resolve } from 'node:path';
import { isExecutableDefinitionNode } from 'graphql';
import { asList } from '../lists.js';
import { askCustomLoaders, hasCustomLoaders, nameOf } from './custom.js';
import { type Context, fromValue } from './definitions.js';
import { hasLoader, KNOWN_ENDINGS, loadFiles, mayRunCode } from './files.js';
import { findFiles } from './glob.js';
import { kindOf, type Request, requestsOf } from './pointers.js';
import { all, type Steps, step } from './steps.js';
import type { Found, LoadOptions, Settings, Wanted } from './types.js';
import { isUrl, loadUrl, shownUrl } from './url.js';

const TEXT_LOCATION = 'file.graphql';
const SKIPPED_BY_GLOBS = /\.(d\.[cm]?ts|(spec|test)\.[cm]?[jt]sx?)$/;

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
}

const nounFor = (wanted: Wanted): string => (wanted === 'schema' ? 'type definitions' : 'operations or fragments');

function lookedFor(context: Context): string {
  const inCode = mayRunCode(context) ? 'templates, else a schema, typeDefs or default export' : 'templates only';
  return `${nounFor(context.wanted)} (in code files: ${inCode})`;
}

function* planFiles(pattern: string, context: Context): Steps<Plan> {
  const { cwd, ignore } = context.settings;
  const matched = yield* findFiles(pattern, { cwd, ignore });
  const files = matched.filter((file) => !SKIPPED_BY_GLOBS.test(file));
  const custom = hasCustomLoaders(context) ? yield* all(files.map((file) => askCustomLoaders(file, context))) : [];
  const parts = custom.length === 0 ? files : files.flatMap<string | Found>((file, index) => custom[index] ?? file);
  const tried =
    matched.length === 0
      ? `as a glob from ${cwd}, it matches no file${asList(ignore).length > 0 ? ' that is not ignored' : ''}`
      : `as a glob it matches ${matched.length} file(s), but no ${KNOWN_ENDINGS} file with ${lookedFor(context)}. ` +
        'Globs skip .d.ts, .spec and .test files';
  return { shown: pattern, parts, tried };
}

function* planUrl(pointer: string, { wanted, settings }: Context): Steps<Plan> {
  const shown = shownUrl(pointer);
  if (!isUrl(pointer)) return { shown, parts: [], tried: 'only http: and https: URLs are built in' };
  if (wanted === 'documents') return { shown, parts: [], tried: 'a URL gives a schema, never operations' };
  const refuse = (): never => {
    throw new TypeError(`loadSchemaSync cannot wait for the URL ${shown}. Use the asynchronous loadSchema.`);
  };
  const schema = yield* step(refuse, () => loadUrl(pointer, settings));
  return { shown, parts: [{ location: shown, schema }], tried: '' };
}

function* planValue(value: unknown, context: Context): Steps<Plan> {
  const shown = typeof value === 'string' ? JSON.stringify(value.trim().slice(0, 60)) : 'an object';
  const tried = `it was read as GraphQL, and holds no ${nounFor(context.wanted)}`;
  return { shown, parts: yield* fromValue(value, TEXT_LOCATION, context), tried };
}

function* planFor({ pointer, settings }: Request, wanted: Wanted): Steps<Plan> {
  const context = { wanted, settings };
  if (typeof pointer !== 'string') return yield* planValue(pointer, context);
  const kind = kindOf(pointer, settings.cwd);
  if (kind === 'text') return yield* planValue(pointer, context);
  const matches = kind === 'glob' ? yield* planFiles(pointer, context) : undefined;
  if (matches?.parts.length) return matches;

  // A loader of files would take `*.yaml` for one. Only a pointer such as `registry:shop[2]` is no glob after all.
  const isOffered = !matches || !pointer.includes('*');
  const custom = isOffered ? yield* askCustomLoaders(pointer, context) : undefined;
  if (custom) return { shown: shownUrl(pointer), parts: custom, tried: `its loader gave no ${nounFor(wanted)}` };
  if (matches) return matches;
  if (kind === 'remote') return yield* planUrl(pointer, context);
  const path = resolve(settings.cwd, pointer);
  const nothing = (tried: string): Plan => ({ shown: pointer, parts: [], tried });
  if (kind === 'missing') return nothing(`it is not GraphQL text, a URL or a glob, and there is no file at ${path}`);
  if (kind === 'folder') return nothing(`${path} is a folder. Use a glob, such as ${pointer}/**/*.graphql`);
  if (!hasLoader(path)) return nothing(`${path} does not end in ${KNOWN_ENDINGS}`);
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
  if (!document) return wanted === 'schema' ? found : undefined;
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
export function* findSources(pointers: unknown, options: LoadOptions, wanted: Wanted): Steps<Found[]> {
  const requests = requestsOf(pointers, options);
  const plans = yield* all(requests.map((request) => planFor(request, wanted)));

  const files = new Map<Settings, Map<string, Found[]>>();
  for (const settings of new Set(requests.map((request) => request.settings))) {
    const parts = plans.flatMap((plan, index) => (requests[index].settings === settings ? plan.parts : []));
    const paths = [...new Set(parts.filter((part) => typeof part === 'string'))];
    files.set(settings, yield* loadFiles(paths, { wanted, settings }));
  }

  const sources: Found[] = [];
  const taken = new Set<string | Found>();
  const empty: [Plan, Settings][] = [];
  plans.forEach((plan, index) => {
    const { settings } = requests[index];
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
  if (empty.length > 0) throw nothingFound(empty, wanted);
  return sources;
}
