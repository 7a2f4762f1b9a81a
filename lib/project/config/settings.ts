// The settings that a graphql-config file gives to a pointer. Each works, or is named.
import { asList } from '../../core/lists.js';
import { CONFIG_NAMES, isRecord } from '../../core/options.js';
import { isUrl, shownUrl } from '../../core/url.js';
import { misuse, type Observer, type Pointer, type Pointers } from '../pointers.js';

export const OUR_LOADER = 'graphql-import-native/codegen';

type Rule = [expected: string, fits: (value: unknown) => boolean];

const isText = (value: unknown): boolean => typeof value === 'string' && value !== '';
const BOOLEAN: Rule = ['true or false', (value) => typeof value === 'boolean'];
const TEXTS: Rule = ['one or more strings', (value) => asList(value).every(isText)];
const OBJECT: Rule = ['an object', isRecord];

/** The command follows imports even with `skipGraphQLImport`, which keeps other tools from misreading them. */
const OF_FILES = {
  ignore: TEXTS,
  cwd: ['a path', isText] as Rule,
  skipGraphQLImport: BOOLEAN,
  noRequire: BOOLEAN,
  require: TEXTS,
};
/** No schema is validated here in any case. */
const OF_SCHEMAS = { assumeValid: BOOLEAN, assumeValidSDL: BOOLEAN };

const RULES: Record<'documents' | 'schema' | 'url', Record<string, Rule>> = {
  documents: OF_FILES,
  schema: { ...OF_FILES, ...OF_SCHEMAS, pluckConfig: OBJECT },
  url: {
    ...OF_SCHEMAS,
    headers: ['one or more objects', (value) => asList(value).every(isRecord)],
    method: ['GET or POST', (value) => /^(GET|POST)$/i.test(String(value))],
    timeout: ['milliseconds', (value) => typeof value === 'number' && value > 0],
    customFetch: ['a function, or the path of one', (value) => isText(value) || typeof value === 'function'],
    introspection: OBJECT,
    handleAsSDL: BOOLEAN,
    useGETForQueries: BOOLEAN,
  },
};

/** GraphQL text in place of a path. A glob has braces too, but no blank beside one. */
export const isInline = (location: string): boolean => /[\r\n]|^\s*\w+\s.*\{.*\}\s*$|^\s*\{\s/.test(location);

/** Returns the pointers without our own loader, which the command has no need of. */
export function checkSettings(pointers: Pointers, role: 'documents' | 'schema', { note }: Observer): Pointers {
  const check = ({ location, settings }: Pointer): Pointer => {
    const shown = JSON.stringify(shownUrl(location).trim().slice(0, 60));
    if (role === 'documents' && (isUrl(location) || isInline(location))) {
      throw misuse(pointers, `${shown} is ${isUrl(location) ? 'a URL' : 'GraphQL text'}, and only files are read.`);
    }
    const isOurs = settings?.loader === OUR_LOADER;
    // Only the user's loader knows what its settings mean.
    if (!settings || (role === 'schema' && settings.loader !== undefined && !isOurs)) return { location, settings };
    const rules = RULES[isUrl(location) ? 'url' : role];
    const kept: Pointer['settings'] = {};
    for (const [name, value] of Object.entries(settings)) {
      if (value == null || (isOurs && ['loader', ...CONFIG_NAMES].includes(name))) continue;
      if (!Object.hasOwn(rules, name))
        note?.(`warning: ${pointers.subject}: "${name}" beside ${shown} has no effect on gql-import.`);
      // The value is not shown, since it may be a secret.
      else if (!rules[name][1](value)) throw misuse(pointers, `"${name}" beside ${shown} must be ${rules[name][0]}.`);
      else kept[name] = value;
    }
    return { location, settings: kept };
  };
  return { ...pointers, list: pointers.list.map(check) };
}
