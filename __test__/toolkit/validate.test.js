const { graphql, toolkit } = require('./support.js');
const assert = require('node:assert/strict');
const path = require('node:path');
const { test } = require('node:test');
const { scratch } = require('../support/scratch.js');

const schema = graphql.buildSchema('type Query { a(x: Int): Int me: Query }');

async function faultsIn(files, pointer = '*') {
  const sources = await toolkit.loadDocuments(pointer, { cwd: scratch(files) });
  return (await toolkit.validateGraphQlDocuments(schema, sources)).flatMap(({ filePath, errors }) =>
    errors.map(
      ({ source, locations: [{ line, column }] }) =>
        `${path.basename(filePath)} ${path.basename(source.name)}:${line}:${column}`,
    ),
  );
}

test('fragments are shared, and unused ones, unused variables and client directives pass', async () => {
  const files = {
    'q.graphql': 'query Q($unused: Int) { ...F a @client }',
    'f.ts': 'gql`fragment F on Query { me { ...G } } fragment Spare on Query { a }`',
    'g.graphql': 'fragment G on Query { a }',
  };
  assert.deepEqual(await faultsIn(files), []);
});

test('a fault is listed once, at its own file and line', async () => {
  const files = {
    'a.graphql': '{ ...F }',
    'b.graphql': '#import "./lib/g.graphql"\n{ ...F ...G ...Gone }',
    'c.graphql': '#import "./lib/g.graphql"\n{ ...G }',
    'f.tsx': 'const a = 1;\n\nconst F = gql`\n  fragment F on Query { typo }\n`;',
    'lib/g.graphql': '\nfragment G on Query { oops }',
  };
  assert.deepEqual(await faultsIn(files), ['b.graphql b.graphql:2:16', 'f.tsx f.tsx:4:25', 'g.graphql g.graphql:2:23']);
});

test("a file's own fragment beats another of its name, and a missing variable is the operation's fault", async () => {
  const files = {
    'a.graphql': 'fragment F on Query { a(x: $x) }',
    'b.graphql': '{ ...F } fragment F on Query { a }',
    'c.graphql': '{ ...F }',
  };
  assert.deepEqual(await faultsIn(files), ['c.graphql a.graphql:1:28']);
});

test("takes graphql's own documents, with or without places, and other rules", async () => {
  for (const noLocation of [false, true]) {
    const files = Object.entries({ q: 'query Q($x: Int) { ...F }', f: 'fragment F on Query { typo ...F }' }).map(
      ([location, text]) => ({ location, document: graphql.parse(text, { noLocation }) }),
    );
    const counts = async (rules) =>
      (await toolkit.validateGraphQlDocuments(schema, files, rules)).map(({ filePath, errors }) => [
        filePath,
        errors.length,
      ]);
    assert.deepEqual(await counts(), [['f', 2]]);
    assert.deepEqual(await counts([graphql.NoUnusedVariablesRule]), [['q', 1]]);
  }
  await assert.rejects(toolkit.validateGraphQlDocuments(schema, [graphql.parse('{ a }')]), TypeError);
});
