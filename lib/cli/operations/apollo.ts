// The body of an operation in Apollo's manifest.
import type {
  ArgumentNode,
  ASTNode,
  ExecutableDefinitionNode,
  SelectionNode,
  TypeNode,
  ValueNode,
  VariableDefinitionNode,
} from 'graphql';
import { compare } from '../files/names.js';
import { asClientSends } from './client.js';
import type { Request } from './requests.js';

type Selecting = SelectionNode | ExecutableDefinitionNode;

/** graphql puts a field's arguments on lines of their own past this length. */
const MAX_LINE = 80;
const NO_SELECTIONS = { kind: 'SelectionSet', selections: [] };

/** `undefined` for a string, a list or an object. */
function plainValue(node: ValueNode): string | undefined {
  if (node.kind === 'Variable') return `$${node.name.value}`;
  return 'value' in node && node.kind !== 'StringValue' ? String(node.value) : undefined;
}

function typeText(node: TypeNode): string {
  if (node.kind === 'NamedType') return node.name.value;
  return node.kind === 'ListType' ? `[${typeText(node.type)}]` : `${typeText(node.type)}!`;
}

const hasExtras = (node: { directives?: readonly unknown[]; description?: unknown }): boolean =>
  Boolean(node.directives?.length || node.description);

function plainVariable(node: VariableDefinitionNode): string | undefined {
  const value = node.defaultValue ? plainValue(node.defaultValue) : '';
  if (value === undefined || hasExtras(node)) return undefined;
  return `$${node.variable.name.value}: ${typeText(node.type)}${value && ` = ${value}`}`;
}

function plainArgument({ name, value }: ArgumentNode): string | undefined {
  const text = plainValue(value);
  return text && `${name.value}: ${text}`;
}

function withList(name: string, items: (string | undefined)[] = []): string | undefined {
  if (items.length === 0) return name;
  return items.includes(undefined) ? undefined : `${name}(${items.join(', ')})`;
}

/** The headings that every version of graphql prints alike. */
function plainHeading(node: Selecting): string | undefined {
  if (hasExtras(node)) return undefined;
  switch (node.kind) {
    case 'Field': {
      const name = node.alias ? `${node.alias.value}: ${node.name.value}` : node.name.value;
      const line = withList(name, node.arguments?.map(plainArgument));
      return line && line.length <= MAX_LINE ? line : undefined;
    }
    case 'FragmentSpread':
      return `...${node.name.value}`;
    case 'InlineFragment':
      return node.typeCondition ? `... on ${node.typeCondition.name.value}` : '...';
    case 'FragmentDefinition':
      return `fragment ${node.name.value} on ${node.typeCondition.name.value}`;
    default:
      return (
        node.name && withList(`${node.operation} ${node.name.value}`, node.variableDefinitions?.map(plainVariable))
      );
  }
}

/**
 * All that comes before a node's braces. Apollo Client hashes what the project's own graphql prints, and versions
 * differ, so that printer has whatever is not plain. Using it for everything would double the time of a run.
 */
function heading(node: Selecting, newLine: string): string {
  const plain = plainHeading(node);
  if (plain) return plain;
  const { print }: typeof import('graphql') = require('graphql/language/printer');
  return print({ ...node, selectionSet: NO_SELECTIONS } as unknown as ASTNode)
    .trimEnd()
    .replaceAll('\n', newLine);
}

/** `newLine` is a line break and the node's indent. */
function layOut(node: Selecting, newLine: string): string {
  let text = heading(node, newLine);
  const selections = node.kind === 'FragmentSpread' ? undefined : node.selectionSet?.selections;
  if (!selections?.length) return text;
  const inner = `${newLine}  `;
  text += ' {';
  for (const selection of selections) text += inner + layOut(selection, inner);
  return `${text}${newLine}}`;
}

const texts = new WeakMap<ExecutableDefinitionNode, string>();

function textOf(node: ExecutableDefinitionNode): string {
  const text = texts.get(node) ?? layOut(node, '\n');
  texts.set(node, text);
  return text;
}

/** The operation, then its fragments by name. Empty for one that never leaves the client. */
export function apolloBody(request: Request): string {
  const [operation, ...fragments] = asClientSends(request).definitions;
  fragments.sort((a, b) => compare(a.name?.value ?? '', b.name?.value ?? ''));
  return operation ? [operation, ...fragments].map(textOf).join('\n\n') : '';
}
