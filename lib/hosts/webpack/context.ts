// The loader's context, as it really comes. webpack 4, Rspack, Turbopack and thread-loader each give a part of
// webpack 5's, and people who call graphql-tag/loader by hand give next to nothing.
import type { LoaderContext } from 'webpack';
import type { Diagnostic, Options } from '../../core/types.js';

export type Context = Partial<LoaderContext<object>>;

export const isTurbopack = (context: Context): boolean =>
  (context._module as { __reserved?: string } | undefined)?.__reserved === 'TurbopackContext';

/** thread-loader and Turbopack hand each module a stand-in of its own. */
export const compilationOf = (context: Context): object | undefined =>
  context._compiler?.hooks ? context._compilation : undefined;

const WORDS: Record<string, boolean> = { '': true, true: true, false: false };

/** webpack 4 has only `query`: the options, or the text after the loader's name. */
export function optionsIn(context: Context): object {
  if (context.getOptions) return context.getOptions();
  if (typeof context.query !== 'string') return context.query ?? {};
  const query = context.query.replace(/^\?/, '');
  if (query.startsWith('{')) return JSON.parse(query);
  return Object.fromEntries([...new URLSearchParams(query)].map(([name, value]) => [name, WORDS[value] ?? value]));
}

/** webpack prints an error's stack, which says nothing about a fault in a GraphQL file. */
export const withoutStack = <T extends Error>(error: T): T => Object.assign(error, { stack: '', hideStack: true });

export function warn(context: Context, message: string): void {
  if (context.emitWarning) context.emitWarning(withoutStack(new Error(message)));
  else console.warn(message);
}

/** Tells of faults that leave the module whole. */
export function report(context: Context, options: Options, errors: string[], warnings: Diagnostic[]): void {
  const { strict, onWarning = ({ message }) => warn(context, message) } = options;
  for (const warning of strict ? [] : warnings) onWarning(warning);
  for (const message of [...errors, ...(strict ? warnings.map((warning) => warning.message) : [])]) {
    (context.emitError ?? console.error)(withoutStack(new Error(message)));
  }
}
