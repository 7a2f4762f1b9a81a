// The one project that goes through every host, and what each host must make of it.
const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { parse, print } = require('graphql');
const gql = require('graphql-tag');
const { expandSync } = require('../..');
const { app, link } = require('./support.js');

const HOSTILE =
  '` ${process.exit(9)} \' \\" \\\\ </script> */ \u2028 \u2029 process.env.NODE_ENV typeof window __DEV__ //# sourceMappingURL=x é 🚤';
const HOSTILE_NAME = "`${x}` it's \u2028.graphql";
const AWKWARD = ['delete', 'default', 'kind', 'definitions', 'loc', '__proto__', '__esModule', '_queries', 'toString'];

const FILES = {
  'src/harbour.graphql': `#import "./parts/boat"
#import "~/parts/crew.graphql"
#import "~/parts/User"
#import { Flag } from "fleet/flag.graphql"

query Harbour($first: Int = 20) { boats(first: $first) { ...Boat ...Berth } }
mutation Berth { moor { ...Berth ...Crew } }
fragment Berth on Boat { berth ...Flag }`,
  'src/parts/boat.graphql': '#import "./hull.gql"\nfragment Boat on Boat { name ...Hull }\nquery Imported { tide }',
  'src/parts/hull.gql': 'fragment Hull on Boat { length }',
  'src/parts/crew.graphql':
    '#import "./hull.gql"\n#import "./User"\nfragment Crew on Boat { ...Hull crew { ...User } }',
  'src/parts/User.graphql': 'fragment User on User { login }',
  'src/parts/User.js': 'throw new Error("a script was imported");',
  'node_modules/fleet/package.json': '{ "name": "fleet", "version": "1.0.0" }',
  'node_modules/fleet/flag.graphql': 'fragment Flag on Boat { flag }\nfragment Unasked on Boat { id }',
  'src/awkward.gql': AWKWARD.map((name) => `query ${name} { ${name} }`).join('\n'),
  'src/hostile.graphql': `#import "./${HOSTILE_NAME}"\n# ${HOSTILE}\nquery Hostile { a(s: "${HOSTILE}") ...Quoted }`,
  [`src/${HOSTILE_NAME}`]: `fragment Quoted on Query { b(s: """\n  ${HOSTILE}\n\n    \\""" ,\n""") }`,
  'src/windows.graphql': Buffer.from('\uFEFF#import "./parts/hull.gql"\r\n{ a(s: "é") { ...Hull } }\r\n', 'utf16le'),
  'src/marked.graphql': '\uFEFF#import "./parts/hull.gql"\r\nquery Marked { ...Hull }\r\n',
  'src/schema.graphql': '# import Boat from "./parts/types.graphqls"\n"The root"\ntype Query { boat(id: ID!): Boat }',
  'src/parts/types.graphqls': 'type Boat { built: Date }\nscalar Date\nscalar Unused',
};

/** The files that scripts import, by the name that `src/app.js` exports their namespace under. */
const ENTRIES = Object.fromEntries(
  ['harbour.graphql', 'awkward.gql', 'hostile.graphql', 'windows.graphql', 'marked.graphql', 'schema.graphql'].map(
    (file) => [path.parse(file).name, file],
  ),
);

const APP = `${Object.entries(ENTRIES)
  .map(([name, file]) => `import * as ${name} from './${file}';`)
  .join('\n')}\nexport { ${Object.keys(ENTRIES)} };`;

function sharedProject(files = {}) {
  return app({ ...FILES, 'src/app.js': APP, ...files });
}

/** For hosts without aliases: `~` becomes a package. */
const linkAlias = (root) => link(path.join(root, 'src'), path.join(root, 'node_modules/~'));

const plain = (value) => JSON.parse(JSON.stringify(value));
const namesIn = (document) => document.definitions.map((definition) => definition.name.value);

/** `modules` holds what each entry exports: a namespace or, with `isCommonJs`, the document itself. */
function assertModules(root, modules, { isCommonJs = false } = {}) {
  for (const [name, file] of Object.entries(ENTRIES)) {
    const expected = expandSync(path.join(root, 'src', file), { alias: { '~': `${root}/src` }, noLocation: true });
    const document = modules[name].default;
    assert.equal(document.kind, 'Document', file);
    assert.equal(JSON.stringify(document.definitions), JSON.stringify(expected.document.definitions), file);
    assert.equal(print(parse(document.loc.source.body)), expected.text, file);
    assert.equal(plain(document).loc.end, document.loc.source.body.length, file);
  }

  const { harbour, awkward } = modules;
  assert.deepEqual(namesIn(harbour.Harbour), ['Harbour', 'Boat', 'Berth', 'Hull', 'Flag']);
  assert.deepEqual(namesIn(harbour.Berth), ['Berth', 'Berth', 'Crew', 'Flag', 'Hull', 'User']);
  assert.deepEqual(Object.keys(harbour._queries), ['Harbour', 'Berth']);
  assert.deepEqual(Object.keys(harbour._fragments), ['Berth']);
  assert.deepEqual(namesIn(harbour._fragments.Berth), ['Berth', 'Flag']);
  assert.deepEqual(plain(harbour._queries.Berth), plain(harbour.Berth));
  assert.equal(harbour.Boat, undefined, 'an imported fragment is not an export');
  assert.deepEqual(namesIn(gql`query Outer { ...Berth } ${harbour._fragments.Berth}`), ['Outer', 'Berth', 'Flag']);

  assert.deepEqual(Object.keys(awkward._queries), AWKWARD);
  for (const name of AWKWARD) assert.deepEqual(namesIn(awkward._queries[name]), [name]);
  for (const name of isCommonJs ? ['delete'] : ['delete', 'kind', 'definitions', 'loc']) {
    assert.deepEqual(namesIn(awkward[name]), [name]);
  }
}

function assertPortable(root, file) {
  const code = fs.readFileSync(file, 'utf8');
  // Rolldown's own comments name each module from the working directory, as in `../../tmp/app`.
  assert.ok(!code.replaceAll(`..${root}`, '').includes(root), 'the bundle holds an absolute path');
  assert.doesNotMatch(code, /<\/script|[\u2028\u2029]/);
}

/** The name that it gives each source stands once in the reader. */
function assertOneReader(file) {
  assert.equal(fs.readFileSync(file, 'utf8').match(/GraphQL request/g).length, 1, 'copies of the reader');
}

/** An entry whose only field stands two imports away, for the tests that edit files. */
const CHAIN = {
  'src/app.js': "export { default } from './query.graphql';",
  'src/query.graphql': '#import "./outer.graphql"\nquery Q { ...Outer }',
  'src/outer.graphql': '#import "./inner"\nfragment Outer on T { ...Inner }',
  'src/inner.gql': 'fragment Inner on T { first }',
};

const fieldOf = (document) => document.definitions.at(-1).selectionSet.selections[0].name.value;

/** Changes to CHAIN, each with the field that a host must then show, or the error. `null` deletes a file. */
const STORY = [
  [{}, 'first'],
  [{ 'src/inner.gql': 'fragment Inner on T { edited }' }, 'edited'],
  [{ 'src/inner.gql': 'fragment Inner on T {\n  broken(\n}' }, /inner\.gql:3:1[\s\S]*\^/],
  [{ 'src/inner.gql': 'fragment Inner on T { mended }' }, 'mended'],
  [{ 'src/inner.graphql': 'fragment Inner on T { preferred }' }, 'preferred'],
  [{ 'src/inner.graphql': null, 'src/inner.gql': null }, /outer\.graphql:1:\d+[\s\S]*\^/],
  [{ 'src/inner.gql': 'fragment Inner on T { restored }' }, 'restored'],
  [{ 'src/outer.graphql': '#import "~/late.graphql"\nfragment Outer on T { ...Late }' }, /~\/late\.graphql/],
  [{ 'src/late.graphql': 'fragment Late on T { aliased }' }, 'aliased'],
];

/** For src/app.js of CHAIN. */
const AS_TEXT = "import text from './outer.graphql' with { type: 'text' };\nexport { text };";

function assertText(module) {
  assert.deepEqual([module.text, fieldOf(module.default)], [CHAIN['src/outer.graphql'], 'first']);
}

const TEXT_APP = { ...CHAIN, 'src/app.js': `${AS_TEXT}\n${CHAIN['src/app.js']}` };

const UNDEFINED_SPREAD = { ...CHAIN, 'src/inner.gql': 'fragment Inner on T {\n  ...Nowhere\n}' };

/** Only `Used` is imported, so no bundle may hold the word "unwanted". */
const SHAKEN = {
  'src/app.js': "export { Used } from './two.graphql';",
  'src/two.graphql':
    'query Used { ...A }\nquery Other { unwanted ...B }\nfragment A on T { wanted }\nfragment B on T { unwanted }',
};

function assertShaken(code) {
  assert.match(code, /\bwanted/);
  assert.doesNotMatch(code, /unwanted|\brequire\(/);
}

module.exports = {
  AS_TEXT,
  assertModules,
  assertText,
  TEXT_APP,
  assertOneReader,
  assertPortable,
  assertShaken,
  CHAIN,
  ENTRIES,
  fieldOf,
  linkAlias,
  namesIn,
  SHAKEN,
  STORY,
  sharedProject,
  UNDEFINED_SPREAD,
};
