import { type DefinitionNode, type DocumentNode, Kind } from 'graphql';
import { wrongArgument } from '../../core/errors.js';
import { askForDocument } from '../../core/jobs.js';
import { asList } from '../../core/lists.js';
import { checkOptions, isRecord, pick, SYNTAX_NAMES } from '../../core/options.js';
import type { Options } from '../../core/types.js';
import { BY_MERGING, warnOfIgnored } from '../ignored-options.js';
import { warn } from '../warnings.js';
import { commentsAsDescriptions, commentsIn, printWithComments } from './comments.js';
import { type OnFieldTypeConflict, withChosenFields } from './field-conflicts.js';
import { MergeInputs, type NamedItem, type TypeDefsItem } from './inputs.js';

export type TypeDefs = TypeDefsItem | readonly TypeDefs[];

type Compare = (a: string, b: string) => number;

const SHARED_OPTIONS = ['limits', 'noLocation', 'strict', 'onWarning', ...SYNTAX_NAMES] as const;

type SharedOptions = Pick<Options, (typeof SHARED_OPTIONS)[number]>;

/** The options of `expand` that merging has a use for. */
export const sharedOptions = (options: SharedOptions): SharedOptions => pick(options, SHARED_OPTIONS);

export interface MergeTypeDefsConfig extends SharedOptions {
  /** Name `Query`, `Mutation` and `Subscription` in a closing `schema { }`. Default: true. */
  useSchemaDefinition?: boolean;
  /** Without any root type, end with `schema { query: Query }` all the same. */
  forceSchemaDefinition?: boolean;
  /** Refuse a field whose types differ in `!`. Any other difference is always refused. */
  throwOnConflict?: boolean;
  /** Keep the comments above definitions. `mergeTypeDefs` then returns text. */
  commentDescriptions?: boolean;
  /** Put the directives of later sources first. */
  reverseDirectives?: boolean;
  /** Put the enum values of earlier sources first, like everything else. */
  consistentEnumMerge?: boolean;
  /** What to leave out: `Type`, `Type.*`, `Type.field` or `@directive`. */
  exclusions?: readonly string[];
  /** Sort definitions and their members by name. */
  sort?: boolean | Compare;
  /** Make a definition of each extension that finds none to join. */
  convertExtensions?: boolean;
  /** Is asked about each field that a type has twice. */
  onFieldTypeConflict?: OnFieldTypeConflict;
}

/** Nested arrays are flattened. Each item is named after its place in `list`. */
export function namedItems(list: string, given: unknown): NamedItem[] {
  return [given].flat(Infinity).map((item, index) => ({ name: `${list}[${index}]`, item }));
}

type Named = { name?: { value: string }; [key: string]: unknown };
const SORTED_LISTS = ['definitions', 'fields', 'arguments', 'values', 'types', 'interfaces'];

/** Copies, since a node may be the caller's own. `schema { }` has no name, and stays last. */
function sorted(node: Named, compare: Compare): Named {
  const copy = { ...node };
  for (const key of SORTED_LISTS) {
    if (!Array.isArray(node[key])) continue;
    copy[key] = (node[key] as Named[])
      .map((child) => sorted(child, compare))
      .sort((a, b) => (a.name && b.name ? compare(a.name.value, b.name.value) : Number(!a.name) - Number(!b.name)));
  }
  return copy;
}

function asDefinition(node: DefinitionNode): DefinitionNode {
  // `schema` without a root type cannot be written.
  const isKept = node.kind === Kind.SCHEMA_EXTENSION ? !node.operationTypes?.length : !/TypeExtension$/.test(node.kind);
  return isKept ? node : ({ ...node, kind: node.kind.replace('Extension', 'Definition') } as DefinitionNode);
}

export function mergeItems(given: readonly NamedItem[], config: MergeTypeDefsConfig): DocumentNode {
  const options = sharedOptions(config);
  checkOptions(options);
  const { onFieldTypeConflict: choose } = config;
  if (choose && typeof choose !== 'function') throw wrongArgument('onFieldTypeConflict', 'a function', choose);
  const items = choose ? withChosenFields(given, choose, config) : given;
  const exclusions = asList(config.exclusions);
  if (!exclusions.every((exclusion) => typeof exclusion === 'string')) {
    throw wrongArgument('exclusions', 'an array of strings', config.exclusions);
  }
  const { files, runs, foreign } = new MergeInputs(items);
  const merging = {
    runs,
    exclusions,
    addRoots: Boolean(config.useSchemaDefinition ?? true),
    forceRoot: Boolean(config.forceSchemaDefinition),
    style: {
      exactTypes: Boolean(config.throwOnConflict),
      laterDirectivesFirst: Boolean(config.reverseDirectives),
      laterValuesFirst: !config.consistentEnumMerge,
    },
  };
  const outcome = askForDocument('mergeTypeDefs', merging, files, options, foreign);
  const merged = outcome.settle({ onWarning: (warning) => warn(warning, config) }).definitions();
  const definitions = config.convertExtensions ? merged.map(asDefinition) : merged;
  const document = { kind: Kind.DOCUMENT, definitions } as const;
  if (!config.sort) return document;
  const compare = typeof config.sort === 'function' ? config.sort : new Intl.Collator('en').compare;
  return sorted(document, compare) as unknown as DocumentNode;
}

/** Joins the type definitions of one name, and drops operations. Imports are not followed. */
export function mergeTypeDefs(types: TypeDefs, config: MergeTypeDefsConfig & { commentDescriptions: true }): string;
export function mergeTypeDefs(
  types: TypeDefs,
  config?: MergeTypeDefsConfig & { commentDescriptions?: false },
): DocumentNode;
export function mergeTypeDefs(types: TypeDefs, config?: MergeTypeDefsConfig): DocumentNode | string;
export function mergeTypeDefs(types: TypeDefs, config: MergeTypeDefsConfig = {}): DocumentNode | string {
  if (!isRecord(config as unknown)) throw wrongArgument('config', 'an object', config);
  warnOfIgnored(BY_MERGING, [config], config);
  const items = namedItems('typeDefs', types);
  const document = mergeItems(items, config);
  return config.commentDescriptions ? printWithComments(document, commentsIn(items, config)) : document;
}

/** graphql-toolkit's older name. It gives the definitions alone, and adds `schema { }` only when asked to. */
export function mergeGraphQLSchemas(types: TypeDefs, config: MergeTypeDefsConfig = {}): DefinitionNode[] {
  if (!isRecord(config as unknown)) throw wrongArgument('config', 'an object', config);
  warnOfIgnored(BY_MERGING, [config], config);
  const items = namedItems('typeDefs', types);
  const document = mergeItems(items, { useSchemaDefinition: false, ...config });
  return [
    ...(config.commentDescriptions ? commentsAsDescriptions(document, commentsIn(items, config)) : document)
      .definitions,
  ];
}
