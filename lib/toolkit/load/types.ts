import type { DocumentNode, GraphQLSchema, IntrospectionOptions, IntrospectionQuery } from 'graphql';
import type { OneOrMany } from '../../core/lists.js';
import type { Options } from '../../core/types.js';
import type { PluckConfig } from '../code.js';
import type { MergeTypeDefsConfig } from '../merge/type-defs.js';
import type { Any } from '../resolvers/types.js';

/** What one file, text or URL holds. */
export interface Source {
  location: string;
  document: DocumentNode;
  /** The text of `document`: a GraphQL file's own where that says the same, else printed. Made on first use. */
  rawSDL?: string;
  schema?: GraphQLSchema;
}

/** A loader gives a document or its text, a schema, or both. `location` defaults to the pointer. */
export type LoaderResult = OneOrMany<Partial<Source>> | null | undefined;

/** Teaches the loading functions a new kind of pointer. The `…Sync` functions cannot wait for promises. */
export interface SchemaLoader<LoaderOptions = LoadOptions> {
  loaderId(): string;
  canLoad(pointer: string, options: LoaderOptions): boolean | Promise<boolean>;
  /** `null` leaves the pointer to the next loader. */
  load(pointer: string, options: LoaderOptions): LoaderResult | Promise<LoaderResult>;
  canLoadSync?(pointer: string, options: LoaderOptions): boolean;
  loadSync?(pointer: string, options: LoaderOptions): LoaderResult;
}

/** Whatever can stand for GraphQL definitions in memory. */
export type Definitions = string | DocumentNode | GraphQLSchema | IntrospectionQuery | { data: IntrospectionQuery };

export type LoaderFunction = (
  pointer: string,
  options: LoadOptions,
) => Definitions | null | undefined | Promise<Definitions | null | undefined>;

/** The loaders of @graphql-tools have no `loaderId`, and some have no `canLoad`. */
export type Loader = Pick<SchemaLoader<Any>, 'load'> & Partial<SchemaLoader<Any>>;

export interface LoadOptions
  extends Omit<Options, 'source'>,
    Pick<MergeTypeDefsConfig, 'sort' | 'convertExtensions' | 'onFieldTypeConflict'> {
  /** Where relative paths and globs start. */
  cwd?: string;
  /** Paths or globs to leave out. */
  ignore?: OneOrMany<string>;
  /** Tried in order, before the built-in loaders. */
  loaders?: readonly Loader[];
  /** Schemas that `loadSchema` merges before its pointers, or files in memory as for `importSchema`. */
  schemas?: readonly GraphQLSchema[] | Record<string, string>;
  /** The kinds of definition that `loadTypedefs` leaves out. */
  filterKinds?: readonly string[];
  /** Loads the pointer in place of any other loader: a function, or the path of a module that exports one. */
  loader?: LoaderFunction | string;
  /** Read `#import` lines as plain comments. */
  skipGraphQLImport?: boolean;
  /** Never run a code file. */
  noRequire?: boolean;
  /** Modules to run before a code file, such as `ts-node/register`. */
  require?: OneOrMany<string>;
  pluckConfig?: PluckConfig;
  /** Sent to a URL's own origin only, and never shown in an error. */
  headers?: OneOrMany<Record<string, string | undefined>> | Headers;
  /** The URL serves SDL, and answers no query. Default: true if its path ends as a GraphQL file's does. */
  handleAsSDL?: boolean;
  /** Default: `'POST'`. */
  method?: 'GET' | 'POST';
  /** A function like `fetch`, or `'module#export'`. */
  customFetch?: typeof fetch | string;
  /** Milliseconds for one URL, redirects and reply included. Default: 30,000. */
  timeout?: number;
  /** What to ask a server for, as for graphql's `getIntrospectionQuery`. */
  introspection?: IntrospectionOptions;
  /** Build the schema without checking its definitions, so that unknown directives pass. */
  assumeValidSDL?: boolean;
  /** A custom loader's own options. */
  [option: string]: unknown;
}

/** Text, a path, a glob, a URL, definitions in memory, or pointers with options of their own. */
export type Pointer = Definitions | Record<string, LoadOptions>;

/** One pointer's options, checked, with an absolute `cwd`. */
export type Settings = LoadOptions & { cwd: string };

/** What a call is after. */
export type Wanted = 'schema' | 'documents' | 'all';

/** A source before it is cut down to what is wanted. A schema's document is made only if it must be merged. */
export type Found = Pick<Source, 'location'> & Partial<Source>;
