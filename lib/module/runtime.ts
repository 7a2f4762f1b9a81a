// The code that generated modules run. It ends up in users' bundles, either as this file or as the text of its
// functions (emit.ts), so it imports nothing, holds nothing but functions, and keeps to ES2015.
import type { DefinitionNode, DocumentNode, FragmentDefinitionNode } from 'graphql';

/** A definition's minified text, empty under `noLocation`, and its tree. */
export type Part = [text: string, node: DefinitionNode];

/** An operation or a fragment is shipped as its text alone. A type definition brings its tree. */
export type Shipped = string | Part;

/** `reach` lists the parts that the export is made of, its own definition first. */
export type NamedExport = [name: string, isOperation: 0 | 1, reach: number[]];

type Node = Record<string, unknown>;

/**
 * The tree of one operation or fragment, with graphql 16's keys in their order, less those that would be `undefined`.
 * The text must be what the core minified: nothing is checked, and only the printer's way to write strings is known.
 */
function readDefinition(text: string): DefinitionNode {
  const tokens = text.match(/"""(?:\\"""|[\s\S])*?"""|"[^"\\]*(?:\\.[^"\\]*)*"|\.\.\.|[\w.+-]+|\S/g) as string[];
  let at = 0;
  const skip = (token: string) => tokens[at] === token && ++at;
  const name = (): Node => ({ kind: 'Name', value: tokens[at++] });
  const named = (kind: string): Node => ({ kind, name: name() });
  const isName = () => /\w/.test(tokens[at]);

  const list = (open: string, item: (kind: string) => Node, close: string, kind?: string): Node[] => {
    const items = [];
    if (skip(open)) while (!skip(close)) items.push(item(kind as string));
    return items;
  };

  const pair = (kind: string): Node => ({ kind, name: name(), value: skip(':') && value() });

  /** The printer puts the closing quotes of a block with line breaks on a line of their own, at the block's indent. */
  const blockText = (raw: string): string =>
    raw
      .split((/\n *$/.exec(raw) || ['\n'])[0])
      .join('\n')
      .replace(/^\n|\n$|\\(?=""")/g, '');

  const value = (): Node => {
    if (skip('$')) return named('Variable');
    if (skip('null')) return { kind: 'NullValue' };
    const token = tokens[at];
    if (token === '[') return { kind: 'ListValue', values: list('[', value, ']') };
    if (token === '{') return { kind: 'ObjectValue', fields: list('{', pair, '}', 'ObjectField') };
    at++;
    if (token[0] === '"') {
      const block = /^"""/.test(token);
      return { kind: 'StringValue', value: block ? blockText(token.slice(3, -3)) : JSON.parse(token), block };
    }
    if (token === 'true' || token === 'false') return { kind: 'BooleanValue', value: token === 'true' };
    // Digits and the minus sign sort before every letter.
    return { kind: token > ':' ? 'EnumValue' : /[.e]/i.test(token) ? 'FloatValue' : 'IntValue', value: token };
  };

  const type = (): Node => {
    const inner = tokens[at] === '[' ? { kind: 'ListType', type: list('[', type, ']')[0] } : named('NamedType');
    return skip('!') ? { kind: 'NonNullType', type: inner } : inner;
  };

  const described = (node: Node): Node => {
    if (tokens[at][0] === '"') node.description = value();
    return node;
  };

  /** Adds the last keys of `node`: its directives, and its selections if it has any. */
  const finish = (node: Node): Node => {
    const directives: Node[] = [];
    while (skip('@')) directives.push({ kind: 'Directive', name: name(), arguments: list('(', pair, ')', 'Argument') });
    node.directives = directives;
    if (tokens[at] === '{') node.selectionSet = { kind: 'SelectionSet', selections: list('{', selection, '}') };
    return node;
  };

  const selection = (): Node => {
    const node: Node = { kind: 'Field' };
    if (!skip('...')) {
      if (tokens[at + 1] === ':') {
        node.alias = name();
        at++;
      }
      node.name = name();
      node.arguments = list('(', pair, ')', 'Argument');
    } else {
      node.kind = 'InlineFragment';
      if (skip('on')) node.typeCondition = type();
      else if (isName()) {
        node.kind = 'FragmentSpread';
        node.name = name();
        if (tokens[at] === '(') node.arguments = list('(', pair, ')', 'FragmentArgument');
      }
    }
    return finish(node);
  };

  const variable = (): Node => {
    const node = described({ kind: 'VariableDefinition' });
    node.variable = value();
    node.type = skip(':') && type();
    if (skip('=')) node.defaultValue = value();
    return finish(node);
  };

  const word = tokens[+(text[0] === '"')];
  const isFragment = word === 'fragment';
  const node = described(
    isFragment
      ? { kind: 'FragmentDefinition' }
      : { kind: 'OperationDefinition', operation: word === '{' ? 'query' : word },
  );
  if (word !== '{') at++;
  if (isName()) node.name = name();
  if (!isFragment || tokens[at] === '(') node.variableDefinitions = list('(', variable, ')');
  if (skip('on')) node.typeCondition = type();
  return finish(node) as unknown as DefinitionNode;
}

function toPart(shipped: Shipped, noLocation?: 0 | 1): Part {
  return typeof shipped === 'string' ? [noLocation ? '' : shipped, readDefinition(shipped)] : shipped;
}

function toDocument(parts: Part[]): DocumentNode {
  const body = parts.map((part) => part[0]).join('');
  const document: Node = { kind: 'Document', definitions: parts.map((part) => part[1]) };
  if (body || !parts.length) {
    const source = { body, name: 'GraphQL request', locationOffset: { line: 1, column: 1 } };
    document.loc = { start: 0, end: body.length, source };
  }
  return document as unknown as DocumentNode;
}

/**
 * The value of `module.exports`: the document itself, or with `asNamespace` what a compiled ES module would export.
 * A name never replaces a property, and may be `__proto__`.
 */
function toExports<P>(
  parts: P[],
  named: NamedExport[],
  build: (parts: P[]) => unknown,
  asNamespace?: boolean,
): unknown {
  const whole = build(parts);
  const target = (asNamespace ? {} : whole) as Node;
  const define = (object: object, name: string, value: unknown, enumerable?: boolean) =>
    Object.getOwnPropertyDescriptor(object, name) ||
    Object.defineProperty(object, name, { value, enumerable, writable: true, configurable: true });
  // A plain object, but one that engines keep as a table: a shape for each name is a tenth of a bundle's start-up.
  const table = (): Node => Object.setPrototypeOf(Object.create(null), Object.prototype);
  const fragments = table();
  const queries = table();
  define(target, '__esModule', true);
  define(target, 'default', whole, asNamespace);
  define(target, '_queries', queries, asNamespace);
  define(target, '_fragments', fragments, asNamespace);
  named.forEach((entry) => {
    const value = build(entry[2].map((index) => parts[index]));
    const group = entry[1] ? queries : fragments;
    if (entry[0] in target) {
      define(group, entry[0], value, true);
      define(target, entry[0], value);
    } else {
      group[entry[0]] = target[entry[0]] = value;
    }
  });
  return target;
}

/** `module.exports` for a file's definitions and the reach of each named export. The names are in the trees. */
function load(shipped: Shipped[], reaches: number[][], noLocation?: 0 | 1, asNamespace?: boolean): unknown {
  const parts = shipped.map((item) => toPart(item, noLocation));
  const named = reaches.map((reach): NamedExport => {
    const node = parts[reach[0]][1] as FragmentDefinitionNode;
    return [node.name.value, node.typeCondition ? 0 : 1, reach];
  });
  return toExports(parts, named, toDocument, asNamespace);
}

export { load, readDefinition, toDocument, toExports, toPart };
