const assert = require('node:assert/strict');
const fs = require('node:fs');
const { test } = require('node:test');
const { loadSchemaSync } = require('graphql-import-native/toolkit');
const { fieldsOf, labels } = require('../support/documents.js');
const { codes, failure, project } = require('../support/project.js');

const from = (names, file) => `# import ${names} from "./${file}.graphql"\n`;
const QUERY = 'type Query { own: Int }';
const generated = 'type Query { users: Int } type Mutation { wipe: Int, seed: Int } scalar Mark';

/** The files, the code of the one warning, its words, and a field that the line which it proposes must publish. */
const silences = {
  'a root that only the schema block names': [
    { entry: `${from('Mark', 'lib/index')}${QUERY} schema { query: Query, mutation: Mutation }` },
    'IMPLICIT_ROOT',
    /entry\.graphql:2:\d+: No import asks for the root type "Mutation".* publishes: wipe, seed\./,
    'Mutation.wipe',
  ],
  'a root that only a field refers to': [
    { entry: `${from('Mark', 'lib/index')}type Query { admin: Mutation }` },
    'IMPLICIT_ROOT',
    /publishes: wipe, seed\./,
    'Mutation.wipe',
  ],
  'the base of an extended root': [
    { entry: `${from('Mark', 'lib/index')}extend ${QUERY}` },
    'UNDEFINED',
    /"Query" is extended, but no import asks for this definition/,
    'Query.users',
  ],
  'the base of a root that an imported file extends': [
    { entry: `${from('*', 'more')}${QUERY}`, more: `${from('Mark', 'lib/index')}extend type Mutation { more: Int }` },
    'UNDEFINED',
    /"Mutation" is extended/,
    'Mutation.more',
  ],
  'a root that is named and only extended': [
    {
      entry: `${from('More', 'more')}${QUERY} extend schema { mutation: Writes }`,
      more: 'scalar More extend type Writes { more: Int }',
    },
    'UNDEFINED',
    /no import asks for this extension/,
    'Writes.more',
  ],
  'the only query root': [{ entry: from('Mark', 'lib/index') }, 'UNDEFINED', /has no query root/, 'Query.users'],
};

for (const [title, [files, code, words, coordinate]] of Object.entries(silences)) {
  test(`${title} gets a warning, whose line cures it`, () => {
    const { entry, expand } = project({ ...files, 'lib/index': from('Mark', 'generated'), 'lib/generated': generated });
    const lines = ['pick', 'merge'].map((schemaMode) => {
      const { warnings } = expand({ schemaMode });
      assert.deepEqual(codes({ warnings }), [code], schemaMode);
      assert.match(warnings[0].message, words);
      failure(code, () => expand({ schemaMode, strict: true }));
      return /this line to the entry: (.*)/.exec(warnings[0].message)[1];
    });
    fs.appendFileSync(entry, `\n${lines[0]}`);
    const [type, field] = coordinate.split('.');
    for (const schemaMode of ['pick', 'merge']) {
      assert.ok(fieldsOf(expand({ schemaMode, strict: true }).document, type).includes(field));
    }
  });
}

test("in merge, the roots of an imported schema block count, and a type with a root's usual name does not", () => {
  const result = project({
    entry: `#import "./block.graphql"\ntype Query { plan: Subscription }`,
    block: `${from('Mark', 'generated')}schema { query: Query, mutation: Writes }`,
    generated: 'scalar Mark type Writes { wipe: Int } type Subscription { price: Int }',
  }).expand();
  assert.deepEqual(codes(result), ['IMPLICIT_ROOT']);
  assert.match(result.warnings[0].message, /"Writes"/);
});

test('an import of fragments from a file that also has a query root is no schema', () => {
  const files = { entry: `${from('F', 'mixed')}{ ...F }`, mixed: `fragment F on Query { own } ${QUERY}` };
  assert.deepEqual(codes(project(files).expand()), []);
});

test('* brings the other roots only beside a root, and never widens a limit in silence', () => {
  const expand = (lines) => project({ entry: `${lines}${QUERY}`, generated }).expand();
  const summary = (result) => [
    ...['Query', 'Mutation'].map((root) => fieldsOf(result.document, root).join()),
    ...codes(result),
  ];
  assert.deepEqual(summary(expand(from('Mutation.seed, *', 'generated'))), ['own,users', 'seed']);
  assert.deepEqual(summary(expand(from('Mark, *', 'generated'))), ['own', '', 'UNDEFINED', 'UNDEFINED']);
  assert.deepEqual(summary(expand(from('Mark', 'generated') + from('*', 'generated'))), ['own', '']);
  const widened = expand(from('Mutation.seed', 'generated') + from('Query, *', 'generated'));
  assert.deepEqual(summary(widened), ['own,users', 'seed,wipe', 'CONFLICT']);
  assert.match(widened.warnings[0].message, /publishes more: wipe\./);
});

test('a root field comes through any index, alone', () => {
  for (const names of ['*', 'Mutation', 'Mutation.*', 'Mutation.seed', 'Query.*, Mutation.*, *']) {
    const { expand } = project({
      entry: from('Mutation.seed', 'outer') + QUERY,
      outer: from(names, 'inner'),
      inner: from(names, 'generated'),
      generated,
    });
    for (const schemaMode of ['pick', 'merge']) {
      assert.deepEqual(fieldsOf(expand({ schemaMode }).document, 'Mutation'), ['seed'], `${names}, ${schemaMode}`);
    }
  }
});

test('the search for a root field ends at the file that has it', () => {
  const { text } = project({
    entry: from('Query.users', 'index'),
    index: from('*', 'app'),
    app: `${from('*', 'generated')}type Query { users: Int }`,
    generated: 'type Query @internal { users(password: String): Int }',
  }).expand();
  assert.equal(text, 'type Query {\n  users: Int\n}');
});

test('a file with a root of its own publishes what it imports, and a limit above it is told', () => {
  const { document, warnings } = project({
    entry: from('Query.own', 'app'),
    app: from('Query.*', 'generated') + QUERY,
    generated,
  }).expand();
  assert.deepEqual([fieldsOf(document, 'Query'), codes({ warnings })], [['own', 'users'], ['CONFLICT']]);
  assert.match(warnings[0].message, /publishes more: users\./);
});

test('taking single root fields from one file and whole roots from others is no conflict', () => {
  const result = project({
    entry: from('Query.posts', 'generated') + from('Query.*', 'app'),
    app: `${from('Query.tags', 'generated')}type Query { users: Int }`,
    generated: 'type Query { posts: Int, tags: Int, users: Int, secrets: Int }',
  }).expand();
  assert.deepEqual([fieldsOf(result.document, 'Query'), codes(result)], [['posts', 'users', 'tags'], []]);
});

test('an extension that only * brings stays behind with a base that has fields', () => {
  const result = project({
    entry: from('*', 'generated') + QUERY,
    generated: `${generated} extend type Mutation { more: Int }`,
  }).expand();
  assert.deepEqual([labels(result.document), codes(result)], [['type Query'], ['UNDEFINED']]);
});

test('the matches of a glob are asked together, so one without the root is no fault', () => {
  const parts = {
    'parts/a': 'type Query { a: Int, b: Int }',
    'parts/b': 'scalar B',
    'parts/c': 'type Query { c: Int }',
  };
  for (const schemaMode of ['pick', 'merge']) {
    const summary = (names) => {
      const result = project({ entry: from(names, 'parts/*'), ...parts }).expand({ schemaMode });
      return [fieldsOf(result.document, 'Query').join(), ...codes(result)];
    };
    assert.deepEqual(summary('Query.*'), ['a,b,c']);
    assert.deepEqual(summary('Query.a, Query.c'), ['a,c']);
    assert.deepEqual(summary('Query.a, Query.absent'), ['a', 'UNKNOWN_NAME']);
  }
});

test('loadSchema tells of a root that is left out, unless another source may bring it', (t) => {
  const emitted = t.mock.method(process, 'emitWarning', () => {});
  const { entry, at } = project({
    entry: from('Mark, *', 'more') + QUERY,
    more: 'scalar Mark type Mutation { a: Int }',
  });
  assert.ok(loadSchemaSync([entry, at('more')]).getMutationType());
  assert.equal(emitted.mock.callCount(), 0);
  assert.ok(!loadSchemaSync(entry).getMutationType());
  assert.match(emitted.mock.calls[0].arguments[0], /This "Mutation" is left out/);
});
