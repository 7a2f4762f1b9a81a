import {
  type ASTNode,
  type DefinitionNode,
  type DocumentNode,
  type FragmentDefinitionNode,
  type GraphQLError,
  type GraphQLSchema,
  Kind,
  KnownDirectivesRule,
  NoUnusedFragmentsRule,
  NoUnusedVariablesRule,
  specifiedRules,
  type ValidationRule,
  validate,
  visit,
} from 'graphql';
import { wrongArgument } from '../core/errors.js';
import { UNNAMED_SOURCE } from '../core/foreign.js';
import { isDocument } from '../tree/encode.js';
import { checkSchema } from './resolvers/extract.js';

export interface DocumentFile {
  location?: string;
  document: DocumentNode;
}

export interface DocumentErrors {
  filePath: string;
  errors: GraphQLError[];
}

// A fragment may be used by a file that was not loaded, and clients have directives that the server never sees.
const SKIPPED_RULES: ValidationRule[] = [NoUnusedFragmentsRule, NoUnusedVariablesRule, KnownDirectivesRule];
const DEFAULT_RULES = specifiedRules.filter((rule) => !SKIPPED_RULES.includes(rule));

const isFragment = (node: DefinitionNode): node is FragmentDefinitionNode => node.kind === Kind.FRAGMENT_DEFINITION;
const sourceName = (node: ASTNode): string => node.loc?.source?.name ?? UNNAMED_SOURCE;
const pathOf = (file: DocumentFile): string => file.location ?? sourceName(file.document);

function spreadsIn(definition: DefinitionNode): string[] {
  const names: string[] = [];
  const sets = 'selectionSet' in definition ? [definition.selectionSet] : [];
  for (const { selections } of sets) {
    for (const selection of selections) {
      if (selection.kind === Kind.FRAGMENT_SPREAD) names.push(selection.name.value);
      else if (selection.selectionSet) sets.push(selection.selectionSet);
    }
  }
  return names;
}

class Project {
  readonly #fragments = new Map<string, FragmentDefinitionNode>();
  readonly #homes = new Map<DefinitionNode, string>();

  constructor(files: readonly DocumentFile[]) {
    const paths = new Map(files.map((file) => [sourceName(file.document), pathOf(file)]));
    for (const file of files) {
      const own = sourceName(file.document);
      for (const definition of file.document.definitions) {
        const name = sourceName(definition);
        const isImported = name !== own && name !== UNNAMED_SOURCE;
        this.#homes.set(definition, isImported ? (paths.get(name) ?? name) : pathOf(file));
        if (isFragment(definition) && !this.#fragments.has(definition.name.value)) {
          this.#fragments.set(definition.name.value, definition);
        }
      }
    }
  }

  /** A document's definitions, then the fragments that it reaches in other files. */
  complete(document: DocumentNode): DefinitionNode[] {
    const definitions = [...new Set(document.definitions)];
    const present = new Set(definitions.filter(isFragment).map(({ name }) => name.value));
    for (const definition of definitions) {
      for (const name of spreadsIn(definition)) {
        const fragment = this.#fragments.get(name);
        if (fragment && !present.has(name)) definitions.push(fragment);
        present.add(name);
      }
    }
    return definitions;
  }

  /** The file in which each node is written. */
  homesOfNodes(definitions: DefinitionNode[]): Map<ASTNode, string | undefined> {
    const homes = new Map<ASTNode, string | undefined>();
    for (const definition of definitions) {
      visit(definition, { enter: (node) => void homes.set(node, this.#homes.get(definition)) });
    }
    return homes;
  }
}

/** Validates documents that share their fragments. Each fault is listed once, under the file that holds it. */
export async function validateGraphQlDocuments(
  schema: GraphQLSchema,
  files: readonly DocumentFile[],
  rules: readonly ValidationRule[] = DEFAULT_RULES,
): Promise<DocumentErrors[]> {
  checkSchema(schema);
  if (!Array.isArray(files)) throw wrongArgument('sources', 'an array', files);
  for (const file of files) {
    if (!isDocument(file?.document)) throw wrongArgument('Each of sources', '{ location, document }', file);
  }
  const project = new Project(files);
  const byPath = new Map(files.map((file) => [pathOf(file), new Map<string, GraphQLError>()]));
  for (const file of files) {
    const definitions = project.complete(file.document);
    const errors = validate(schema, { kind: Kind.DOCUMENT, definitions }, rules);
    if (errors.length === 0) continue;
    const homes = project.homesOfNodes(definitions);
    const here = pathOf(file);
    for (const error of errors) {
      // A fault of several places, such as a variable that a fragment needs, belongs to the file that joins them.
      const paths = (error.nodes ?? []).flatMap((node) => homes.get(node) ?? []);
      const path = paths.includes(here) ? here : (paths[0] ?? here);
      const known = byPath.get(path) ?? new Map();
      byPath.set(path, known.set(`${error.positions} ${error.message}`, error));
    }
  }
  return [...byPath]
    .filter(([, errors]) => errors.size > 0)
    .map(([filePath, errors]) => ({ filePath, errors: [...errors.values()] }));
}

/** Throws one `AggregateError` for all that `validateGraphQlDocuments` found. Its message lists each with its places. */
export function checkValidationErrors(found: readonly DocumentErrors[]): void {
  if (!Array.isArray(found) || !found.every((file) => Array.isArray(file?.errors))) {
    throw wrongArgument('The argument', 'the awaited result of validateGraphQlDocuments', found);
  }
  const errors = (found as DocumentErrors[]).flatMap(({ filePath, errors }) =>
    errors.map((cause) => {
      const name = 'GraphQLDocumentError';
      const message = `${name}: ${cause.message}`;
      const places = cause.locations?.map(({ line, column }) => `${filePath}:${line}:${column}`) ?? [filePath];
      return Object.assign(new Error(message, { cause }), { name, stack: [message, ...places].join('\n    at ') });
    }),
  );
  if (errors.length === 0) return;
  // Callers of graphql-toolkit loop over the error itself.
  const iterable = { [Symbol.iterator]: () => errors.values() };
  throw Object.assign(new AggregateError(errors, errors.map(({ stack }) => stack).join('\n')), iterable);
}
