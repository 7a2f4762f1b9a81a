// A node in the sense of Broccoli's node API, written against that API so that it needs no base class installed.
import { realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { detailsOf, GraphQLImportError } from '../../core/errors.js';
import { TRIED_EXTENSIONS } from '../../core/extensions.js';
import { bodyOf } from '../../core/message.js';
import type { Resolver } from '../../core/types.js';
import { emitEsModule, emitTaggedModule } from '../../module/emit.js';
import { type Compiled, compileSync } from '../shared/compile.js';
import { checkHostOptions, type HostOptions, unknownOptions } from '../shared/options.js';
import { isGraphQLPath, splitGlob } from '../shared/paths.js';
import { readTree, type Tree, writeTree } from './tree.js';

const CONVERTED = /\.(?:graphql|gql)$/;

const SUFFIXES = ['', ...TRIED_EXTENSIONS, ...TRIED_EXTENSIONS.map((extension) => `/index${extension}`)];

/** Messages by their first line: the rest differs with the entry that led there. */
type Warnings = Map<string, string>;

const FEATURES = Object.freeze({
  persistentOutputFlag: true,
  sourceDirectories: true,
  needsCacheFlag: true,
  volatileFlag: true,
});

/**
 * Looks in the input tree, which may be merged from folders that are far apart on disk: beside the importer for
 * a relative path, and from the top for any other, as Ember's `my-app/gql/user` does.
 */
function treeResolver(root: string, tree: Tree, entries: string[]): Resolver {
  const places = new Map(entries.map((path) => [realpathSync.native(join(root, path)), path]));
  return (from, to) => {
    const place = places.get(from);
    const isFromTop = !/^(?:\.\.?[\\/]|require:)/.test(to);
    const folder = isFromTop ? '' : place && dirname(place);
    if (folder === undefined) return undefined;
    const path = join(folder, to.replaceAll('\\', '/'));
    for (const suffix of SUFFIXES) {
      const item = tree.get(join(path + suffix));
      if (item?.kind === 'file' && isGraphQLPath(item.source, to)) return { path: item.source };
    }
    // A glob without `./` is a sibling's where the top of the tree has no such folder.
    const fixed = to.includes('*') ? (splitGlob(path)?.[0] ?? (isFromTop ? undefined : '')) : undefined;
    return fixed === '' || (fixed && tree.get(fixed)?.kind === 'folder') ? { path: join(root, path) } : undefined;
  };
}

class GraphQLFilter {
  readonly __broccoliFeatures__ = FEATURES;
  /** Set by the builder. Later plugins read `outputPath`. */
  inputPaths: string[] = [];
  outputPath = '';
  readonly #inputNode: unknown;
  readonly #options: GraphQLFilter.Options;
  readonly #instantiationStack = new Error().stack?.replace(/.*\n/, '') ?? '';
  readonly #written: Tree = new Map();
  #warned: Warnings = new Map();

  constructor(inputNode: unknown, options: GraphQLFilter.Options = {}) {
    checkHostOptions(options);
    const unknown = unknownOptions('broccoli', options, ['keepExtension', 'parseAt', 'name', 'annotation']);
    if (unknown) console.warn(unknown);
    const { parseAt = 'build-time' } = options;
    if (parseAt !== 'build-time' && parseAt !== 'run-time') {
      console.warn(`options.parseAt must be "build-time" or "run-time", not "${parseAt}". Parsing at build time.`);
    }
    this.#inputNode = inputNode;
    // graphql-tag needs the text, and gives its documents a `loc` anyway.
    this.#options = parseAt === 'run-time' ? { ...options, noLocation: false } : options;
  }

  __broccoliGetInfo__() {
    return {
      nodeType: 'transform',
      name: this.#options.name ?? 'GraphQLFilter',
      annotation: this.#options.annotation,
      instantiationStack: this.#instantiationStack,
      inputNodes: [this.#inputNode],
      persistentOutput: true,
      needsCache: false,
      // An import can lead out of the input tree, so an unchanged tree does not mean an unchanged result.
      volatile: true,
      setup: (_features: unknown, paths: { inputPaths: string[]; outputPath: string }) => {
        this.inputPaths = paths.inputPaths;
        this.outputPath = paths.outputPath;
      },
      getCallbackObject: () => ({ build: () => this.#build() }),
    };
  }

  /** Expands every file each time, in one call, which costs less than keeping track of who imports what. */
  #build(): void {
    const [root] = this.inputPaths;
    const input = readTree(root);
    const entries = [...input.keys()].filter((path) => CONVERTED.test(path) && input.get(path)?.kind === 'file');
    const files = entries.map((path) => join(root, path));
    const [own, inTree] = [this.#options.resolver, treeResolver(root, input, entries)];
    const results = compileSync(files, {
      ...this.#options,
      resolver: (from, to) => own?.(from, to) ?? inTree(from, to),
    });
    const output = new Map(input);
    const warnings: Warnings = new Map();
    entries.forEach((path, i) => {
      const target = `${this.#options.keepExtension ? path : path.replace(CONVERTED, '')}.js`;
      if (output.has(target)) {
        throw new Error(`${path} would replace another ${target}. Rename one of them, or set keepExtension: true.`);
      }
      output.delete(path);
      output.set(target, { kind: 'text', stamp: this.#emit(results[i], warnings) });
    });
    for (const [headline, message] of warnings) if (!this.#warned.has(headline)) console.warn(message);
    this.#warned = warnings;
    writeTree(this.outputPath, this.#written, output);
  }

  #emit(compiled: Compiled, warnings: Warnings): string {
    try {
      const contents = compiled.finish(({ message }) => warnings.set(message.split('\n', 1)[0], message));
      const isTagged = this.#options.parseAt === 'run-time' && contents.trees;
      return isTagged ? emitTaggedModule(contents) : emitEsModule(contents);
    } catch (error) {
      if (!(error instanceof GraphQLImportError)) throw error;
      // Broccoli puts the place before the message itself, and counts columns from 0.
      const message = bodyOf(detailsOf(error));
      throw Object.assign(error, { message, column: error.column - 1 });
    }
  }
}

declare namespace GraphQLFilter {
  interface Options extends HostOptions {
    /** Write `a.graphql.js` instead of `a.js`. */
    keepExtension?: boolean;
    /** `'run-time'` ships text and parses it with graphql-tag. Default: `'build-time'`. */
    parseAt?: 'build-time' | 'run-time';
    name?: string;
    annotation?: string;
  }
}

export = GraphQLFilter;
