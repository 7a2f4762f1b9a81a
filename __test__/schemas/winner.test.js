// A server hides a generated type's `password` behind a hand-written type of the same name.
// Each case comes at that from another direction, and must not publish the field.
const assert = require('node:assert/strict');
const { test } = require('node:test');
const graphqlImport = require('graphql-import');
const { parse } = require('graphql');
const { fieldsOf } = require('../support/documents.js');
const { codes, project } = require('../support/project.js');

const generated =
  'type Query { users: [User] } type Post { author: User } type User { name: String, password: String }';
const USER = 'type User { name: String }';
const QUERY = 'type Query { post: Post }';
const from = (names, file) => `# import ${names} from "./${file}.graphql"\n`;

const hidden = {
  'the entry wins': { entry: `${from('Post', 'generated')}${QUERY} ${USER}` },
  'the entry wins within a cycle': {
    entry: `${from('Post', 'generated')}${QUERY} ${USER}`,
    generated: from('Other', 'other') + generated,
    other: `${from('Query', 'entry')}scalar Other`,
  },
  'a file hides what it imports, though that is visited last': {
    entry: `${from('User', 'app')}${from('Post', 'generated')}${QUERY}`,
    app: from('Post', 'generated') + USER,
  },
  'a file hides what it imports at depth': {
    entry: `${from('User', 'app')}${QUERY}`,
    app: from('Post', 'one') + USER,
    one: from('Post', 'two'),
    two: from('Post', 'generated'),
  },
  'a cycle above does not undo the hiding': {
    entry: `${from('Other', 'other')}${QUERY}`,
    other: `${from('Mark', 'app')}${from('Post', 'generated')}scalar Other`,
    app: `${from('Other', 'other')}${USER} scalar Mark`,
  },
  'a cycle below does not undo the hiding': {
    entry: `${from('User', 'app')}${QUERY}`,
    app: from('Post', 'generated') + USER,
    generated: from('Other', 'other') + generated,
    other: `${from('Post', 'generated')}scalar Other`,
  },
  'a wildcard in a file that is not wholly imported does not merge': {
    entry: `${from('Mark', 'app')}${QUERY}`,
    app: `${from('*', 'generated')}${USER} scalar Mark`,
  },
  "another file's import of the generated type does not reach the entry's": {
    entry: `${from('Post', 'other')}${QUERY} ${USER}`,
    other: from('Post, User', 'generated'),
  },
  'an extension beside the loser stays out': {
    entry: `${from('User', 'app')}${QUERY}`,
    app: from('Post', 'generated') + USER,
    generated: `type Post { author: User } ${USER} extend type User { password: String }`,
  },
  'an interface that only the loser implements does not bring it': {
    entry: `${from('Node', 'generated')}type Query { node: Node, me: User } ${USER}`,
    generated: 'interface Node { id: ID } type User implements Node { id: ID, password: String }',
  },
  'Type.field leaves the rest out, extensions too': {
    entry: `${from('Post, User.name', 'generated')}${QUERY}`,
    generated: `${from('Mark', 'other')}${generated} extend type User { password2: String }`,
    other: 'scalar Mark extend type User { password3: String }',
  },
  'Type.field holds when a deeper file passes the whole type on': {
    entry: `${from('User.name', 'index')}${QUERY}`,
    index: from('Post, User', 'generated'),
  },
  'Type.field in a deeper file holds for whoever imports the type from it': {
    entry: `${from('User', 'index')}${QUERY}`,
    index: from('Post, User.name', 'generated'),
  },
};

for (const [name, files] of Object.entries(hidden)) {
  test(name, () => {
    for (const schemaMode of ['pick', 'merge']) {
      const result = project({ entry: '', generated, ...files }).expand({ schemaMode });
      assert.deepEqual([fieldsOf(result.document, 'User'), codes(result)], [['name'], []], schemaMode);
      assert.doesNotMatch(result.text, /password|users/, schemaMode);
    }
  });
}

test('by default a wildcard neither merges types nor brings root fields, even into an extension', () => {
  for (const query of [QUERY, `extend ${QUERY}`]) {
    const { text } = project({ entry: `${from('*', 'generated')}${query} ${USER}`, generated }).expand();
    assert.doesNotMatch(text, /password|users/);
  }
  const implementing = 'interface Node { id: ID } type Query implements Node { id: ID, users: Int }';
  assert.doesNotMatch(project({ entry: from('Node', 'generated'), generated: implementing }).expand().text, /users/);
});

test('where only the order decides, we choose as graphql-import does, and say what that publishes', () => {
  const [app, gen] = [from('Mark', 'app'), from('Post', 'generated')];
  const cases = [
    [{ entry: app + gen + QUERY }, true],
    [{ entry: gen + app + QUERY }, false],
    [{ entry: gen + app + gen + QUERY }, false],
    [{ entry: gen + app + from('Other', 'other') + QUERY, other: `${gen}scalar Other` }, true],
    [{ entry: app + QUERY, app: `${gen}${USER} scalar Mark`, generated: app + generated }, false],
  ];
  for (const [files, isPublished] of cases) {
    const { entry, expand } = project({ entry: '', generated, app: `${USER} scalar Mark`, ...files });
    const { document, warnings } = expand();
    assert.deepEqual(fieldsOf(document, 'User'), fieldsOf(parse(graphqlImport.importSchema(entry)), 'User'));
    assert.equal(fieldsOf(document, 'User').includes('password'), isPublished);
    assert.deepEqual(codes({ warnings }), ['CONFLICT']);
    assert.match(
      warnings[0].message,
      isPublished ? /publishes what the other lacks: password\./ : /no field that the other lacks/,
    );
  }
});

test('rivals that print the same give no warning', () => {
  assert.deepEqual(codes(project({ entry: from('User', 'a') + from('User', 'b'), a: USER, b: USER }).expand()), []);
});
