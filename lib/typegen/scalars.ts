// What `Name=type` and `Name=module#Type` become in a declaration.
import { isAbsolute, resolve } from 'node:path';
import type { ScalarTypes } from '../core/protocol.js';
import { nameOf, statsOf } from '../files/paths.js';
import { wrongUsage } from '../project/failure.js';
import type { ScalarType } from '../project/types-options.js';
import { importOf } from './files.js';

export interface Mapping {
  scalar: string;
  type: ScalarType;
  /** The folder that a relative module starts from. */
  base: string;
}

/** Hears of each path at which a module was looked for in vain. */
type OnMissing = (path: string) => void;

/** The types of each scalar, as a file in `folder` must write them. */
export type Scalars = (folder: string) => ScalarTypes;

/**
 * A `#` inside quotes or braces belongs to a type, as in `'#fff' | '#000'`. As a literal, this would load Unicode's
 * tables into every process.
 */
const IMPORTED = '^([^\'"`{]+)#([\\p{ID_Start}_$].*)$';

const isName = (type: string): boolean => /^[\w$.]+$/.test(type);

/** Each extension of a TypeScript module, and the extension by which every `moduleResolution` finds it. */
const EXTENSIONS = ['.ts', '.tsx', '.d.ts', '.mts', '.d.mts', '.cts', '.d.cts', '.js', '.mjs', '.cjs'].map(
  (extension) => [extension, `.${/[mc]/.exec(extension) ?? ''}js`],
);

/** With `skipLibCheck`, TypeScript would take a type from a module that is not there for `any`, in silence. */
function findModule(scalar: string, path: string, onMissing?: OnMissing): string {
  for (const stem of [path.replace(/(\.d)?\.[mc]?[jt]sx?$/, ''), resolve(path, 'index')]) {
    for (const [extension, imported] of EXTENSIONS) {
      if (statsOf(stem + extension)?.isFile()) return stem + imported;
      onMissing?.(stem + extension);
    }
  }
  throw wrongUsage(`The scalar ${scalar} is mapped to a type in ${nameOf(path)}, but there is no such module.`);
}

function writerOf(mapping: Mapping, written: string, onMissing?: OnMissing): (folder: string) => string {
  const whole = written.trim();
  const [, module, type = whole] = new RegExp(IMPORTED, 'su').exec(whole) ?? [];
  // It may end up before a `|`, or after one.
  const enclose = (text: string) => (isName(type) ? text : `(${text})`);
  const imported = (literal: string) => enclose(`import(${literal}).${type}`);
  if (!module) return () => enclose(type);
  if (!/^\.\.?([\\/]|$)/.test(module) && !isAbsolute(module)) return () => imported(JSON.stringify(module));
  const file = findModule(mapping.scalar, resolve(mapping.base, module), onMissing);
  return (folder) => imported(importOf(folder, file));
}

/** Of two mappings of one scalar, the later wins. */
export function scalarsOf(mappings: Mapping[], onMissing?: OnMissing): Scalars {
  const writers = mappings.map((mapping) => {
    const { scalar, type } = mapping;
    const sides = typeof type === 'string' ? [type] : [type.input, type.output];
    const [input, output = input] = sides.map((side) => writerOf(mapping, side, onMissing));
    return (folder: string) => [scalar, { input: input(folder), output: output(folder) }] as const;
  });
  return (folder) => Object.fromEntries(writers.map((write) => write(folder)));
}

export const mappingsIn = (scalars: Record<string, ScalarType> | undefined, base: string): Mapping[] =>
  Object.entries(scalars ?? {}).map(([scalar, type]) => ({ scalar, type, base }));
