// The parts of a schema that come from a URL, from code or from a user's loader, each as a text for the core.
import { resolve } from 'node:path';
import { type GraphQLSchema, print } from 'graphql';
import type { Diagnostic, Options } from '../core/types.js';
import { isUrl, shownUrl } from '../core/url.js';
import { pluckSettings } from '../toolkit/code.js';
import { loadTypedefs } from '../toolkit/load/api.js';
import { loadFiles } from '../toolkit/load/files.js';
import { runSteps } from '../toolkit/load/steps.js';
import { readTemplates } from '../toolkit/load/texts.js';
import type { Found, Settings } from '../toolkit/load/types.js';
import { fetchSchema } from '../toolkit/load/url.js';
import { schemaDocument } from '../toolkit/merge/schema-document.js';
import { parseText } from '../toolkit/parse-text.js';
import type { Entry } from './index.js';
import type { Observer, Pointer } from './pointers.js';

function settingsOf({ settings }: Pointer, cwd: string, options: Options, observer?: Observer): Settings {
  // The result is expanded again, which tells of the types that it lacks.
  const onWarning = (warning: Diagnostic) => warning.code === 'UNDEFINED' || observer?.findings.warning(warning);
  return {
    ...options,
    ...settings,
    skipGraphQLImport: false,
    strict: false,
    onWarning,
    cwd: resolve(cwd, settings?.cwd ?? ''),
  } as Settings;
}

/** A name that shows no secret, and that no file has. */
const standIn = (url: string): string =>
  resolve(
    `<${shownUrl(url)
      .replace(/^\w+:|\W+/g, ' ')
      .trim()}>`,
  );

function entryOf(path: string, found: readonly Found[]): Entry[] {
  const texts = found.map(({ document, schema }) => print(document ?? schemaDocument(schema as GraphQLSchema)));
  return texts.join('') === '' ? [] : [{ path, source: texts.join('\n\n') }];
}

export async function fromUrl(pointer: Pointer, cwd: string, options: Options): Promise<Entry[]> {
  const { location } = pointer;
  const settings = settingsOf(pointer, cwd, options);
  const method = settings.method ?? (settings.useGETForQueries ? 'GET' : undefined);
  const { text, isSdl } = await fetchSchema(location, { ...settings, method }, true);
  // Printing drops the comments, so that no import of the server's can read a file here.
  if (isSdl) return entryOf(standIn(location), [{ location, document: parseText(text, shownUrl(location), options) }]);
  return [{ path: `${standIn(location)}.json`, source: text }];
}

/** A file's templates stay at their own lines. One that has none is run, unless `noRequire` forbids that. */
export async function fromCode(pointer: Pointer, cwd: string, options: Options, observer: Observer): Promise<Entry[]> {
  const path = pointer.location;
  const settings = settingsOf(pointer, cwd, options, observer);
  const [source] = await runSteps(readTemplates([path], pluckSettings(settings.pluckConfig), settings));
  if (source !== '') return [{ path, source }];
  const found = (await runSteps(loadFiles([path], { wanted: 'schema', settings }))).get(path) ?? [];
  if (found.length > 0 && observer.watch) {
    observer.note?.('A schema that is made by running code is not watched. Start again when it has changed.');
  }
  return entryOf(path, found);
}

export async function fromLoader(
  pointer: Pointer,
  cwd: string,
  options: Options,
  observer: Observer,
): Promise<Entry[]> {
  const { location } = pointer;
  const { onWarning, cwd: from, ...settings } = settingsOf(pointer, cwd, options, observer);
  const isRemote = isUrl(location) || /^[a-z][\w+.-]+:/i.test(location);
  const found = await loadTypedefs(
    { [isRemote ? location : resolve(from, location)]: settings },
    { onWarning, cwd: from },
  );
  return found.flatMap((one) =>
    entryOf(isRemote ? standIn(one.location) : `${resolve(from, one.location)}`.replace(/\.json$/i, '$& (loaded)'), [
      one,
    ]),
  );
}
