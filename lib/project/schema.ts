// From `--schema`, or the `schema` of a graphql-config file, to entries that hold SDL.
import { readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { DocumentNode, GraphQLSchema } from 'graphql';
import { decode, type Entry } from '../cli/entries.js';
import { tell } from '../cli/report/terminal.js';
import type { Invocation, Pointer } from '../cli/usage.js';
import type { Watched } from '../cli/watch/watched.js';
import { GraphQLImportError } from '../core/errors.js';
import { isUrl, shownUrl } from '../core/url.js';
import { Failure, wrongUsage } from './failure.js';
import { findFiles } from './find.js';
import { type Findings, type Problem, problemWith } from './findings.js';

/** What a schema is made of. Only SDL is read without loading graphql-js. */
export interface Parts {
  sdl: string[];
  introspections: string[];
  /** URLs, code files, and what has a loader of its own. */
  others: Pointer[];
}

/** The server has judged its schema already, and knows directives that the files do not declare. */
export const TRUSTED = { assumeValid: true };

const isCode = (file: string): boolean => /\.([cm]?[jt]sx?|vue|svelte|astro|g[jt]s)$/i.test(file);
const isJson = (file: string): boolean => /\.json$/i.test(file);
const isForToolkit = ({ location, settings }: Pointer): boolean => isUrl(location) || settings?.loader !== undefined;

/** A plugin has these too. */
type Source = Pick<Invocation, 'schemas' | 'options' | 'config'> & Partial<Pick<Invocation, 'flags'>>;

/** `subject` is what the user named the schema with, unless that was a graphql-config file. */
export function findSchema(
  { schemas, flags, config }: Source,
  watched?: Pick<Watched, 'addFound'>,
  subject = '--schema',
): Parts {
  const others = schemas.filter(isForToolkit);
  const paths = schemas.filter((pointer) => !isForToolkit(pointer)).map(({ location }) => location);
  if (others.length > 0 && paths.every((path) => path.startsWith('!'))) return { sdl: [], introspections: [], others };
  try {
    // First without complaint, so that a file which is not there yet is watched for.
    watched?.addFound(findFiles(paths, true));
    const { files } = findFiles(paths);
    return {
      sdl: files.filter((file) => !isCode(file) && !isJson(file)),
      introspections: files.filter(isJson),
      others: [...others, ...files.filter(isCode).map((location) => ({ location }))],
    };
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    throw wrongUsage(`${flags?.schema || !config ? subject : `"schema" in ${config.name}`}: ${error.message}`);
  }
}

export function fromIntrospection(file: string): GraphQLSchema {
  const { buildClientSchema }: typeof import('graphql') = require('graphql');
  const json = JSON.parse(decode(readFileSync(file), file));
  const result = json?.data ?? json;
  if (!result?.__schema) throw new Error('It has no "__schema". Save the result of an introspection query');
  return buildClientSchema(result, TRUSTED);
}

async function fromToolkit(pointers: Pointer[], { options, config }: Source, findings: Findings): Promise<Entry[]> {
  const { print }: typeof import('graphql') = require('graphql');
  const { loadTypedefs }: typeof import('../toolkit/load/api.js') = require('../toolkit/load/api.js');
  const given = pointers.map(({ location, settings = {} }) => ({
    [isUrl(location) ? location : resolve(location)]: settings,
  }));
  const filterKinds = ['OperationDefinition', 'FragmentDefinition'];
  // The result is expanded again, which tells of the types that it lacks.
  const onWarning = (warning: Problem) => warning.code === 'UNDEFINED' || findings.warning(warning);
  const cwd = config && dirname(config.path);
  const sources = await loadTypedefs(given, { ...options, strict: false, onWarning, filterKinds, cwd });
  return sources.map(({ location, document }) => ({
    path: isUrl(location)
      ? resolve(
          `<${shownUrl(location)
            .replace(/^\w+:|\W+/g, ' ')
            .trim()}>`,
        )
      : location,
    source: print(document as DocumentNode),
  }));
}

export const unusable = (error: unknown): string =>
  `Cannot use this schema. ${String((error as Error)?.message ?? error).replace(/\.?$/, '.')}`;

export const problemOf = (error: unknown, location: string): Problem =>
  error instanceof GraphQLImportError ? error : problemWith(shownUrl(location), 'BAD_SCHEMA', unusable(error));

/** Each entry is to be expanded by itself, and the results merged. If a part cannot be had, `findings` says why. */
export async function entriesFor(parts: Parts, invocation: Source, findings: Findings): Promise<Entry[] | undefined> {
  const entries: Entry[] = [];
  let current = '';
  try {
    for (current of parts.introspections) {
      const { printSchema }: typeof import('graphql') = require('graphql');
      entries.push({ path: current, source: printSchema(fromIntrospection(current)) });
    }
    current = parts.others[0]?.location;
    if (current) entries.push(...(await fromToolkit(parts.others, invocation, findings)));
  } catch (error) {
    findings.error(problemOf(error, current));
    return undefined;
  }
  return [...entries, ...parts.sdl];
}

let hasToldOfUnwatched = false;

export function schemaEntriesOf(invocation: Invocation, findings: Findings, watched?: Watched) {
  const parts = findSchema(invocation, watched);
  if (watched && parts.others.length > 0 && !hasToldOfUnwatched) {
    tell('A schema at a URL, or one made by running code, is not watched. Start again when it has changed.');
    hasToldOfUnwatched = true;
  }
  return entriesFor(parts, invocation, findings);
}
