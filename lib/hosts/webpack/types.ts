// The `types` option of the webpack loader. A module types its file and the files that it imports.
import { dirname, relative, sep } from 'node:path';
import { detailsOf } from '../../core/errors.js';
import { GRAPHQL_FILE } from '../../core/extensions.js';
import { entryIn } from '../../core/memo.js';
import type { Outcome } from '../../core/outcome.js';
import type { Inputs } from '../../core/protocol.js';
import type { Diagnostic } from '../../core/types.js';
import { isFile, isWithin } from '../../files/paths.js';
import { Failure } from '../../project/failure.js';
import { Findings } from '../../project/findings.js';
import type { Declared } from '../../typegen/job.js';
import { mergeInputs } from '../../watch/inputs.js';
import { declareIn, type HostProject, validationWarnings } from '../shared/types.js';
import type { TypesOptions } from '../shared/types-options.js';
import { keepInThisProcess, reportInputs } from './cache.js';
import { type Context, compilationOf, report, warn } from './context.js';
import { askWebpack } from './resolver.js';
import type { Setup } from './setup.js';

/** Modules load in batches. Those of one batch share a run, so that the schema is not read for each. */
class Batch {
  readonly documents = new Set<string>();
  /** What each module depends on besides its imports. */
  readonly inputs: Inputs[] = [];
  /** The faults that are no one document's. The first module to finish tells of them. */
  readonly faults: string[] = [];
  /** The faults of validation, and those that no module has told of yet. */
  warnings: Diagnostic[] = [];
  readonly untold = new Set<Diagnostic>();
  readonly done: Promise<Declared | undefined>;

  constructor(project: HostProject, onStart: () => void) {
    this.done = new Promise(setImmediate).then(() => {
      onStart();
      return this.#run(project);
    });
  }

  async #run(project: HostProject): Promise<Declared | undefined> {
    const [findings, read, documents] = [new Findings(), [] as Partial<Inputs>[], [...this.documents]];
    const watch = (inputs: Partial<Inputs>) => read.push(inputs);
    try {
      const folders = documents.map((file) => dirname(file));
      const declared = await declareIn(project, { documents, folders }, { findings, watch });
      this.warnings = [...(declared?.documents.values() ?? [])].flatMap(validationWarnings);
      for (const warning of this.warnings) this.untold.add(warning);
      return declared;
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      this.faults.push(error.message);
      return undefined;
    } finally {
      const inputs = mergeInputs(read);
      this.inputs.push({ ...inputs, files: inputs.files.filter((file) => !this.documents.has(file)) });
      this.faults.push(...findings.errors());
    }
  }
}

/** By setup, since each compiler has a resolver of its own. Where none is shared, by root and options. */
const batches = new Map<Setup | string, Batch>();

/** The warnings about scalars and packages that a compilation has had. Each of its batches finds them again. */
const told = new WeakMap<object, Set<string>>();

function untoldIn(owner: object, warnings: Diagnostic[]): Diagnostic[] {
  const known = entryIn(told, owner, () => new Set());
  const summaryOf = (warning: Diagnostic) => detailsOf(warning).summary;
  return warnings.filter((warning) => !known.has(summaryOf(warning)) && known.add(summaryOf(warning)));
}

const messagesOf = (outcome: Outcome | undefined): string[] =>
  outcome?.errors.map((error) => String((error as Error)?.message ?? error)) ?? [];

/** `imported` are the files that the module's expansion read. */
export async function typeModule(context: Context, setup: Setup, file: string, imported: string[]): Promise<void> {
  const root = context.rootContext ?? process.cwd();
  const isInstalled = (path: string) => relative(root, path).split(sep).includes('node_modules');
  if (isInstalled(file) || !isFile(file)) return;
  const imports = imported.filter((path) => GRAPHQL_FILE.test(path) && isWithin(root, path) && !isInstalled(path));

  const { options, build } = setup;
  const key = compilationOf(context) ? setup : JSON.stringify([root, options]);
  const host = build.host((from, to) => askWebpack(context, from, to));
  const project = { root, types: options.types as TypesOptions, options, host };
  const batch = entryIn(batches, key, () => new Batch(project, () => batches.delete(key)));
  for (const path of [file, ...imports]) batch.documents.add(path);
  const declared = await batch.done;

  for (const inputs of batch.inputs) reportInputs(context, inputs);
  // A cache on disk knows nothing of declarations that have been deleted since.
  keepInThisProcess(context);
  const errors = [...batch.faults.splice(0), ...messagesOf(declared?.documents.get(file))];
  // One module tells of a fault in a shared file. All that hold the file are built again, since that one may drop it.
  const files = new Set([file, ...imported]);
  if (batch.warnings.some((warning) => files.has(warning.file))) context.cacheable?.(false);
  if (declared?.warnings.length) context.cacheable?.(false);
  const invalid = [file, ...imports].flatMap((path) => validationWarnings(declared?.documents.get(path)));
  report(context, options, errors, [
    ...untoldIn(compilationOf(context) ?? batch, declared?.warnings ?? []),
    ...invalid.filter((warning) => batch.untold.delete(warning)),
  ]);
  if (errors.length > 0 || !declared) return context.cacheable?.(false);
  // These work inside this module, but not by themselves.
  for (const message of imports.flatMap((path) => messagesOf(declared.documents.get(path)))) warn(context, message);
}
