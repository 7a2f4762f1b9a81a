// The interface of graphql-import.
import { existsSync } from 'node:fs';
import { isAbsolute } from 'node:path';
import type { DocumentNode, GraphQLSchema } from 'graphql';
import { emitWarnings, USE_ON_WARNING } from '../core/digest.js';
import { GraphQLImportError, wrongArgument } from '../core/errors.js';
import { UNNAMED_SOURCE } from '../core/foreign.js';
import { listImports } from '../core/jobs.js';
import { checkOptions, checkTexts } from '../core/options.js';
import { runSync } from '../core/run.js';
import type { Options } from '../core/types.js';
import { shownUrl } from '../core/url.js';
import { checkCommand } from './check-command.js';

export interface ImportSchemaOptions extends Options {
  /** What to return. Default: `'string'`. */
  out?: 'string' | 'DocumentNode' | 'GraphQLSchema';
}

export interface RawModule {
  imports: string[];
  from: string;
}

type Schemas = Record<string, string>;

/** What graphql-import 1 took beside a path or SDL: a URL, a glob, introspection JSON or a code file. */
function isToolkitPointer(pointer: string): boolean {
  if (pointer.length > 4096 || /[\r\n]/.test(pointer)) return false;
  if (/^https?:\/\//i.test(pointer) || /^[^"#]*\.(json|[cm]?[jt]sx?|vue|svelte)$/.test(pointer)) return true;
  return !/["#]/.test(pointer) && /[*?]|\.\{[\w,]+\}$|\{\S*,\S*\}\S*\.\w+$/.test(pointer) && !existsSync(pointer);
}

/** Assembles a schema from a file, from SDL text, or from a key of `schemas`. */
export function importSchema(
  schema: string,
  schemas: Schemas | undefined,
  options: ImportSchemaOptions & { out: 'DocumentNode' },
): DocumentNode;
export function importSchema(
  schema: string,
  schemas: Schemas | undefined,
  options: ImportSchemaOptions & { out: 'GraphQLSchema' },
): GraphQLSchema;
export function importSchema(
  schema: string,
  schemas?: Schemas,
  options?: ImportSchemaOptions & { out?: 'string' },
): string;
export function importSchema(
  schema: string,
  schemas?: Schemas,
  options?: ImportSchemaOptions,
): string | DocumentNode | GraphQLSchema;
export function importSchema(
  schema: string,
  given?: Schemas,
  options: ImportSchemaOptions = {},
): string | DocumentNode | GraphQLSchema {
  const schemas = given ?? {};
  checkTexts('schemas', schemas);
  checkOptions(options);
  if (
    Array.isArray(schema) ||
    (typeof schema === 'string' && !Object.hasOwn(schemas, schema) && isToolkitPointer(schema))
  ) {
    const shown = Array.isArray(schema) ? 'a list' : JSON.stringify(shownUrl(schema));
    throw new TypeError(
      `importSchema takes one GraphQL file, SDL text or a key of schemas, not ${shown}. ` +
        'For globs, URLs, JSON, code files and lists, use loadSchema from "graphql-import-native/toolkit".',
    );
  }
  if (typeof schema !== 'string') throw wrongArgument('schema', 'a path, SDL text or a key of schemas', schema);
  const { out = 'string', source } = options;
  if (out !== 'string' && out !== 'DocumentNode' && out !== 'GraphQLSchema') {
    throw wrongArgument('options.out', 'one of "string", "DocumentNode", "GraphQLSchema"', out);
  }

  const [outcome] = runSync({
    entries: [source === undefined ? schema : { path: schema, source }],
    options,
    task: { content: 'schema', schemas, noTree: out === 'string', noText: out !== 'string' },
  });
  outcome.settle(options);
  if (!options.onWarning) {
    emitWarnings(outcome.warnings, () => {
      const [entry] = outcome.allInputs();
      const isOnDisk =
        source === undefined && !options.resolver && Object.keys(schemas).length === 0 && isAbsolute(entry);
      return isOnDisk ? `To see them all, run: ${checkCommand(entry, options)}` : USE_ON_WARNING;
    });
  }
  if (out === 'string') return outcome.text();
  if (out === 'DocumentNode') return outcome.document();
  const graphql: typeof import('graphql') = require('graphql');
  // Unknown directives belong to the server that will run the schema.
  return graphql.buildASTSchema(outcome.document(), { assumeValidSDL: true });
}

/** The import lines of SDL text, in order. The rest of the text need not parse. */
export function parseSDL(sdl: string): RawModule[] {
  if (typeof sdl !== 'string') throw wrongArgument('sdl', 'a string', sdl);
  return listImports({ path: UNNAMED_SOURCE, source: sdl }).map(({ imports, from }) => ({ imports, from }));
}

/** Reads one import line, such as `import A, B from "a.graphql"`. */
export function parseImportLine(line: string): RawModule {
  if (typeof line !== 'string') throw wrongArgument('line', 'a string', line);
  const [found] = parseSDL(line.trimStart().startsWith('#') ? line : `#${line}`);
  if (found) return found;
  const message = `${JSON.stringify(line)} is not an import line. Write it as: import A, B from "./file.graphql"`;
  const file = UNNAMED_SOURCE;
  throw new GraphQLImportError({ code: 'BAD_IMPORT', message, file, line: 1, column: 1, importChain: [file] });
}
