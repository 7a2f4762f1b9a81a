import type { DocumentNode } from 'graphql';
import type { SyntaxOptions } from '../tree/dialect.js';

export type { SyntaxOptions };

export type DiagnosticCode =
  | 'SYNTAX'
  | 'BAD_IMPORT'
  | 'NOT_FOUND'
  | 'UNREADABLE'
  | 'ENCODING'
  | 'UNKNOWN_NAME'
  | 'UNDEFINED'
  | 'CONFLICT'
  | 'SPREAD_CYCLE'
  | 'IMPLICIT_ROOT'
  | 'OUTSIDE_ROOT'
  | 'LIMIT'
  | 'IGNORED_OPTION';

/** An error or a warning, and its place. */
export interface Diagnostic {
  code: DiagnosticCode;
  /** `file:line:column`, what is wrong, the line with a caret, the cure and the imports that led there. */
  message: string;
  file: string;
  /** From 1. */
  line: number;
  /** From 1, in UTF-16 units. */
  column: number;
  /** The files from the entry down to `file`, both included. */
  importChain: string[];
}

export interface Expansion {
  /** Built on first use. The results of one `expandAll` may share definition nodes. */
  document: DocumentNode;
  /** What graphql's `print` gives for `document`, in the version that `graphqlVersion` names. */
  text: string;
  /** Every other file that was read, as an absolute path. */
  dependencies: string[];
  warnings: Diagnostic[];
  /** Every path whose change could change the result: what a cache or a watcher should go by. */
  readonly inputs: string[];
}

/** `undefined` leaves the import to the default rules. Without `source`, the file at `path` is read. */
export type Resolved = DocumentNode | { path: string; source?: string } | undefined;

/** `from` is the importing file, and `to` the path as it is written there. */
export type Resolver = (from: string, to: string) => Resolved | Promise<Resolved>;

export interface Limits {
  /** The size of one file. Default: 64 MiB. */
  fileBytes?: number;
  /** The depth of selections, of values and of list types. Default: 500. At most 1,000. */
  nesting?: number;
  /** The files in one expansion. Default: 100,000. */
  files?: number;
}

export interface Options extends SyntaxOptions {
  /** The entry's text, when the caller has it already. */
  source?: string;
  /** Asked once for each importing file and path. */
  resolver?: Resolver;
  /** Folders for leading path segments, as in `{ '~': '/app/src' }`. The longest key is tried first. */
  alias?: Record<string, string>;
  /** A tsconfig.json or jsconfig.json whose `paths` apply, or `false` for none. Default: the nearest, tried last. */
  tsconfig?: string | false;
  /** Files outside this folder are refused, through links too. */
  root?: string;
  /** Leave `loc` off every node. */
  noLocation?: boolean;
  /** Drop imported operations and fragments that nothing spreads. */
  prune?: boolean;
  /** What to do with two different operations or fragments of one name. Default: `'error'`. */
  onConflict?: 'error' | 'first' | 'rename';
  /** How type definitions are imported. Default: `'pick'`, or `'merge'` if the entry imports a bare path. */
  schemaMode?: 'merge' | 'pick';
  /** Treat warnings as errors. */
  strict?: boolean;
  onWarning?: (warning: Diagnostic) => void;
  limits?: Limits;
}
