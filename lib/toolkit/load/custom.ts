// The user's own loaders.
import { isSchema } from 'graphql';
import { wrongArgument } from '../../core/errors.js';
import { asList } from '../../core/lists.js';
import { shownUrl } from '../../core/url.js';
import { isDocument } from '../../tree/encode.js';
import { type Context, fromValue } from './definitions.js';
import { pickExport, runModuleFrom } from './modules.js';
import { type Steps, settled, step } from './steps.js';
import type { Found, Loader } from './types.js';

export const hasCustomLoaders = ({ settings }: Context): boolean =>
  settings.loader !== undefined || asList(settings.loaders).length > 0;

export const nameOf = (loader: Loader): string => `the loader "${loader.loaderId?.() ?? 'without a name'}"`;

function* askFunction(pointer: string, context: Context): Steps<Found[]> {
  const { loader, cwd } = context.settings;
  const load = typeof loader === 'string' ? pickExport(yield* runModuleFrom(cwd, loader), []) : loader;
  if (typeof load !== 'function') throw wrongArgument(`What ${loader} exports`, 'a function', load);
  const value = yield* settled(load(pointer, context.settings), 'What options.loader returns');
  return yield* fromValue(value, shownUrl(pointer), context);
}

function* askLoader(loader: Loader, pointer: string, context: Context): Steps<Found[] | undefined> {
  const { settings } = context;
  const subject = `What ${nameOf(loader)} returns`;
  const isSync = yield* step(
    () => true,
    () => false,
  );
  const canLoad = (isSync && loader.canLoadSync) || loader.canLoad;
  if (canLoad && !(yield* settled(canLoad.call(loader, pointer, settings), subject))) return undefined;
  const load = (isSync && loader.loadSync) || loader.load;
  const results = asList((yield* settled(load.call(loader, pointer, settings), subject)) || undefined);
  if (results.length === 0) return undefined;
  const found: Found[] = [];
  for (const result of results) {
    const { schema, rawSDL, document = rawSDL } = result ?? {};
    const location = shownUrl(result?.location ?? pointer);
    if (isSchema(schema) && (context.wanted !== 'documents' || !document)) found.push({ location, schema });
    else if (isDocument(document) || (rawSDL !== undefined && document === rawSDL)) {
      const sources = yield* fromValue(document, location, context);
      found.push(...sources.map((source) => (schema ? { ...source, schema } : source)));
    } else throw wrongArgument(subject, '{ document }, { schema }, an array of these or null', result);
  }
  return found;
}

/** `undefined` if none of them takes the pointer. */
export function* askCustomLoaders(pointer: string, context: Context): Steps<Found[] | undefined> {
  if (context.settings.loader !== undefined) return yield* askFunction(pointer, context);
  for (const loader of asList(context.settings.loaders)) {
    const found = yield* askLoader(loader, pointer, context);
    if (found) return found;
  }
  return undefined;
}
