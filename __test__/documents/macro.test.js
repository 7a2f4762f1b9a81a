// The interface of graphql-import-macro, run beside the original.
const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const { parse, print, Source, visit } = require('graphql');
const theirs = require('graphql-import-macro');
const ours = require('../..');
const { names } = require('../support/documents.js');
const { project } = require('../support/project.js');

const { entry, at } = project({
  entry:
    '#import "./a.graphql"\n# import * from \'./sub/b.graphql\'\n#import C, D from "./c.graphql"\nquery Q { ...A ...B ...C }',
  a: 'fragment A on T { a }',
  'sub/b': '#import "../e.graphql"\nfragment B on T { ...E }',
  c: 'fragment D on T { d } fragment X on T { x } fragment C on T { ...Y } fragment Y on T { y }',
  e: 'fragment E on T { e }',
  types: 'type T { a: Int }',
});
const parseFile = (file) => parse(new Source(fs.readFileSync(file, 'utf8'), file));
const both = (work) => Promise.all([ours, theirs].map(async (library) => work(library)));

test('processDocumentImports gives the same document, and asks its resolver the same things', async () => {
  const relative = path.relative('.', entry);
  const [mine, original] = await both(async ({ processDocumentImports, resolver }) => {
    const calls = [];
    const recording = (from, to) => {
      calls.push([from, to]);
      return resolver(from, to);
    };
    const texts = [];
    for (const each of [undefined, resolver, recording])
      texts.push(print(await processDocumentImports(parseFile(relative), each)));
    return { calls, texts };
  });
  assert.deepEqual(mine, original);
});

test('parseDocumentImports, expandDocumentImports and resolver give the same results', async () => {
  const [mine, original] = await both(async ({ parseDocumentImports, expandDocumentImports, resolver }) => {
    const imported = await resolver(entry, './sub/b.graphql');
    const resolved = [
      { document: imported, imports: 'ALL' },
      { document: parse(fs.readFileSync(at('c'), 'utf8'), { noLocation: true }), imports: ['C', 'D', 'Absent'] },
      { document: parseFile(at('types')), imports: 'ALL' },
    ];
    const expanded = expandDocumentImports(parseFile(entry), resolved);
    return [
      parseDocumentImports(parseFile(entry)),
      print(imported),
      imported.loc.source.name,
      print(expanded),
      expanded.loc.source.name,
    ];
  });
  assert.deepEqual(mine, original);
});

test('both refuse a document with no loc, with no name, or with type definitions', async () => {
  const importsTypes = parse(new Source('#import "./types.graphql"\n{ a }', entry));
  for (const library of [ours, theirs]) {
    for (const [document, message] of [
      [parse('{ a }', { noLocation: true }), /loc/],
      [parse('{ a }'), /explicit path/],
      [parseFile(at('types')), /Only executable definitions/],
    ]) {
      assert.throws(() => library.parseDocumentImports(document), { message });
      await assert.rejects(library.processDocumentImports(document), { message });
      await assert.rejects(
        library.processDocumentImports(parseFile(entry), async () => document),
        { message },
      );
    }
    await assert.rejects(library.processDocumentImports(importsTypes), /Only executable definitions/);
  }
});

test("the caller's nodes come back as the same objects, and their edits count", async () => {
  const document = visit(parse(new Source('#import "./c.graphql"\nquery Q { ...Old }', entry)), {
    Name: (node) => (node.value === 'Old' ? { kind: 'Name', value: 'C' } : undefined),
  });
  const before = JSON.stringify(document);
  const result = await ours.processDocumentImports(document, undefined, { prune: true });
  assert.deepEqual(names(result), ['Q', 'C', 'Y']);
  assert.equal(result.definitions[0], document.definitions[0]);
  assert.equal(result.loc, document.loc);
  assert.equal(JSON.stringify(document), before);
});

test('documents whose definitions must be compared still ask the resolver once', async () => {
  const calls = [];
  const resolver = async (_, to) => {
    calls.push(to);
    return parse(new Source(`fragment A on T { ${to.replace(/\d/, '')} }`, `/${to}.graphql`));
  };
  const run = (...paths) =>
    ours.processDocumentImports(
      parse(new Source(`${paths.map((to) => `#import "${to}"\n`).join('')}{ ...A }`, entry)),
      resolver,
    );
  assert.deepEqual(names(await run('same1', 'same2')), [undefined, 'A']);
  await assert.rejects(run('one', 'other'), { code: 'CONFLICT' });
  assert.deepEqual(calls, ['same1', 'same2', 'one', 'other']);
});

test("a fault in a caller's document is placed in its source", async () => {
  const warnings = [];
  const document = parse(new Source('# é😀\n{ a(b: "😀") ...Absent }', 'relative.graphql'));
  await ours.processDocumentImports(document, undefined, { onWarning: (warning) => warnings.push(warning) });
  assert.deepEqual(
    warnings.map(({ file, line, column }) => [file, line, column]),
    [['relative.graphql', 2, 14]],
  );
  await assert.rejects(ours.resolver(entry, './absent.graphql'), { code: 'NOT_FOUND' });
});
