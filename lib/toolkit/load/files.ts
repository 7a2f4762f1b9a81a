// The built-in loaders of files. Each takes all its files at once, so that the core can spread them over the cores.
import { GRAPHQL_EXTENSIONS, GRAPHQL_FILE, listExtensions } from '../../core/extensions.js';
import { asList } from '../../core/lists.js';
import type { Entry } from '../../core/run.js';
import { CODE_FILE, COMPONENT_EXTENSIONS, COMPONENT_FILE } from '../../files/code.js';
import { pluckSettings } from '../code.js';
import { type Context, documentsOf, fromJson, fromValue } from './definitions.js';
import { messageOf, pickExport, runModule, runModuleFrom } from './modules.js';
import { type Steps, settled } from './steps.js';
import { readTemplates, readTexts, warnOfGraphQLIn } from './texts.js';
import type { Found } from './types.js';

const JSON_FILE = /\.json$/i;
const EXPORT_NAMES = ['schema', 'typeDefs'];

export const KNOWN_EXTENSIONS = listExtensions([
  ...GRAPHQL_EXTENSIONS,
  '.json',
  '.js',
  '.jsx',
  '.ts',
  '.tsx',
  ...COMPONENT_EXTENSIONS,
]);

export const hasLoader = (path: string): boolean =>
  GRAPHQL_FILE.test(path) || CODE_FILE.test(path) || JSON_FILE.test(path);

export const mayRunCode = ({ wanted, settings }: Context): boolean => wanted !== 'documents' && !settings.noRequire;

function cureFor(path: string, error: unknown): string {
  const { name, code = '' } = (error ?? {}) as NodeJS.ErrnoException;
  const isRefused = name === 'SyntaxError' || /^ERR_UNKNOWN_FILE_EXTENSION$|^ERR_UNSUPPORTED_.*TYPE/.test(code);
  if (!isRefused || !/\.([cm]?ts|tsx)$/i.test(path)) return '';
  return (
    `${messageOf(error).endsWith('.') ? '' : '.'} Node ${process.versions.node} cannot run this TypeScript by itself. ` +
    'Start it with a hook, as in NODE_OPTIONS="--import tsx", or list one under "require", or set noRequire.'
  );
}

function* exportsOf(path: string, context: Context): Steps<Found[]> {
  const { settings } = context;
  let exported: unknown;
  try {
    for (const id of asList(settings.require)) yield* runModuleFrom(settings.cwd, id);
    const first = yield* settled(pickExport(yield* runModule(path), EXPORT_NAMES), 'Its export');
    exported = pickExport(first, EXPORT_NAMES);
  } catch (error) {
    throw new Error(
      `Unable to load ${path}, which holds no template and so was run: ${messageOf(error)}${cureFor(path, error)}`,
      {
        cause: error,
      },
    );
  }
  return yield* fromValue(exported, path, context, path);
}

/** What each of `paths` holds, by path. They are absolute. */
export function* loadFiles(paths: string[], context: Context): Steps<Map<string, Found[]>> {
  const { settings } = context;
  const found = new Map<string, Found[]>();
  const code = paths.filter((path) => CODE_FILE.test(path));
  const config = pluckSettings(settings.pluckConfig);
  const templates = yield* readTemplates(code, config, settings);
  const unknown = paths.filter((path) => !hasLoader(path));
  yield* warnOfGraphQLIn(unknown, config, settings);

  const graphql = paths.filter((path) => GRAPHQL_FILE.test(path));
  const plucked = code.map((path, index) => ({ path, source: templates[index] })).filter(({ source }) => source !== '');
  const entries: Entry[] = [...graphql, ...plucked];
  (yield* documentsOf(entries, context)).forEach((document, index) => {
    const location = graphql[index] ?? plucked[index - graphql.length].path;
    found.set(location, [{ location, document }]);
  });

  for (const path of paths.filter((name) => JSON_FILE.test(name))) {
    found.set(path, yield* fromJson(readTexts([path], settings)[0], path, context));
  }
  for (const path of mayRunCode(context) ? code : []) {
    if (!found.has(path) && !COMPONENT_FILE.test(path)) found.set(path, yield* exportsOf(path, context));
  }
  return found;
}
