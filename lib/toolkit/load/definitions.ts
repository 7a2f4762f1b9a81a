// From files, texts and values to documents, with their imports expanded by the core.
import { isSchema } from 'graphql';
import { emitWarnings } from '../../core/digest.js';
import { GRAPHQL_FILE } from '../../core/extensions.js';
import { UNNAMED_SOURCE } from '../../core/foreign.js';
import { isRecord } from '../../core/options.js';
import { type Call, type Entry, runInBackground, runSync } from '../../core/run.js';
import type { Task } from '../../core/settings.js';
import { isDocument } from '../../tree/encode.js';
import { parseText } from '../parse-text.js';
import { errorsIn, introspectionIn, schemaFromIntrospection } from './introspection.js';
import { messageOf } from './modules.js';
import { type Steps, step } from './steps.js';
import { readTexts } from './texts.js';
import type { Found, Settings, Source, Wanted } from './types.js';

export interface Context {
  wanted: Wanted;
  settings: Settings;
}

type Document = Source['document'];

function parseEntry(entry: Entry, settings: Settings): Document {
  if (isDocument(entry)) return entry;
  const { path, source } = typeof entry === 'string' ? { path: entry, source: readTexts([entry], settings)[0] } : entry;
  return parseText(source, path, settings);
}

const filesInMemory = ({ schemas }: Settings) => (isRecord(schemas) ? (schemas as Record<string, string>) : undefined);

function* expand(entries: Entry[], { wanted, settings }: Context, task: Task): Steps<Document[]> {
  const content = wanted === 'schema' ? 'schema' : undefined;
  const schemas = filesInMemory(settings) ?? task.schemas;
  const call: Call = { entries, options: settings, task: { schemas, content, cwd: settings.cwd, noText: true } };
  const outcomes = yield* step(
    () => runSync(call),
    () => runInBackground(call),
  );
  const documents = outcomes.map((outcome) => outcome.settle(settings).document());
  if (!settings.onWarning && wanted !== 'documents') {
    // Another source may define what one lacks. Building or validating tells.
    emitWarnings(outcomes.flatMap(({ warnings }) => warnings).filter(({ code }) => code !== 'UNDEFINED'));
  }
  return documents;
}

export function* documentsOf(entries: Entry[], context: Context): Steps<Document[]> {
  if (entries.length === 0 || context.settings.skipGraphQLImport) {
    return entries.map((entry) => parseEntry(entry, context.settings));
  }
  return yield* expand(entries, context, {});
}

/** Text has no file, so its imports start from `cwd`. */
function* documentOfText(text: string, context: Context): Steps<Document> {
  if (context.settings.skipGraphQLImport) return parseText(text, UNNAMED_SOURCE, context.settings);
  // The line break keeps the core from taking it for a path.
  return (yield* expand([GRAPHQL_FILE.test(text) ? `${text}\n` : text], context, { schemas: {} }))[0];
}

/** `undefined` unless `pointer` is a key of `options.schemas`. */
export function* fromMemory(pointer: string, context: Context): Steps<Found | undefined> {
  const files = filesInMemory(context.settings);
  if (!files || !Object.hasOwn(files, pointer)) return undefined;
  const entry = context.settings.skipGraphQLImport ? { path: pointer, source: files[pointer] } : pointer;
  return { location: pointer, document: (yield* documentsOf([entry], context))[0] };
}

const unableToLoad = (location: string) => (why: string) => new Error(`Unable to load ${location}: ${why}`);

/** `path` is the file that the value came from, if any. Nothing is found in a value of another kind. */
export function* fromValue(value: unknown, location: string, context: Context, path?: string): Steps<Found[]> {
  if (Array.isArray(value)) {
    const found: Found[] = [];
    for (const item of value) found.push(...(yield* fromValue(item, location, context, path)));
    return found;
  }
  if (isSchema(value)) return [{ location, schema: value }];
  if (isDocument(value)) return [{ location, document: (yield* documentsOf([value], context))[0] }];
  if (typeof value === 'string') {
    if (/^\s*\{\s*"/.test(value)) return yield* fromJson(value, location, context);
    if (path === undefined) return [{ location, document: yield* documentOfText(value, context) }];
    return [{ location, document: (yield* documentsOf([{ path, source: value }], context))[0] }];
  }
  const result = introspectionIn(value);
  return result ? [{ location, schema: schemaFromIntrospection(result, unableToLoad(location)) }] : [];
}

/** Older Node says only at which offset JSON is wrong. */
function jsonFault(text: string, error: unknown): string {
  const message = messageOf(error).replace(/\p{Cc}+/gu, ' ');
  const offset = /position (\d+)$/.exec(message)?.[1];
  return offset ? `${message} (line ${text.slice(0, Number(offset)).split('\n').length})` : message;
}

export function* fromJson(text: string, location: string, context: Context): Steps<Found[]> {
  const fail = unableToLoad(location);
  const json = text.replace(/^\uFEFF/, '');
  let value: unknown;
  try {
    value = JSON.parse(json);
  } catch (error) {
    throw fail(`it is not valid JSON. ${jsonFault(json, error)}`);
  }
  if (isDocument(value) || introspectionIn(value)) return yield* fromValue(value, location, context);
  if (errorsIn(value)) throw fail(`it holds errors in place of a schema: ${JSON.stringify(errorsIn(value))}`);
  throw fail('it is not the result of an introspection query, which has "__schema" or "data.__schema".');
}
