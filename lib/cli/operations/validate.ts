// Validation by graphql-js, reported in the file that holds each fault.
import {
  buildASTSchema,
  type DocumentNode,
  type ExecutableDefinitionNode,
  type GraphQLSchema,
  KnownFragmentNamesRule,
  NoFragmentCyclesRule,
  NoUndefinedVariablesRule,
  NoUnusedFragmentsRule,
  NoUnusedVariablesRule,
  specifiedRules,
  type ValidationRule,
  VariablesInAllowedPositionRule,
  validate,
  versionInfo,
} from 'graphql';
import type { Outcome } from '../../core/outcome.js';
import type { Options } from '../../core/types.js';
import { diagnosticAt, diagnosticOfFile, type Findings } from '../../project/findings.js';
import { tell } from '../report/terminal.js';
import { asClientSends } from './client.js';
import { type Request, requestsOf } from './requests.js';

/** The linker reports the first two, and a fragment may be checked without an operation. */
const COVERED: ValidationRule[] = [KnownFragmentNamesRule, NoFragmentCyclesRule, NoUnusedFragmentsRule];
const RULES = specifiedRules.filter((rule) => !COVERED.includes(rule));
/** Before version 17, these take a fragment's variables for the operation's, and miss the arguments of spreads. */
const ABOUT_VARIABLES: ValidationRule[] = [
  NoUndefinedVariablesRule,
  NoUnusedVariablesRule,
  VariablesInAllowedPositionRule,
];
/** The fault of two fields that cannot merge lists every field below them. */
const MAX_OTHER_PLACES = 2;

/** The server never sees Apollo Client's directives, nor `@client` fields. */
function definitionsToValidate(request: Request<ExecutableDefinitionNode>) {
  const sent = asClientSends(request);
  return sent.hasClientParts ? sent.definitions : [request.root, ...request.fragments];
}

function rootTypeOf(schema: GraphQLSchema, operation: string) {
  if (operation === 'query') return schema.getQueryType();
  return operation === 'mutation' ? schema.getMutationType() : schema.getSubscriptionType();
}

function validateOne(
  schema: GraphQLSchema,
  request: Request<ExecutableDefinitionNode>,
  all: ValidationRule[],
  findings: Findings,
): void {
  const definitions = definitionsToValidate(request);
  const [root] = definitions;
  if (!root) return;
  // Before version 17, graphql lets such an operation pass without looking at it.
  if (root.kind === 'OperationDefinition' && !rootTypeOf(schema, root.operation)) {
    findings.error(diagnosticAt(root, 'VALIDATION', `The schema has no ${root.operation} type.`));
    return;
  }
  // A fragment that is registered at run time may use any variable.
  const rules = request.isIncomplete ? all.filter((rule) => rule !== NoUnusedVariablesRule) : all;
  const document = { kind: 'Document', definitions } as DocumentNode;
  for (const { message, nodes = [] } of validate(schema, document, rules, { maxErrors: Infinity })) {
    const [node = root, ...rest] = nodes.filter(({ loc }) => loc);
    const others = rest.slice(0, MAX_OTHER_PLACES).map((other) => [other, 'This is involved too.'] as const);
    findings.error(diagnosticAt(node, 'VALIDATION', message, { others }));
  }
}

/** `types` is the schema that the core has combined. Its server has judged it, and knows directives that it lacks. */
export function validateAll(types: DocumentNode, outcomes: Outcome[], options: Options, findings: Findings): void {
  let schema: GraphQLSchema;
  try {
    schema = buildASTSchema(types, { assumeValid: true });
  } catch (error) {
    const what = `Cannot use this schema. ${(error as Error).message}`;
    findings.error(diagnosticOfFile(types.loc?.source.name ?? '', 'BAD_SCHEMA', what));
    return;
  }
  const isTooOld = options.experimentalFragmentArguments && versionInfo.major < 17;
  if (isTooOld)
    tell(`Variables are not validated: graphql ${versionInfo.major} knows no fragment arguments. Install 17.`);
  const rules = isTooOld ? RULES.filter((rule) => !ABOUT_VARIABLES.includes(rule)) : RULES;
  const { operations, unreached } = requestsOf(outcomes);
  for (const request of [...operations, ...unreached()]) validateOne(schema, request, rules, findings);
}
