// The Jest transformer.
import { createHash } from 'node:crypto';
import { entryIn } from '../../core/memo.js';
import type { Diagnostic } from '../../core/types.js';
import {
  exportNames,
  exportsExpression,
  exportsOf,
  literal,
  OWN_RUNTIME,
  type Realm,
  RUNTIME_BODY,
} from '../../module/emit.js';
import { follow } from './module.js';
import { type JestOptions, markFunctions, readOptions } from './options.js';
import type { ProjectConfig } from './resolver.js';

interface TransformOptions {
  config: ProjectConfig;
  configString?: string;
  instrument?: boolean;
  supportsStaticESM?: boolean;
  transformerConfig?: JestOptions;
}

// In one process Jest keeps a transform until the entry itself changes, so a module asks for its exports each time
// it is loaded. It asks through `process`, which Jest copies into the sandbox: unlike `require`, that is out of reach
// of mocks and mappers, and the addon is never loaded inside a test. Without an answer it uses the text that it holds.
const CHANNEL = 'graphql-import-native/jest';
type Channel = Map<string, (sandbox: FunctionConstructor) => unknown>;
const carrier = process as unknown as Record<symbol, Channel | undefined>;
const channel: Channel = carrier[Symbol.for(CHANNEL)] ?? new Map();
carrier[Symbol.for(CHANNEL)] = channel;

/** One for each sandbox. Nodes are made inside it, or `toStrictEqual` would take them for objects of another type. */
const realms = new WeakMap<FunctionConstructor, Realm>();

const realmOf = (sandbox: FunctionConstructor): Realm =>
  entryIn(realms, sandbox, () => sandbox(`return { runtime: ${OWN_RUNTIME}, JSON };`)());

/** As a string it costs next to nothing to compile, and it is hardly ever run. */
const SPARE_RUNTIME = `Function(${literal(RUNTIME_BODY)})()`;

const hash = (...values: unknown[]): string => createHash('sha256').update(values.join('\0')).digest('hex');

function codeOf(exported: string, ownNames: string[], isEsModule: boolean | undefined): string {
  const names = [...ownNames, '_queries', '_fragments'];
  if (isEsModule) {
    const lines = names.map((name, i) => `const named${i} = all.${name};\nexport { named${i} as ${name} };\n`);
    return `const all = ${exported};\n${lines.join('')}export default all.default;\n`;
  }
  // Never run: it shows the names to the lexer that lets an ES module import them from CommonJS.
  return `0 && (${names.map((name) => `exports.${name} = `).join('')}0);\nmodule.exports = ${exported};\n`;
}

type Transform = () => { code: string; warnings: Diagnostic[] };

function start(source: string, file: string, jest: TransformOptions): Transform {
  if (!jest?.config) throw new Error('graphql-import-native/jest needs Jest 27 or later.');
  const options = readOptions(jest.transformerConfig ?? {}, jest.config.rootDir);
  const asNamespace = Boolean(jest.supportsStaticESM || options.esModule);
  const current = follow(file, source, options, jest.config);
  const id = hash(file, asNamespace, jest.configString);
  channel.set(id, (sandbox) => exportsOf(current().contents, asNamespace, realmOf(sandbox)));
  return () => {
    const { contents, warnings } = current();
    const asked = `globalThis.process?.[Symbol.for("${CHANNEL}")]?.get("${id}")?.(Function)`;
    const held = exportsExpression(contents, SPARE_RUNTIME, asNamespace);
    return { code: codeOf(`${asked} ?? ${held}`, exportNames(contents), jest.supportsStaticESM), warnings };
  };
}

/** When its cache has no code for a key, Jest asks for the code right away. */
let keyed: { source: string; file: string; jest: TransformOptions; transform: Transform } | undefined;

const isSameCall = (a: TransformOptions, b: TransformOptions): boolean =>
  a.config === b?.config && a.transformerConfig === b.transformerConfig && a.supportsStaticESM === b.supportsStaticESM;

const hooks = {
  /** The code is the key, which so covers every imported file, the options and this package's version. */
  getCacheKey(source: string, file: string, jest: TransformOptions): string {
    keyed = { source, file, jest, transform: start(source, file, jest) };
    const { code, warnings } = keyed.transform();
    return hash(code, jest.instrument, ...warnings.map(({ message }) => message));
  },

  process(source: string, file: string, jest: TransformOptions): { code: string } {
    const known = keyed?.file === file && keyed.source === source && isSameCall(keyed.jest, jest) && keyed.transform;
    const { code, warnings } = (known || start(source, file, jest))();
    for (const { message } of warnings) console.warn(message);
    return { code };
  },
};

const transformer = {
  ...hooks,
  /** Jest calls this in its main process too, before it starts any worker. */
  createTransformer(options?: JestOptions): typeof hooks {
    markFunctions(options);
    return hooks;
  },
};

declare namespace transformer {
  type Options = JestOptions;
}

// Node finds the names that `import { … }` may take by looking for assignments like these.
exports.getCacheKey = transformer.getCacheKey;
exports.process = transformer.process;
exports.createTransformer = transformer.createTransformer;

export = transformer;
