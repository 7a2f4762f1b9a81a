// The Jest transformer.
import { createHash } from 'node:crypto';
import type { Diagnostic } from '../core/types.js';
import { compileSync, entryOf } from './compile.js';
import { jestResolver, type ProjectConfig } from './jest-resolver.js';
import { exportNames, exportsJson, jsonLiteral } from './module/emit.js';
import { toDocument, toExports, toText } from './module/runtime.js';
import { checkHostOptions, type HostOptions } from './options.js';

interface TransformOptions {
  config: ProjectConfig;
  configString?: string;
  instrument?: boolean;
  supportsStaticESM?: boolean;
  transformerConfig?: transformer.Options;
}

// In one process Jest keeps a transform until the entry itself changes, so a module asks for its data again each time
// it is loaded. It asks through `process`, which Jest copies into the sandbox: unlike `require`, that is out of reach
// of mocks and mappers, and the addon is never loaded inside a test. Without an answer it uses the data that it holds.
const CHANNEL = 'graphql-import-native/jest';
type Channel = Map<string, () => string>;
const carrier = process as unknown as Record<symbol, Channel | undefined>;
const channel: Channel = carrier[Symbol.for(CHANNEL)] ?? new Map();
carrier[Symbol.for(CHANNEL)] = channel;

const hash = (...values: unknown[]): string => createHash('sha256').update(JSON.stringify(values)).digest('hex');
const ignore = (): void => {};

function transform(source: string, file: string, jest: TransformOptions, warn: (warning: Diagnostic) => void): string {
  const options = jest.transformerConfig ?? {};
  checkHostOptions(options);
  const resolver = jestResolver(jest.config);
  const compile = () => compileSync([entryOf(file, source)], options, resolver)[0];
  const contents = compile().finish(warn);
  const id = hash(file, jest.configString);
  channel.set(id, () => exportsJson(compile().finish(ignore)));

  const build = contents.trees ? toDocument : toText;
  const asNamespace = Boolean(jest.supportsStaticESM || options.esModule);
  const names = [...exportNames(contents), '_queries', '_fragments'];
  const lines = [
    `const current = globalThis.process?.[Symbol.for("${CHANNEL}")]?.get("${id}")?.();`,
    `const data = JSON.parse(current ?? ${jsonLiteral(exportsJson(contents))});`,
    `const all = (${toExports})(data, ${build}, ${asNamespace});`,
  ];
  if (jest.supportsStaticESM) {
    const exported = names.map((name, i) => `const named${i} = all.${name};\nexport { named${i} as ${name} };`);
    return [...lines, ...exported, 'export default all.default;\n'].join('\n');
  }
  // Never run: it shows the names to the lexer that lets an ES module import them from CommonJS.
  const shown = `0 && (${names.map((name) => `exports.${name} = `).join('')}0);`;
  return [...lines, shown, 'module.exports = all;\n'].join('\n');
}

const transformer = {
  /** The code is the key, which so covers every imported file, the options and this package's version. */
  getCacheKey(source: string, file: string, jest: TransformOptions): string {
    const warnings: Diagnostic[] = [];
    const code = transform(source, file, jest, (warning) => warnings.push(warning));
    return hash(code, warnings, jest.instrument);
  },

  process(source: string, file: string, jest: TransformOptions): { code: string } {
    return { code: transform(source, file, jest, (warning) => console.warn(warning.message)) };
  },
};

declare namespace transformer {
  interface Options extends HostOptions {
    /** Make `require` give `{ default, …names }`, as for a compiled ES module, instead of the document itself. */
    esModule?: boolean;
  }
}

// Node finds the names that `import { … }` may take by looking for assignments like these.
exports.getCacheKey = transformer.getCacheKey;
exports.process = transformer.process;

export = transformer;
