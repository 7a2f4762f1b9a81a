// The interface of graphql-import-macro.
import { dirname, join, resolve } from 'node:path';
import type { DocumentNode } from 'graphql';
import { wrongArgument } from '../core/errors.js';
import { Foreign, UNNAMED_SOURCE } from '../core/foreign.js';
import { askForDocument, listImports } from '../core/jobs.js';
import { checkOptions, checkPath, checkSyntaxOptions } from '../core/options.js';
import { NEEDS_TREES } from '../core/outcome.js';
import { runHere } from '../core/run.js';
import type { Options, Resolver, SyntaxOptions } from '../core/types.js';
import { isDocument } from '../tree/encode.js';

export type Import<T = 'ALL' | string[]> = { from: string; imports: T };
export type ResolvedImport<T = 'ALL' | string[]> = { document: DocumentNode; imports: T };

function checkDocument(subject: string, value: unknown): void {
  if (!isDocument(value)) throw wrongArgument(subject, 'a DocumentNode', value);
}

/** Imports are comments, which only the source text holds, and their paths start from its name. */
function requireNamedSource(document: DocumentNode): void {
  const cure = 'Make it with parse(new Source(body, filePath)).';
  if (!document.loc?.source) throw new TypeError(`The DocumentNode has no loc, so its imports cannot be read. ${cure}`);
  if (document.loc.source.name === UNNAMED_SOURCE) {
    throw new TypeError(`The DocumentNode was not given an explicit path, so its imports cannot be found. ${cure}`);
  }
}

/** Lets a job run twice while its resolver is asked once. */
class Recorder {
  readonly #calls: [string, string, ReturnType<Resolver>][] = [];

  constructor(private readonly original: Resolver) {}

  readonly ask: Resolver = (from, to) => {
    const { original } = this;
    const answer = original(from, to);
    this.#calls.push([from, to, answer]);
    return answer;
  };

  replay(): Resolver {
    const answers = new Map(this.#calls.map(([from, to, answer]) => [`${from}\0${to}`, answer]));
    return (from, to) => (answers.has(`${from}\0${to}`) ? answers.get(`${from}\0${to}`) : this.ask(from, to));
  }
}

/** Parses the one file that `to` means in the file `from`. Its own imports are not expanded. */
export async function resolver(from: string, to: string, options: SyntaxOptions = {}): Promise<DocumentNode> {
  checkPath('from', from);
  checkPath('to', to);
  checkSyntaxOptions(options);
  const document = askForDocument('readImport', { from, to }, [], options).settle({}).document();
  // A relative `from` gives a relative name, as in graphql-import-macro.
  const joined = join(dirname(from), to);
  if (document.loc?.source.name === resolve(joined)) document.loc.source.name = joined;
  return document;
}

/** Expands the imports of a parsed document. Nodes that the caller made come back as the same objects. */
export async function processDocumentImports(
  document: DocumentNode,
  loadImport?: Resolver,
  options: Options = {},
): Promise<DocumentNode> {
  checkDocument('document', document);
  requireNamedSource(document);
  checkOptions(options);
  if (loadImport !== undefined && typeof loadImport !== 'function')
    throw wrongArgument('resolver', 'a function', loadImport);
  const chosen = loadImport ?? options.resolver;
  const run = (outlines: boolean, ask: Resolver | undefined) =>
    runHere({
      entries: [document],
      options: { ...options, resolver: ask },
      task: { noText: true, content: 'executable', outlines },
      vet: requireNamedSource,
    });
  const recorder = chosen && chosen !== resolver ? new Recorder(chosen) : undefined;
  let outcome = (await run(options.limits?.nesting === undefined, recorder?.ask))[0];
  if (outcome.errors[0] === NEEDS_TREES) outcome = (await run(false, recorder?.replay()))[0];
  return { ...document, definitions: outcome.settle(options).definitions() };
}

/** The imports that a parsed document asks for, in order. */
export function parseDocumentImports(document: DocumentNode): Import[] {
  checkDocument('document', document);
  requireNamedSource(document);
  return listImports(new Foreign().addDocument(document), { content: 'executable' }).map(({ from, imports }) => ({
    from,
    imports: imports.length === 1 && imports[0] === '*' ? 'ALL' : imports,
  }));
}

function namesOf({ imports }: ResolvedImport): string[] {
  if (imports === 'ALL') return ['*'];
  if (Array.isArray(imports) && imports.every((name) => typeof name === 'string')) return imports;
  throw wrongArgument('The imports of each ResolvedImport', '"ALL" or an array of names', imports);
}

/** Adds what `imports` ask for to a document. No file is read, and no import line is followed. */
export function expandDocumentImports(document: DocumentNode, imports: ResolvedImport[]): DocumentNode {
  checkDocument('document', document);
  if (!Array.isArray(imports)) throw wrongArgument('imports', 'an array', imports);
  for (const resolved of imports) checkDocument('The document of each ResolvedImport', resolved?.document);
  const foreign = new Foreign();
  const inputs = [document, ...imports.map((resolved) => resolved.document)].map((each) => foreign.addDocument(each));
  const outcome = askForDocument(
    'linkDocuments',
    { names: imports.map(namesOf) },
    inputs,
    { schemaMode: 'merge' },
    foreign,
  );
  return { ...document, definitions: outcome.settle({}).definitions() };
}
