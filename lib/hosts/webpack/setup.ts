// What the modules of one rule share in one compilation: checked options, and the answers of the host's resolver.
import { entryIn } from '../../core/memo.js';
import { Build } from '../shared/build.js';
import { type HostOptions, loadOptions, type PortableOptions, unknownOptions } from '../shared/options.js';
import { checkTypesOptions, type TypesOptions } from '../shared/types-options.js';
import { pathsIn } from './configuration.js';
import { type Context, compilationOf, optionsIn, warn } from './context.js';
import type { WebpackAnswer } from './resolver.js';

export type Options = HostOptions & { esModule?: boolean; types?: TypesOptions };

export interface Setup {
  options: Options;
  build: Build<WebpackAnswer>;
}

/** What has been said where no compilation is known, so that a thousand modules give one warning. */
const said = new Set<string>();

export function readOptions(context: Context, given: object = optionsIn(context), heard = said): Options {
  const options: Options = loadOptions(given as PortableOptions, context.rootContext ?? process.cwd());
  if (options.types !== undefined) checkTypesOptions(options, ['documents']);
  const message = unknownOptions('webpack', options, ['esModule', 'types']);
  if (message && !heard.has(message)) warn(context, message);
  if (message) heard.add(message);
  return options;
}

interface Shared {
  said: Set<string>;
  /** By the rule's options, and then by its `resolve` settings. */
  setups: Map<unknown, Map<unknown, Setup>>;
}

const byCompilation = new WeakMap<object, Shared>();

export function setupFor(context: Context, isShared: boolean): Setup {
  const given = optionsIn(context);
  const compilation = compilationOf(context);
  const shared =
    compilation && entryIn(byCompilation, compilation, () => ({ said: new Set<string>(), setups: new Map() }));
  const make = (): Setup => {
    const options = readOptions(context, given, shared?.said);
    return { options, build: new Build(pathsIn(context), options) };
  };
  if (!shared || !isShared) return make();
  // Options from a query, or none, are a new object for each module.
  const ofRule = entryIn(shared.setups, typeof context.query === 'string' ? context.query : given, () => new Map());
  return entryIn(ofRule, context._module?.resolveOptions, make);
}
