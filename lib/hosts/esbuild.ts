import { readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import type { OnLoadResult, PartialMessage, Plugin, PluginBuild } from 'esbuild';
import { GraphQLImportError } from '../core/errors.js';
import type { Diagnostic } from '../core/types.js';
import { compile } from './compile.js';
import { emitEsModule, literal, RUNTIME_ID, RUNTIME_SOURCE } from './module/emit.js';
import { checkHostOptions, type HostOptions } from './options.js';
import { GRAPHQL_FILE, isFile, resolveSpellings, spellings } from './resolve.js';

const NAME = 'graphql-import-native';
const FAILURE_ID = `${NAME}:failure`;

/** esbuild draws its own caret, from the line's text and an offset in bytes. */
function messageOf({ message, code, file, line, column }: Diagnostic): PartialMessage {
  const source =
    code !== 'LIMIT' && code !== 'OUTSIDE_ROOT' && code !== 'UNREADABLE' && isFile(file)
      ? readFileSync(file, 'utf8')
      : '';
  const lineText = source.includes('\0') ? '' : (source.replace(/^\uFEFF/, '').split(/\r\n?|\n/, line)[line - 1] ?? '');
  const offset = Buffer.byteLength(lineText.padEnd(column).slice(0, column - 1));
  return { text: message, location: { file, line, column: offset, lineText } };
}

/**
 * esbuild watches the places where it looked only when it resolves a module's own imports. So this module asks for
 * the paths again, in a `try` that keeps esbuild quiet about them, and then fails on an import of ours.
 */
function retryingModule(paths: string[], resolveDir: string, failure: PartialMessage): OnLoadResult {
  const attempts = paths.flatMap(spellings).map((request) => `try { require(${literal(request)}); } catch {}\n`);
  return { contents: `${attempts.join('')}import "${FAILURE_ID}";`, resolveDir, pluginData: failure };
}

async function load(build: PluginBuild, file: string, options: HostOptions): Promise<OnLoadResult> {
  const missing: string[] = [];
  const unresolved: string[] = [];
  const compiled = await compile(file, options, async (from, to) => {
    const where = { kind: 'import-statement', importer: from, resolveDir: dirname(from) } as const;
    const found = await resolveSpellings(to, async (request) => (await build.resolve(request, where)).path, missing);
    if (!found) unresolved.push(to);
    return found;
  });
  const watchFiles = [file, ...compiled.dependencies, ...compiled.missing, ...missing];
  const warnings: PartialMessage[] = [];
  const { bundle } = build.initialOptions;
  try {
    const contents = compiled.finish((warning) => warnings.push(messageOf(warning)));
    // Unbundled output could not import the runtime.
    return { contents: emitEsModule(contents, bundle ? RUNTIME_ID : undefined), warnings, watchFiles };
  } catch (error) {
    if (!(error instanceof GraphQLImportError)) return { errors: [{ text: String(error), detail: error }], watchFiles };
    if (!bundle || error.code !== 'NOT_FOUND' || unresolved.length === 0)
      return { errors: [messageOf(error)], watchFiles };
    return { ...retryingModule(unresolved, dirname(error.file), messageOf(error)), watchFiles };
  }
}

function graphql(options: graphql.Options = {}): Plugin {
  checkHostOptions(options);
  return {
    name: NAME,
    setup(build) {
      build.onResolve({ filter: new RegExp(`^${RUNTIME_ID}$`) }, () => ({ path: 'runtime', namespace: NAME }));
      build.onResolve({ filter: new RegExp(`^${FAILURE_ID}$`) }, ({ pluginData }) => ({ errors: [pluginData] }));
      build.onLoad({ filter: /^runtime$/, namespace: NAME }, () => ({ contents: RUNTIME_SOURCE }));
      build.onLoad({ filter: GRAPHQL_FILE, namespace: 'file' }, ({ path }) => load(build, path, options));
    },
  };
}

declare namespace graphql {
  type Options = HostOptions;
}

export = graphql;
