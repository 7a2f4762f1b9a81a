// The options of the generator, as flags, a plugin or a graphql-config file give them.
import { wrongArgument } from '../core/errors.js';
import { checkPath, checkValue, isRecord, type Option } from '../core/options.js';

/** Such as `'string'` or `'./src/money#Money'`. `input` is the type in variables, and `output` in results. */
export type ScalarType = string | { input: string; output: string };

export interface GeneratorOptions {
  /** The TypeScript type of each custom scalar. Default: `unknown`. */
  scalars?: Record<string, ScalarType>;
  /** Refuse a custom scalar that `scalars` lacks. */
  strictScalars?: boolean;
  /** Add `__typename` to every object below the root, as Apollo Client does. */
  typename?: boolean;
  /** Write the declarations in a copy of the tree under this folder, which the tsconfig lists in `rootDirs`. */
  outDir?: string;
  /** In place of declarations, write one module with every document and its types, such as `src/graphql.ts`. */
  outFile?: string;
  /** With `outFile`: also export every type of the schema. */
  schemaTypes?: boolean;
  /** With `outFile`: whether the documents are trees (the default) or typed strings. */
  output?: 'document' | 'string';
  /** With `outFile`: export names as they are written, and not in PascalCase. */
  keepNames?: boolean;
  /** With `outFile`: the type of `query BoatsQuery` is `BoatsQuery`, and not `BoatsQueryQuery`. */
  dedupeSuffix?: boolean;
}

export const GENERATOR_OPTIONS: Record<Exclude<keyof GeneratorOptions, 'scalars'>, Option> = {
  strictScalars: { kind: 'boolean' },
  typename: { kind: 'boolean' },
  outDir: { kind: 'folder' },
  outFile: { kind: 'text' },
  schemaTypes: { kind: 'boolean', help: 'also export every type of the schema' },
  output: { kind: ['document', 'string'], value: 'KIND', help: 'what each document is: document (default) or string' },
  keepNames: { kind: 'boolean', help: 'export names as they are written, not in PascalCase' },
  dedupeSuffix: { kind: 'boolean', help: 'add no Query, Mutation or Fragment to a name that ends in it' },
};

/** Those that only `outFile` has a use for. */
export const MODULE_NAMES = ['schemaTypes', 'output', 'keepNames', 'dedupeSuffix'] as const;

const SUBJECT = 'options.types';

/** A declaration file cannot hold documents. */
export const isModuleName = (path: string): boolean => /(?<!\.d(\.\w+)?)\.([cm]?ts|tsx)$/.test(path);

function checkScalars(scalars: unknown): void {
  if (!isRecord(scalars)) throw wrongArgument(`${SUBJECT}.scalars`, 'an object', scalars);
  const isType = (type: unknown) => typeof type === 'string' && type.trim() !== '';
  for (const [scalar, type] of Object.entries(scalars)) {
    const isPair = isRecord(type) && Object.keys(type).length === 2 && isType(type.input) && isType(type.output);
    if (!isPair && !isType(type)) {
      const expected = 'a string with a TypeScript type, or { input, output } with one each';
      throw wrongArgument(`${SUBJECT}.scalars.${scalar}`, expected, type);
    }
  }
}

/** Throws a `TypeError` that starts with `options.types`. `others` are the further keys that the caller checks itself. */
export function checkGeneratorOptions(options: unknown, others: string[] = []): void {
  if (!isRecord(options)) throw wrongArgument(SUBJECT, 'an object', options);
  const known = [...others, 'scalars', ...Object.keys(GENERATOR_OPTIONS)];
  const unknown = Object.keys(options).find((key) => !known.includes(key));
  if (unknown) throw new TypeError(`${SUBJECT} has no option "${unknown}". It takes ${known.join(', ')}.`);
  for (const [name, { kind }] of Object.entries(GENERATOR_OPTIONS)) checkValue(`types.${name}`, kind, options[name]);
  const { scalars = {}, outDir, outFile } = options as GeneratorOptions;
  checkScalars(scalars);
  if (outDir !== undefined) checkPath(`${SUBJECT}.outDir`, outDir);
  if (outFile === undefined) return;
  if (!isModuleName(outFile)) throw wrongArgument(`${SUBJECT}.outFile`, 'a path such as "src/graphql.ts"', outFile);
  if (outDir !== undefined) throw new TypeError(`${SUBJECT} takes either outDir or outFile, not both.`);
}
