// From the pointers of a schema to the entries that the core combines. It reads SDL and introspection JSON itself, and
// whatever else a schema comes from is turned into one of the two first.
import { resolve } from 'node:path';
import { GraphQLImportError } from '../core/errors.js';
import type { Options } from '../core/types.js';
import { isUrl, shownUrl } from '../core/url.js';
import { CODE_FILE, UNSHIPPED_FILE } from '../files/code.js';
import { isInline } from './config/settings.js';
import { Failure } from './failure.js';
import { diagnosticOfFile } from './findings.js';
import type { Entry } from './index.js';
import {
  findFiles,
  isEmpty,
  isIdleGlob,
  mayBeGlob,
  misuse,
  nothingMatches,
  type Observer,
  type Pointer,
  type Pointers,
} from './pointers.js';

/** These load graphql-js and the toolkit, which a schema in files does without. */
const sources = (): typeof import('./schema-sources.js') => require('./schema-sources.js');

/** One part of the schema that is not read from a file as it is. */
interface Source {
  pointer: Pointer;
  /** Code files need not all hold SDL, so one that fails to run does not stop the others. */
  isCode?: boolean;
  load(): Promise<Entry[]>;
}

function plan(pointers: Pointers, options: Options, observer: Observer): { files: string[]; others: Source[] } {
  const { cwd, list } = pointers;
  const others: Source[] = [];
  const paths = list.filter((pointer, index) => {
    const { location, settings } = pointer;
    let load: Source['load'];
    if (settings?.loader !== undefined) load = () => sources().fromLoader(pointer, cwd, options, observer);
    else if (isUrl(location)) load = () => sources().fromUrl(pointer, cwd, options);
    else if (isInline(location)) load = async () => [{ path: resolve(cwd, `<schema ${index + 1}>`), source: location }];
    else return true;
    others.push({ pointer, load });
    return false;
  });
  const isAllExclusions = others.length > 0 && paths.every(({ location }) => location.startsWith('!'));
  // Generated schemas are usually ignored by git.
  const matched = isAllExclusions
    ? []
    : findFiles({ ...pointers, list: paths }, { heedsGitignore: () => false }, observer);
  const hasAny = others.length > 0 || matched.some(({ files }) => files.length > 0);
  for (const { pointer } of matched.filter(isEmpty)) {
    const failure = nothingMatches(pointers, pointer);
    if (!hasAny || !isIdleGlob(pointer)) throw failure;
    observer.note?.(failure.message);
  }
  if (!hasAny) throw misuse(pointers, 'All that it matches is left out.');

  const [files, seen] = [[] as string[], new Set<string>()];
  for (const { pointer, files: found } of matched) {
    const isIncidental = mayBeGlob(pointer.location);
    for (const file of found.filter((path) => !seen.has(path) && seen.add(path))) {
      if (!CODE_FILE.test(file)) files.push(file);
      else if (!isIncidental || !UNSHIPPED_FILE.test(file)) {
        const code = { location: file, settings: pointer.settings };
        others.push({ pointer: code, isCode: true, load: () => sources().fromCode(code, cwd, options, observer) });
      }
    }
  }
  return { files: files.sort(), others };
}

function unusable(error: unknown, { location }: Pointer) {
  if (error instanceof GraphQLImportError) return error;
  const reason = String((error as Error)?.message ?? error).replace(/\.?$/, '.');
  return diagnosticOfFile(shownUrl(location), 'BAD_SCHEMA', `Cannot use this schema. ${reason}`);
}

/** If a part cannot be had, there are none, and the findings say why. With `isOptional`, a path that is not there is only noted. */
export async function schemaParts(
  pointers: Pointers,
  options: Options,
  observer: Observer,
  isOptional = false,
): Promise<Entry[]> {
  if (pointers.list.length === 0) return [];
  let planned: ReturnType<typeof plan>;
  try {
    planned = plan(pointers, options, observer);
  } catch (error) {
    if (!(error instanceof Failure) || !isOptional) throw error;
    observer.note?.(`warning: ${error.message} Going on without a schema.`);
    return [];
  }
  const { files, others } = planned;
  const { findings } = observer;
  if (
    observer.watch &&
    others.some(({ pointer }) => isUrl(pointer.location) || pointer.settings?.loader !== undefined)
  ) {
    observer.note?.('A schema at a URL, or from a loader, is not watched. Start again when it has changed.');
  }
  const parts: Entry[] = [];
  const doubts = [];
  for (const { pointer, isCode, load } of others) {
    try {
      parts.push(...(await load()));
    } catch (error) {
      if (isCode && !(error instanceof GraphQLImportError)) doubts.push(unusable(error, pointer));
      else {
        findings.error(unusable(error, pointer));
        return [];
      }
    }
  }
  // What a server says of itself comes first, so its descriptions and defaults win over those of local additions.
  const isJson = (file: string) => /\.json$/i.test(file);
  const all = [...files.filter(isJson), ...parts, ...files.filter((file) => !isJson(file))];
  if (all.length === 0 && doubts.length === 0) doubts.push(unusable('It holds no type definitions', others[0].pointer));
  for (const doubt of doubts) findings[all.length > 0 ? 'warning' : 'error'](doubt);
  return all;
}
