// Each job of the core, with its arguments and its reply. `Job` in src/protocol/jobs is the other side, and
// __test__/protocol.test.js holds the two together.
import type { Details, Remark } from './message.js';
import type { DiagnosticCode } from './types.js';

/** An error or a warning, as the core sends it. */
export type Sent = Details<DiagnosticCode>;

/** A Rust `Result`. */
export type Fallible<Value, Failure = Sent> = { Ok: Value } | { Err: Failure };

/** All that could change an expansion's result, besides its entry. Every path is absolute and has no link in it. */
export interface Inputs {
  /** The files that were read: GraphQL, each tsconfig and package.json, and Yarn's archives. */
  files: string[];
  /** Paths that were tried in vain. A folder may stand at one. */
  missing: string[];
  /** The symbolic links that were passed through. */
  links: string[];
  /** The folders that were listed for a glob. */
  folders: string[];
}

export interface ValidationOptions {
  /** Warn of each use of a field, an argument, an input field or an enum value that the schema has deprecated. */
  deprecated?: boolean;
  /** Rules of validation to switch off, by graphql-js's names, such as `OverlappingFieldsCanBeMergedRule`. */
  ignoreRules?: string[];
}

/**
 * What to do with entries besides expanding them: `Linking` in src/protocol/jobs/linking.rs. The first `schemaParts`
 * entries are combined into one schema, and their outcomes have only errors and warnings.
 */
export type Linking =
  | { validate: { validation: ValidationOptions; verbatim: boolean } }
  | { check: ValidationOptions }
  | { types: TypesJob };

/** The TypeScript types of each mapped scalar, as one file must write them. */
export type ScalarTypes = Record<string, { input: string; output: string }>;

/** `Options` in src/typegen/options.rs. */
export interface TypesJob {
  typename: boolean;
  strictScalars: boolean;
  validation: ValidationOptions;
  target:
    | {
        declarations: {
          /** `shared` is the index of a schema file, and the string literal that imports it. */
          documents: { path: string; header: string; scalars: ScalarTypes; shared: [index: number, literal: string] }[];
          shared: ScalarTypes[];
        };
      }
    | { module: { scalars: ScalarTypes } & Record<'schemaTypes' | 'isText' | 'keepNames' | 'dedupeSuffix', boolean> };
}

/** What the job `types` makes besides the declarations of documents. */
export interface Generated {
  /** The text of each schema file that a declaration imports. */
  shared: (string | null)[];
  module: TypesModule | null;
  warnings: Sent[];
}

/** `Module` in src/typegen/write/module.rs. */
export interface TypesModule {
  types: string;
  parts: [name: string, text: string][];
  documents: { comment: string; name: string; type: string; parts: number[] }[];
}

/** A generated file, and what it names. */
export interface Referrer {
  file: string;
  needsGraphql: boolean;
  types: [scalar: string, type: string][];
}

export interface ImportLine {
  from: string;
  /** As written: `A`, `A as B`, `Type.field`, `@auth` or `*`. A bare path gives `['*']`. */
  imports: string[];
}

export interface ImportGraph {
  files: { path: string; imports: { written: string; targets: number[]; missing: string[] }[] }[];
  entries: number[];
  errors: Sent[];
}

/** Lines and columns count from 1, and columns count UTF-16 units. */
export interface Edit {
  start: [line: number, column: number];
  end: [line: number, column: number];
  text: string;
}

export interface FileFix {
  path: string;
  before: string;
  after: string;
  /** Each round edits what the last has left. */
  rounds: Edit[][];
  mended: number;
  added: number;
  removed: number;
}

/** What some files may need of the imports in others: `Claim` in src/settings.rs. */
export interface Claim {
  names: string[] | null;
  reached: string[];
  isDamaged: boolean;
  cure: string;
}

export interface PluckSettings {
  modules?: readonly { name: string; identifier?: string }[];
  magicComment?: string;
  globals?: readonly string[];
  vueBlocks?: readonly string[];
}

/** The next `count` definitions of a file, or all of them, which belong to one item of `mergeTypeDefs`. */
export interface Run {
  item: number;
  file: number;
  count?: number;
}

interface ImportPath {
  from: string;
  to: string;
}

/** The jobs that reply with JSON. */
export interface Jobs {
  resolve: { args: ImportPath; reply: { files: string[]; inputs: Inputs } };
  listImports: { args: null; reply: Fallible<ImportLine[]> };
  importGraph: { args: null; reply: ImportGraph };
  /** The error is the path of a file whose edits undo each other. */
  fix: { args: { removeUnused: boolean; frozen: string[] }; reply: Fallible<FileFix[], string> };
  claims: { args: { who: string; unread: string[] }; reply: Claim[] };
  copyAttributes: { args: ImportPath; reply: Fallible<null, string> };
  readTexts: { args: null; reply: Fallible<string>[] };
  pluckFiles: { args: PluckSettings; reply: Fallible<{ text: string; unread: Sent | null }>[] };
  findUnread: { args: PluckSettings; reply: (Sent | null)[] };
  findTemplates: { args: null; reply: (Sent | null)[] };
  pluckTemplates: { args: PluckSettings; reply: Fallible<string[]> };
  arbitraryExtensions: {
    args: string[];
    reply: { allowed: (boolean | null)[]; errors: Sent[]; warnings: Sent[]; inputs: Inputs };
  };
  /** The inputs are files that may declare globals. */
  checkReferences: {
    args: Referrer[];
    reply: { unparsed: [scalar: string, reason: string][]; warnings: Sent[]; seeksGlobals: boolean };
  };
  /** For each name: why to ignore that rule changes nothing, if so. The error says that there is no such rule. */
  checkRules: { args: string[]; reply: Fallible<string | null, string>[] };
  decode: { args: null; reply: Fallible<string[]> };
  locate: { args: null; reply: Remark };
}

/** The arguments of the jobs that reply with definitions. */
export interface DocumentJobs {
  link: Linking;
  readImport: ImportPath;
  linkDocuments: { names: string[][] };
  mergeTypeDefs: {
    runs: Run[];
    exclusions: readonly string[];
    addRoots: boolean;
    forceRoot: boolean;
    style: { exactTypes: boolean; laterDirectivesFirst: boolean; laterValuesFirst: boolean };
  };
}
