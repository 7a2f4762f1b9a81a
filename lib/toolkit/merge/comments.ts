// Comments as descriptions, the way of schemas from before 2018. graphql 16 no longer knows it.
import { type ASTNode, type DocumentNode, Kind, print, TokenKind, visit } from 'graphql';
import type { SyntaxOptions } from '../../core/types.js';
import { parseText } from '../parse-text.js';
import { documentOf, type NamedItem, textOf } from './inputs.js';

/** Lines, by the names from a definition down to one of its fields, values or arguments. */
type Comments = Map<string, string[]>;

/** Calls `edit` on each node that may have a description. What it returns, if anything, takes the node's place. */
function editDescribed(document: DocumentNode, edit: (node: ASTNode, key: string) => object | undefined): DocumentNode {
  const keyOf = (node: unknown): string[] => {
    const { kind, name } = node as { kind?: string; name?: { value: string } };
    return name ? [kind === Kind.DIRECTIVE_DEFINITION ? `@${name.value}` : name.value] : [];
  };
  return visit(document, {
    leave(node, _key, _parent, _path, ancestors) {
      if (!/(Type|Field|Value|Directive)(Definition|Extension)$/.test(node.kind) || !('name' in node)) return undefined;
      return edit(node, [...ancestors, node].flatMap(keyOf).join('.'));
    },
  });
}

/** The comments that stand on lines of their own, right above a node. */
function linesAbove(node: ASTNode): string[] {
  const lines: string[] = [];
  for (let below = node.loc?.startToken; below?.prev?.kind === TokenKind.COMMENT; below = below.prev) {
    const comment = below.prev;
    if (comment.line + 1 !== below.line || comment.line === comment.prev?.line) break;
    lines.push(comment.value.replace(/^ /, ''));
  }
  return lines.reverse();
}

export function commentsIn(items: readonly NamedItem[], options: SyntaxOptions): Comments {
  const comments: Comments = new Map();
  for (const named of items) {
    const text = textOf(named);
    editDescribed(
      text ? parseText(text.source, text.path, { ...options, noLocation: false }) : documentOf(named),
      (node, key) => {
        const [known, lines] = [comments.get(key) ?? [], linesAbove(node)];
        if (lines.some((line) => !known.includes(line))) comments.set(key, [...known, ...lines]);
        return undefined;
      },
    );
  }
  return comments;
}

const described = (node: ASTNode, value: string): object => ({ ...node, description: { kind: Kind.STRING, value } });
const lacksDescription = (node: ASTNode): boolean =>
  !node.kind.endsWith('Extension') && !('description' in node && node.description);

export function commentsAsDescriptions(document: DocumentNode, comments: Comments): DocumentNode {
  return editDescribed(document, (node, key) => {
    const lines = comments.get(key);
    return lines && lacksDescription(node) ? described(node, lines.join('\n')) : undefined;
  });
}

/** graphql prints no comments, so each goes in as a description that no user would write, and is swapped after. */
export function printWithComments(document: DocumentNode, comments: Comments): string {
  const mark = `comment-${crypto.randomUUID()}`;
  const marked = editDescribed(document, (node, key) =>
    comments.has(key) && lacksDescription(node) ? described(node, `${mark} ${key}`) : undefined,
  );
  return print(marked).replace(new RegExp(`^( *)"${mark} (.*)"$`, 'gm'), (_, indent: string, key: string) =>
    (comments.get(key) ?? []).map((line) => `${indent}# ${line}`.trimEnd()).join('\n'),
  );
}
