// GraphQL in code files. src/pluck finds it.
import { resolve } from 'node:path';
import { parse } from '../api/parse.js';
import { GraphQLImportError, wrongArgument } from '../core/errors.js';
import { GRAPHQL_FILE } from '../core/extensions.js';
import { UNNAMED_SOURCE } from '../core/foreign.js';
import { ask, unwrap } from '../core/jobs.js';
import { asList, type OneOrMany } from '../core/lists.js';
import { isRecord } from '../core/options.js';
import type { PluckSettings } from '../core/protocol.js';
import type { SyntaxOptions } from '../core/types.js';
import { makeSource } from '../tree/location.js';
import { BY_PLUCKING, warnOfIgnored } from './ignored-options.js';
import { readTexts } from './load/texts.js';

export interface PluckConfig {
  /** The packages whose tags may be imported under any name. Without `identifier`, the default export. */
  modules?: readonly { name: string; identifier?: string }[];
  /** Default: `'graphql'`, in any case. */
  magicComment?: string;
  /** Names that are tags wherever they come from. Default: `gql` and `graphql`. */
  globalIdentifier?: OneOrMany<string>;
  /** graphql-tag-pluck's name for `magicComment`. */
  gqlMagicComment?: string;
  /** graphql-tag-pluck's name for `globalIdentifier`. */
  globalGqlIdentifierName?: OneOrMany<string>;
  /** A custom block of Vue files that holds GraphQL, beside `<graphql>`, `<gql>` and those with such a `lang`. */
  gqlVueBlock?: OneOrMany<string>;
  /** Extract templates with their indentation. */
  skipIndent?: boolean;
}

const isText = (value: unknown): value is string => typeof value === 'string';

export function pluckSettings(config: PluckConfig = {}): PluckSettings {
  if (!isRecord(config as unknown)) throw wrongArgument('The pluck configuration', 'an object', config);
  const { modules, magicComment = config.gqlMagicComment, globalIdentifier = config.globalGqlIdentifierName } = config;
  const globals = globalIdentifier === undefined ? undefined : asList(globalIdentifier);
  const isModule = (module: unknown) => isRecord(module) && isText(module.name) && isText(module.identifier ?? '');
  if (modules !== undefined && !(Array.isArray(modules) && modules.every(isModule))) {
    throw wrongArgument('modules', 'an array of { name, identifier? }', modules);
  }
  if (magicComment !== undefined && !isText(magicComment))
    throw wrongArgument('magicComment', 'a string', magicComment);
  if (globals?.every(isText) === false) throw wrongArgument('globalIdentifier', 'one or more names', globalIdentifier);
  const vueBlocks = asList(config.gqlVueBlock);
  if (!vueBlocks.every(isText)) throw wrongArgument('gqlVueBlock', 'one or more names', config.gqlVueBlock);
  return { modules, magicComment, globals, vueBlocks };
}

function dedent(text: string): string {
  const lines = text.split('\n');
  const indent = lines.reduce((least, line) => (line.trim() ? Math.min(least, line.search(/[^ ]/)) : least), Infinity);
  return lines
    .map((line) => (/^ +$/.test(line) ? '' : line.slice(indent)))
    .join('\n')
    .trim();
}

function isGraphQL(text: string, options: SyntaxOptions): boolean {
  try {
    parse(text, { ...options, noLocation: true });
    return true;
  } catch (error) {
    if (error instanceof GraphQLImportError) return false;
    throw error;
  }
}

/**
 * The GraphQL templates of a code file, joined by blank lines, or `null` if it has none. A body that is GraphQL
 * already is returned as it is. Given a path, or a source with an empty body, the file is read.
 */
export async function extractDocumentStringFromCodeFile(
  source: string | { body: string; name?: string },
  options: SyntaxOptions & { tagPluck?: PluckConfig } = {},
): Promise<string | null> {
  const { body, name = UNNAMED_SOURCE } = isText(source) ? { body: '', name: source } : (source ?? {});
  if (!isText(body) || !isText(name)) throw wrongArgument('source', 'a Source or a path', source);
  warnOfIgnored(BY_PLUCKING, [options.tagPluck], {});
  const isOnDisk = body === '' && name !== UNNAMED_SOURCE;
  if (GRAPHQL_FILE.test(name)) {
    const text = isOnDisk ? readTexts([resolve(name)], {})[0] : body;
    parse(makeSource(text, name), { ...options, noLocation: true });
    return text;
  }
  if (isGraphQL(body, options)) return body;
  const templates = unwrap(
    ask('pluckTemplates', pluckSettings(options.tagPluck), [isOnDisk ? name : { path: name, source: body }]),
  );
  return (options.tagPluck?.skipIndent ? templates : templates.map(dedent)).join('\n\n') || null;
}
