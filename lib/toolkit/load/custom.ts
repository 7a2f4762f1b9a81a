// The user's own loaders.
import { isSchema } from 'graphql';
import { wrongArgument } from '../../core/errors.js';
import { isDocument } from '../../tree/encode.js';
import { asList } from '../lists.js';
import { type Context, fromValue } from './definitions.js';
import { pickExport, runModuleFrom } from './modules.js';
import { type Steps, settled, step } from './steps.js';
import type { Found, SchemaLoader } from './types.js';

export const hasCustomLoaders = ({ settings }: Context): boolean =>
  settings.loader !== undefined || asList(settings.loaders).length > 0;

export const nameOf = (loader: SchemaLoader): string => `the loader "${loader.loaderId?.() ?? 'without a name'}"`;

function* askFunction(pointer: string, context: Context): Steps<Found[]> {
  const { loader, cwd } = context.settings;
  const load = typeof loader === 'string' ? pickExport(yield* runModuleFrom(cwd, loader), []) : loader;
  if (typeof load !== 'function') throw wrongArgument(`What ${loader} exports`, 'a function', load);
  const value = yield* settled(load(pointer, context.settings), 'What options.loader returns');
  return yield* fromValue(value, pointer, context);
}

function* askLoader(loader: SchemaLoader, pointer: string, context: Context): Steps<Found[] | undefined> {
  const { settings } = context;
  const subject = `What ${nameOf(loader)} returns`;
  const isSync = yield* step(
    () => true,
    () => false,
  );
  const canLoad = (isSync && loader.canLoadSync) || loader.canLoad;
  if (!(yield* settled(canLoad.call(loader, pointer, settings), subject))) return undefined;
  const load = (isSync && loader.loadSync) || loader.load;
  const result = yield* settled(load.call(loader, pointer, settings), subject);
  if (!result) return undefined;
  const { location = pointer, schema, document } = result;
  if (isSchema(schema) && (context.wanted === 'schema' || !document)) return [{ location, schema }];
  if (!isDocument(document)) throw wrongArgument(subject, '{ document }, { schema } or null', result);
  return (yield* fromValue(document, location, context)).map((found) => (schema ? { ...found, schema } : found));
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
