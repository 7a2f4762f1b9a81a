// What `Name=type` and `Name=module#Type` become in a declaration.
import { isAbsolute, resolve } from 'node:path';
import { nameFrom, nameOf, statsOf } from '../files/paths.js';
import { wrongUsage } from '../project/failure.js';

export interface Mapping {
  scalar: string;
  type: string;
  /** The folder that a relative module starts from. */
  base: string;
}

/** Hears of each path at which a module was looked for in vain. */
type OnMissing = (path: string) => void;

/** The type of each scalar, as a declaration in `folder` must write it. */
export type Scalars = (folder: string) => Record<string, string>;

/** A `#` inside quotes or braces belongs to a type, as in `'#fff' | '#000'`. */
const IMPORTED = /^([^'"`{]+)#([\p{ID_Start}_$].*)$/su;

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

function writerOf(mapping: Mapping, onMissing?: OnMissing): (folder: string) => string {
  const whole = mapping.type.trim();
  const [, module, type = whole] = IMPORTED.exec(whole) ?? [];
  // It may end up before a `|`, or after one.
  const enclose = (text: string) => (isName(type) ? text : `(${text})`);
  const imported = (from: string) => enclose(`import(${JSON.stringify(from)}).${type}`);
  if (!module) return () => enclose(type);
  if (!/^\.\.?([\\/]|$)/.test(module) && !isAbsolute(module)) return () => imported(module);
  const file = findModule(mapping.scalar, resolve(mapping.base, module), onMissing);
  return (folder) => imported(nameFrom(folder, file).replace(/^(?!\.\.\/|\w:)/, './'));
}

/** Of two mappings of one scalar, the later wins. */
export function scalarsOf(mappings: Mapping[], onMissing?: OnMissing): Scalars {
  const writers = mappings.map((mapping) => [mapping.scalar, writerOf(mapping, onMissing)] as const);
  return (folder) => Object.fromEntries(writers.map(([scalar, write]) => [scalar, write(folder)]));
}
