// Tells the kinds of pointer apart.
import { resolve } from 'node:path';
import { isSchema } from 'graphql';
import { wrongArgument } from '../../core/errors.js';
import { asList } from '../../core/lists.js';
import { checkOptions, checkTexts, isRecord } from '../../core/options.js';
import { Exclusions, partition } from '../../files/exclusions.js';
import { Glob } from '../../files/glob.js';
import { statsOf } from '../../files/paths.js';
import { isDocument } from '../../tree/encode.js';
import { introspectionIn } from './introspection.js';
import type { Definitions, LoadOptions, Settings } from './types.js';

export interface Lookup {
  pointer: Definitions;
  settings: Settings;
  exclusions: Exclusions[];
}

const KEYWORDS = 'query|mutation|subscription|fragment|schema|scalar|type|interface|union|enum|input|directive|extend';
const STARTS_LIKE_TEXT = new RegExp(`^\\s*([#"{]|(${KEYWORDS}|import)[\\s{(@])|\\s\\{|\\{\\s`);
const ENDS_LIKE_PATH = /\.(\w+|\{[\w, ]+\}|[@+]?\([\w|]+\))$|[*/]$/;

/** Goes by looks, not by parsing, so that text with a mistake gets a syntax error and not "no such file". */
export function kindOf(pointer: string, cwd: string): 'text' | 'remote' | 'file' | 'folder' | 'glob' | 'missing' {
  if (/[\r\n]/.test(pointer)) return 'text';
  if (/^[a-z][\w+.-]+:\/\//i.test(pointer)) return 'remote';
  const stats = statsOf(resolve(cwd, pointer));
  if (stats) return stats.isDirectory() ? 'folder' : 'file';
  if (STARTS_LIKE_TEXT.test(pointer) && !ENDS_LIKE_PATH.test(pointer)) return 'text';
  return new Glob(pointer, cwd).isPattern ? 'glob' : 'missing';
}

function checked(options: LoadOptions): Settings {
  checkOptions(options);
  const { cwd = '', ignore, loaders, loader } = options;
  if (typeof cwd !== 'string') throw wrongArgument('options.cwd', 'a path', cwd);
  for (const [name, list] of Object.entries({ ignore, require: options.require })) {
    if (!asList(list).every((item) => typeof item === 'string' && item !== '')) {
      throw wrongArgument(`options.${name}`, 'one or more strings', list);
    }
  }
  for (const custom of asList(loaders)) {
    if (typeof custom?.load !== 'function' || typeof (custom.canLoad ?? custom.load) !== 'function') {
      throw wrongArgument('Each loader', 'an object with loaderId, canLoad and load', custom);
    }
  }
  if (loader !== undefined && typeof loader !== 'function' && typeof loader !== 'string') {
    throw wrongArgument('options.loader', 'a function or a path', loader);
  }
  const { schemas } = options;
  if (Array.isArray(schemas)) {
    if (!schemas.every(isSchema)) throw wrongArgument('options.schemas', 'an array of GraphQLSchemas', schemas);
  } else if (schemas !== undefined) checkTexts('options.schemas', schemas);
  return { ...options, cwd: resolve(cwd) };
}

/** A pointer, and the options that are its alone. */
type Given = [pointer: Definitions, own?: LoadOptions];

function unfold(pointer: unknown): Given[] {
  const isText = typeof pointer === 'string' && pointer.trim() !== '';
  if (isText || isDocument(pointer) || isSchema(pointer) || introspectionIn(pointer)) return [[pointer as Definitions]];
  if (!isRecord(pointer) || !Object.values(pointer).every(isRecord)) {
    throw wrongArgument('A pointer', 'text, a path, a glob, a URL or { pointer: options }', pointer);
  }
  const entries = Object.entries(pointer as Record<string, LoadOptions>);
  return entries.map(([key, own]) => (Object.keys(own).length > 0 ? [key, own] : [key]));
}

/** Pointers without options of their own share one `settings` object, and so one call of the core. */
export function lookupsOf(pointers: unknown, options: LoadOptions): Lookup[] {
  const { cwd } = checked(options);
  const { included, excluded } = partition([pointers].flat(Infinity).flatMap(unfold), cwd, ([pointer]) => pointer);
  if (included.length === 0) throw new TypeError('There is nothing to load: give at least one pointer that includes.');
  const ignore = [...asList(options.ignore), ...excluded];
  const shared = { ...options, cwd, ignore };
  const exclusions = new Exclusions(ignore, cwd);
  return included.map(([pointer, own]) => {
    if (!own) return { pointer, settings: shared, exclusions: [exclusions] };
    const settings = checked({ ...shared, ...own, ignore: [...ignore, ...asList(own.ignore)] });
    // With a `cwd` of its own, the shared exclusions hold from both folders.
    return { pointer, settings, exclusions: [exclusions, new Exclusions(asList(settings.ignore), settings.cwd)] };
  });
}
