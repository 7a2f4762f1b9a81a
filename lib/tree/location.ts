import type { Source, Token } from 'graphql';

/** A plain object, because graphql's own class would cost loading graphql. */
export function makeSource(body: string, name: string): Source {
  return { body, name, locationOffset: { line: 1, column: 1 } } as Source;
}

interface Tokens {
  first: Token;
  last: Token;
  byStart: Map<number, Token>;
  byEnd: Map<number, Token>;
}

const tokensBySource = new WeakMap<Source, Tokens>();

function tokensOf(source: Source): Tokens {
  let tokens = tokensBySource.get(source);
  if (tokens) return tokens;
  const graphql: typeof import('graphql') = require('graphql');
  const lexer = new graphql.Lexer(new graphql.Source(source.body, source.name));
  tokens = { first: lexer.token, last: lexer.token, byStart: new Map(), byEnd: new Map() };
  try {
    for (tokens.last = lexer.advance(); tokens.last.kind !== graphql.TokenKind.EOF; tokens.last = lexer.advance()) {
      tokens.byStart.set(tokens.last.start, tokens.last);
      tokens.byEnd.set(tokens.last.end, tokens.last);
    }
  } catch {
    // An `import` statement may hold what graphql cannot lex. The nodes after it have no tokens.
  }
  tokensBySource.set(source, tokens);
  return tokens;
}

/** graphql's `Location`, with the tokens worked out only when read. */
export class NodeLocation {
  declare readonly start: number;
  declare readonly end: number;
  declare readonly source: Source;

  constructor(start: number, end: number, source: Source) {
    this.start = start;
    this.end = end;
    this.source = source;
  }

  get startToken(): Token | undefined {
    return tokensOf(this.source).byStart.get(this.start);
  }

  get endToken(): Token | undefined {
    return tokensOf(this.source).byEnd.get(this.end);
  }

  toJSON(): { start: number; end: number } {
    return { start: this.start, end: this.end };
  }
}

/** A document runs from the start-of-file token to the end-of-file token. */
export class DocumentLocation extends NodeLocation {
  constructor(source: Source) {
    super(0, source.body.length, source);
  }

  override get startToken(): Token {
    return tokensOf(this.source).first;
  }

  override get endToken(): Token {
    return tokensOf(this.source).last;
  }
}
