// Tells the kinds of pointer apart.
import { resolve } from 'node:path';
import { isSchema } from 'graphql';
import { wrongArgument } from '../../core/errors.js';
import { checkOptions, isRecord } from '../../core/settings.js';
import { isDocument } from '../../tree/encode.js';
import { asList } from '../lists.js';
import { isGlob, statOf } from './glob.js';
import { introspectionIn } from './introspection.js';
import type { Definitions, LoadOptions, Settings } from './types.js';

export interface Request {
  pointer: Definitions;
  settings: Settings;
}

const KEYWORDS = 'query|mutation|subscription|fragment|schema|scalar|type|interface|union|enum|input|directive|extend';
const STARTS_LIKE_TEXT = new RegExp(`^\\s*([#"{]|(${KEYWORDS}|import)[\\s{(@])|\\s\\{|\\{\\s`);
const ENDS_LIKE_PATH = /\.(\w+|\{[\w, ]+\}|[@+]?\([\w|]+\))$|[*/]$/;

/** Goes by looks, not by parsing, so that text with a mistake gets a syntax error and not "no such file". */
export function kindOf(pointer: string, cwd: string): 'text' | 'remote' | 'file' | 'folder' | 'glob' | 'missing' {
  if (/[\r\n]/.test(pointer)) return 'text';
  if (/^[a-z][\w+.-]+:\/\//i.test(pointer)) return 'remote';
  const stats = statOf(resolve(cwd, pointer));
  if (stats) return stats.isDirectory() ? 'folder' : 'file';
  if (STARTS_LIKE_TEXT.test(pointer) && !ENDS_LIKE_PATH.test(pointer)) return 'text';
  return isGlob(pointer, cwd) ? 'glob' : 'missing';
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
    if (typeof custom?.canLoad !== 'function' || typeof custom.load !== 'function') {
      throw wrongArgument('Each loader', 'an object with loaderId, canLoad and load', custom);
    }
  }
  if (loader !== undefined && typeof loader !== 'function' && typeof loader !== 'string') {
    throw wrongArgument('options.loader', 'a function or a path', loader);
  }
  return { ...options, cwd: resolve(cwd) };
}

const isNegated = (pointer: unknown): pointer is string => typeof pointer === 'string' && /^!(?!\()./.test(pointer);

/** Pointers without options of their own share one `settings` object, and so one call of the core. */
export function requestsOf(pointers: unknown, options: LoadOptions): Request[] {
  const given = [pointers].flat(Infinity);
  const ignore = [...asList(options.ignore), ...given.filter(isNegated).map((pointer) => pointer.slice(1))];
  const settings = checked({ ...options, ignore });
  const requests = given.flatMap((pointer): Request[] => {
    if (isNegated(pointer)) return [];
    const isText = typeof pointer === 'string' && pointer.trim() !== '';
    if (isText || isDocument(pointer) || isSchema(pointer) || introspectionIn(pointer)) {
      return [{ pointer: pointer as Definitions, settings }];
    }
    if (!isRecord(pointer) || !Object.values(pointer).every(isRecord)) {
      throw wrongArgument('A pointer', 'text, a path, a glob, a URL or { pointer: options }', pointer);
    }
    return Object.entries(pointer as Record<string, LoadOptions>).map(([key, own]) => ({
      pointer: key,
      settings: checked({ ...settings, ...own, ignore: [...ignore, ...asList(own.ignore)] }),
    }));
  });
  if (requests.length === 0) throw new TypeError('There is nothing to load: give at least one pointer.');
  return requests;
}
