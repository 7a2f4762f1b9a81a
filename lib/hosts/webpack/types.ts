// The `types` option of the webpack loader. A module types its file and the files that it imports.
import { dirname, relative, sep } from 'node:path';
import type { Entry } from '../../cli/entries.js';
import { GRAPHQL_FILE } from '../../core/endings.js';
import type { Inputs, Outcome } from '../../core/outcome.js';
import type { Resolver } from '../../core/types.js';
import { isWithin } from '../../files/names.js';
import { Failure } from '../../project/failure.js';
import { Findings } from '../../project/findings.js';
import type { Declared } from '../../typegen/declare.js';
import type { HostOptions } from '../shared/options.js';
import { isFile } from '../shared/resolve.js';
import { declareIn, type Project, schemaOf } from '../shared/types.js';
import type { TypesOptions } from '../shared/types-options.js';
import { dependOnConfiguration, reportInputs } from './cache.js';
import { type Context, warn, withoutStack } from './context.js';

/** Modules load in waves. Those of one wave share a run, so that the schema is not read for each. */
class Wave {
  readonly documents = new Set<string>();
  /** What each module depends on besides its imports. */
  readonly inputs: Inputs[] = [];
  /** The faults that are no one document's. The first module to finish tells of them. */
  readonly faults: string[] = [];
  readonly done: Promise<Declared | undefined>;

  constructor(project: Omit<Project, 'watch'>, onStart: () => void) {
    const watch: Project['watch'] = ({ files }) => this.inputs.push({ files, missing: [], links: [], folders: [] });
    this.done = new Promise(setImmediate).then(() => {
      onStart();
      return this.#run({ ...project, watch });
    });
  }

  async #run(project: Project): Promise<Declared | undefined> {
    const findings = new Findings();
    try {
      const schemas: Entry[] | undefined = await schemaOf(project, findings);
      if (!schemas) return undefined;
      const documents = [...this.documents];
      const declared = await declareIn(project, {
        schemas,
        documents,
        folders: documents.map((file) => dirname(file)),
      });
      project.watch({ files: declared.schemas.flatMap(({ dependencies }) => dependencies), folders: [] });
      findings.take(declared.schemas);
      for (const problem of declared.problems) findings.error(problem);
      return declared;
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      this.faults.push(error.message);
      return undefined;
    } finally {
      this.faults.push(...findings.list().flatMap(({ severity, message }) => (severity === 'error' ? message : [])));
    }
  }
}

/** By root and options. */
const waves = new Map<string, Wave>();

const messagesOf = (outcome: Outcome | undefined): string[] =>
  outcome?.errors.map((error) => String((error as Error)?.message ?? error)) ?? [];

/** `imported` are the files that the module's expansion read. */
export async function typeModule(
  context: Context,
  file: string,
  imported: string[],
  options: HostOptions & { types: TypesOptions },
  resolver: Resolver,
): Promise<void> {
  const root = context.rootContext ?? process.cwd();
  const isInstalled = (path: string) => relative(root, path).split(sep).includes('node_modules');
  if (isInstalled(file) || !isFile(file)) return;
  const imports = imported.filter((path) => GRAPHQL_FILE.test(path) && isWithin(root, path) && !isInstalled(path));

  const key = JSON.stringify([root, options]);
  const project = { root, types: options.types, options: { ...options, resolver } };
  const wave = waves.get(key) ?? new Wave(project, () => waves.delete(key));
  waves.set(key, wave);
  for (const path of [file, ...imports]) wave.documents.add(path);
  const declared = await wave.done;

  for (const inputs of wave.inputs) reportInputs(context, inputs);
  // A cache on disk knows nothing of declarations that have been deleted since.
  dependOnConfiguration(context);
  const errors = [...wave.faults.splice(0), ...messagesOf(declared?.documents.get(file))];
  for (const message of errors) (context.emitError ?? console.error)(withoutStack(new Error(message)));
  if (errors.length > 0 || !declared) return context.cacheable?.(false);
  // These work inside this module, but not by themselves.
  for (const message of imports.flatMap((path) => messagesOf(declared.documents.get(path)))) warn(context, message);
}
