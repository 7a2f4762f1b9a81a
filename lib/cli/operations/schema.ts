// The schema that `check --schema` validates against.
import { buildASTSchema, type DocumentNode, type GraphQLError, type GraphQLSchema, KnownTypeNamesRule } from 'graphql';
import { validateSDL } from 'graphql/validation/validate';
import type { GraphQLImportError } from '../../core/errors.js';
import type { Options } from '../../core/types.js';
import { type Findings, problemAt } from '../../project/findings.js';
import { entriesFor, findSchema, fromIntrospection, problemOf, TRUSTED, unusable } from '../../project/schema.js';
import { type Entry, expandEntries } from '../entries.js';
import type { Invocation } from '../usage.js';

function merged(documents: DocumentNode[], options: Options): DocumentNode {
  const {
    mergeTypeDefs,
    sharedOptions,
  }: typeof import('../../toolkit/merge/type-defs.js') = require('../../toolkit/merge/type-defs.js');
  const document = mergeTypeDefs(documents, {
    ...sharedOptions(options),
    useSchemaDefinition: false,
    convertExtensions: true,
  });
  // Building would refuse an unknown type too, but without its place.
  const [unknown] = validateSDL(document, undefined, [KnownTypeNamesRule]);
  if (unknown) throw unknown;
  return document;
}

/** Each entry is expanded by its own rules, so that a field which its imports leave out stays out. */
async function fromSdl(entries: Entry[], options: Options, findings: Findings): Promise<GraphQLSchema | undefined> {
  const outcomes = await expandEntries(entries, options, { noText: true });
  const isAlone = outcomes.length === 1;
  for (const { errors, warnings } of outcomes) {
    for (const error of errors) findings.error(error as GraphQLImportError);
    // A part may use another part's types without importing them. Merging finds those that none defines.
    for (const warning of warnings) if (isAlone || warning.code !== 'UNDEFINED') findings.warning(warning);
  }
  if (outcomes.some(({ errors }) => errors.length > 0)) return undefined;
  const documents = outcomes.map((outcome) => outcome.document());
  const onWarning = findings.warning.bind(findings);
  return buildASTSchema(isAlone ? documents[0] : merged(documents, { ...options, onWarning }), TRUSTED);
}

/** If there is none to be had, `findings` says why. */
export async function loadSchema(invocation: Invocation, findings: Findings): Promise<GraphQLSchema | undefined> {
  const parts = findSchema(invocation);
  const locations = [...parts.sdl, ...parts.introspections, ...parts.others.map(({ location }) => location)];
  try {
    let schema: GraphQLSchema | undefined;
    if (locations.length === 1 && parts.introspections.length === 1) schema = fromIntrospection(locations[0]);
    else {
      const entries = await entriesFor(parts, invocation, findings);
      schema = entries && (await fromSdl(entries, invocation.options, findings));
    }
    if (schema && !(schema.getQueryType() ?? schema.getMutationType() ?? schema.getSubscriptionType())) {
      throw new Error('It has no Query type. If that comes from an import, name it there or use --schema-mode merge');
    }
    return schema;
  } catch (error) {
    const node = (error as GraphQLError).nodes?.[0];
    findings.error(node?.loc ? problemAt(node, 'BAD_SCHEMA', unusable(error)) : problemOf(error, locations[0]));
    return undefined;
  }
}
