// `types.outFile` in the webpack loader. The module holds all documents, whether or not the build imports them.
import { readFileSync } from 'node:fs';
import { join, relative, resolve, sep } from 'node:path';
import type { Inputs } from '../../core/protocol.js';
import type { Diagnostic } from '../../core/types.js';
import { isWithin, realPath } from '../../files/paths.js';
import { Failure } from '../../project/failure.js';
import { Findings } from '../../project/findings.js';
import { mergeInputs } from '../../watch/inputs.js';
import { declareAll, type HostProject, warningsOf } from '../shared/types.js';
import { reportInputs } from './cache.js';
import { type Context, compilationOf, report } from './context.js';
import { askWebpack } from './resolver.js';
import type { Setup } from './setup.js';

interface Run {
  inputs: Inputs;
  errors: string[];
  warnings: Diagnostic[];
}

/**
 * webpack watches a folder with all that is in it, and the root holds node_modules and the output. So of the root,
 * only the folders that have a GraphQL file are watched.
 */
function foldersToWatch(root: string, { files, folders }: Inputs): string[] {
  if (!folders.includes(root)) return folders;
  const tops = files.filter((file) => isWithin(root, file)).map((file) => relative(root, file).split(sep)[0]);
  const used = new Set(tops.map((name) => join(root, name)));
  return folders.filter((folder) => used.has(folder) || !isWithin(root, folder));
}

async function run(project: HostProject): Promise<Run> {
  const [findings, read] = [new Findings(), [] as Partial<Inputs>[]];
  const told: Omit<Run, 'inputs'> = { errors: [], warnings: [] };
  try {
    told.warnings = warningsOf(await declareAll(project, { findings, watch: (it) => read.push(it) }), project.types);
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    told.errors.push(error.message);
  }
  told.errors.push(...findings.errors());
  const inputs = mergeInputs(read);
  return { ...told, inputs: { ...inputs, folders: foldersToWatch(project.root, inputs) } };
}

/** One run serves a compilation. Where none is known, it serves the modules that ask before it ends. */
const ofCompilation = new WeakMap<Setup, Promise<Run>>();
const underWay = new Map<string, Promise<Run>>();

/** Writes the module. The first of webpack's modules to ask tells of the faults and depends on the inputs. */
export async function writeOutFile(context: Context, setup: Setup): Promise<void> {
  const { options, build } = setup;
  const root = context.rootContext ?? process.cwd();
  // Any module may be the only one left in the next build.
  context.cacheable?.(false);
  const key = compilationOf(context) ? undefined : JSON.stringify([root, options]);
  const known = key ? underWay.get(key) : ofCompilation.get(setup);
  const host = build.host((from, to) => askWebpack(context, from, to));
  const running = known ?? run({ root, types: options.types as HostProject['types'], options, host });
  if (key) underWay.set(key, running);
  else ofCompilation.set(setup, running);
  const { inputs, errors, warnings } = await running.finally(() => key && underWay.delete(key));
  if (!known || key) reportInputs(context, inputs);
  if (!known) report(context, options, errors, warnings);
}

/** If `file` is the module itself, its current text. A rule that takes it keeps it current with no other in the build. */
export function loadOutFile(context: Context, setup: Setup, file: string): Promise<string> | undefined {
  const path = resolve(context.rootContext ?? '', setup.options.types?.outFile ?? '');
  if (realPath(path) !== realPath(file)) return undefined;
  return writeOutFile(context, setup).then(() => readFileSync(file, 'utf8'));
}
