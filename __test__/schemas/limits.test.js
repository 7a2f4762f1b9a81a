// `Type.field` among other imports of the same type: the table under "Single fields" in docs/schemas.md, and more.
const assert = require('node:assert/strict');
const { test } = require('node:test');
const { fieldsOf } = require('../support/documents.js');
const { project } = require('../support/project.js');

const from = (names, file) => `# import ${names} from "./${file}.graphql"\n`;
const QUERY = 'type Query { me: User }';
const ALL = 'name,email,password';
const user = (names) => from(names, 'generated');
const [viaA, viaB] = [from('A', 'a'), from('B', 'b')];
const a = (lines) => `${lines}\nscalar A`;
const b = (lines) => `${lines}\nscalar B`;
/** `place` is the line that lets them in. */
const publishes = (fields, place) =>
  new RegExp(`${place}: This import lets in a part of "User" that is hidden\\. That publishes: ${fields}\\.`);

/** The files, the fields of `User`, the warnings, and the modes if not both. */
const cases = {
  'limits in one file add up': [{ entry: user('User.name') + user('User.email') }, 'name,email'],
  'limits in sibling files add up': [
    { entry: viaA + viaB, a: a(user('User.name')), b: b(user('User.email')) },
    'name,email',
  ],
  'an imported file does not lift a limit': [{ entry: user('User.name') + viaA, a: a(user('User')) }, 'name'],
  'nor does it add a field': [
    { entry: user('User.name') + viaA, a: a(user('User.email')) },
    'name',
    [/a\.graphql:1:10: "User\.email" is not in the schema/],
  ],
  'a field does not pass a file that leaves it out': [
    { entry: from('User.name, User.email', 'a'), a: user('User.name') },
    'name',
    [/entry\.graphql:1:21: "User\.email" is not in the schema/],
  ],
  'a limit holds against a * beside it': [
    { entry: from('User', 'a'), a: user('User.name') + user('*') },
    'name',
    [],
    ['pick'],
  ],
  'a later sibling limits': [{ entry: viaA + viaB, a: a(user('User')), b: b(user('User.name')) }, 'name'],
  'a later sibling lifts': [
    { entry: viaA + viaB, a: a(user('User.name')), b: b(user('User')) },
    ALL,
    [publishes('email, password', 'b.graphql:1:10')],
  ],
  'one file says both': [{ entry: user('User, User.name') }, ALL, [publishes('email, password', 'entry.graphql:1:10')]],
  'an importer lifts before the limit': [
    { entry: user('User') + viaA, a: a(user('User.name')) },
    ALL,
    [publishes('email, password', 'entry.graphql:1:10')],
  ],
  'an importer lifts after the limit': [
    { entry: viaA + user('User'), a: a(user('User.name')) },
    ALL,
    [publishes('email, password', 'entry.graphql:2:10')],
  ],
  'an import that finds no such type lifts nothing': [
    { entry: viaA + from('User', 'b'), a: a(user('User.name')), b: b('') },
    'name',
    [/neither defines nor imports "User"/],
  ],
  'a whole-file import publishes': [
    { entry: user('User.name') + user('*') },
    ALL,
    [publishes('email, password', 'entry.graphql:2:1')],
    ['merge'],
  ],
  'a whole-file import of a file that takes the type publishes': [
    { entry: user('User.name') + from('*', 'a'), a: user('User.email') },
    'name,email',
    [/takes only some fields of "User", but another import publishes more: email\./],
    ['merge'],
  ],
  'a definition above the limit is told what it loses': [
    { entry: viaA, a: a(`${user('User.name')}type User { name: String, avatar: String }`) },
    'name',
    [/the type loses: avatar\./],
    ['pick'],
  ],
  'a limit below the entry tells of the fields that it never saw': [
    { entry: viaA + viaB, a: a(user('User.name')), b: b('extend type User { avatar: String, password: String }') },
    'name',
    [/the type loses: avatar\./],
  ],
  'the winner lacks the field': [
    { entry: `${user('User.name')}type User { id: ID }` },
    'id',
    [/"User\.name" is not in the schema: the definition that wins has no such field/],
    ['pick'],
  ],
  "an extension is limited though the definition is the entry's": [
    {
      entry: `${from('User.avatar', 'a')}type User { id: ID }`,
      a: 'extend type User { avatar: String, password: String }',
    },
    'id,avatar',
  ],
  'the whole type from one file does not widen what is taken from another': [
    { entry: user('User') + from('User.avatar', 'a'), a: 'extend type User { avatar: String, resetCode: String }' },
    `${ALL},avatar`,
    [publishes('name, email, password', 'entry.graphql:1:10')],
  ],
  'a file keeps the extension that it adds to its limit': [
    { entry: viaA, a: a(`${user('User.name')}extend type User { avatar: String }`) },
    'name,avatar',
    [publishes('avatar', 'entry.graphql:1:1')],
  ],
  'unless its importer sets a limit': [
    { entry: user('User.name') + viaA, a: a(`${user('User.name')}extend type User { resetCode: String }`) },
    'name',
  ],
};

for (const [title, [files, fields, expected = [], modes = ['pick', 'merge']]] of Object.entries(cases)) {
  test(title, () => {
    const generated = 'type User { name: String, email: String, password: String }';
    const { expand } = project({ ...files, entry: `${files.entry}\n${QUERY}`, generated });
    for (const schemaMode of modes) {
      const { document, warnings } = expand({ schemaMode });
      const messages = warnings.map(({ message }) => message);
      assert.deepEqual(
        [fieldsOf(document, 'User').join(), messages.length],
        [fields, expected.length],
        `${schemaMode} ${messages}`,
      );
      for (const [index, words] of expected.entries()) assert.match(messages[index], words);
    }
  });
}
