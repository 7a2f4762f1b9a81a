import { type DocumentNode, Kind } from 'graphql';
import { wrongArgument } from '../../core/errors.js';
import { readOutcomes } from '../../core/outcome.js';
import { isRecord, settingsOf } from '../../core/settings.js';
import type { Limits } from '../../core/types.js';
import { native } from '../../native/binding.js';
import { asList } from '../lists.js';
import { commentsIn, printWithComments } from './comments.js';
import { MergeInputs, type NamedItem, type TypeDefsItem } from './inputs.js';

export type TypeDefs = TypeDefsItem | readonly TypeDefs[];

type Compare = (a: string, b: string) => number;

export interface MergeTypeDefsConfig {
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
  limits?: Limits;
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

export function mergeItems(items: readonly NamedItem[], config: MergeTypeDefsConfig): DocumentNode {
  const exclusions = asList(config.exclusions);
  if (!exclusions.every((exclusion) => typeof exclusion === 'string')) {
    throw wrongArgument('exclusions', 'an array of strings', config.exclusions);
  }
  const { files, runs, foreign } = new MergeInputs(items);
  const request = JSON.stringify({
    runs,
    exclusions,
    addRoots: Boolean(config.useSchemaDefinition ?? true),
    forceRoot: Boolean(config.forceSchemaDefinition),
    style: {
      exactTypes: Boolean(config.throwOnConflict),
      laterDirectivesFirst: Boolean(config.reverseDirectives),
      laterValuesFirst: !config.consistentEnumMerge,
    },
  });
  const transfer = native.mergeTypeDefs(settingsOf({ limits: config.limits }, { noText: true }), request, files);
  const definitions = readOutcomes(transfer, {}, foreign)[0].settle({}).definitions();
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
  const items = namedItems('typeDefs', types);
  const document = mergeItems(items, config);
  return config.commentDescriptions ? printWithComments(document, commentsIn(items)) : document;
}
