// "A hidden field is never published in silence", stated again here without the core's help. SEEDS=5000 runs more.
const assert = require('node:assert/strict');
const { spawnSync } = require('node:child_process');
const { test } = require('node:test');
const { importSchema } = require('../..');
const { executable } = require('../support/command.js');
const { project } = require('../support/project.js');
const { ROOTS, rivalProject } = require('../support/random-schemas.js');

const SEEDS = Array.from({ length: Number(process.env.SEEDS ?? 600) }, (_, index) => index + 1);

/** Why a field of the result is hidden, or why it is spared, if either. `home` is the file that it came from. */
function verdictOn(files, schemaMode, { type, field, home, isInExtension }) {
  const has = (file) => files[file].types.some(({ name, fields }) => name === type && fields.includes(field));
  if (ROOTS.includes(type) || has(0)) return undefined;
  const lines = files.flatMap(({ imports }) => imports);
  const named = lines
    .flatMap(({ items }) => items)
    .filter((item) => item.startsWith(`${type}.`) && !item.endsWith('*'));
  if (named.length > 0 && !named.includes(`${type}.${field}`)) return 'hidden by lines';

  const importsIt = (start) => {
    const reached = new Set([start]);
    for (const file of reached) for (const { to } of files[file].imports) reached.add(to);
    return [...reached].some(has);
  };
  const defines = (file) => files[file].types.some(({ name, isExtension }) => name === type && !isExtension);
  if (![...files.keys()].some((file) => defines(file) && !has(file) && importsIt(file))) return undefined;
  if (schemaMode === 'merge') return 'spared by the option';
  const asksForType = (item) => item === '*' || item.split('.')[0] === type;
  if (isInExtension && lines.some(({ to, items }) => to === home && items.some(asksForType))) return 'spared extension';
  return isInExtension ? 'hidden, in an extension' : 'hidden, in a definition';
}

function* fieldsIn(document) {
  for (const { kind, name, fields } of document.definitions.filter(({ kind }) => kind.startsWith('ObjectType'))) {
    for (const field of fields) {
      const home = Number(field.loc.source.name.slice('file'.length));
      yield { type: name.value, field: field.name.value, home, isInExtension: kind.endsWith('Extension') };
    }
  }
}

test('in random projects, just the hidden fields that are published are named, each at an import line', () => {
  const seen = new Map();
  const see = (what) => seen.set(what, (seen.get(what) ?? 0) + 1);
  for (const seed of SEEDS) {
    const { files, schemas } = rivalProject(seed, true);
    for (const schemaMode of [undefined, 'pick', 'merge']) {
      const note = `seed ${seed}, ${schemaMode}\n${Object.entries(schemas).flat().join('\n')}`;
      const named = [];
      const onWarning = ({ code, message, file, line }) => {
        const [, type, fields] = /^.*lets in a part of "(\w+)".*publishes: (.*)\./.exec(message) ?? [];
        if (!type) return;
        assert.equal(code, 'CONFLICT');
        assert.match(schemas[file].split('\n')[line - 1], /^# import/, note);
        named.push(...fields.split(', ').map((field) => `${type}.${field}`));
      };
      const document = importSchema('file0', schemas, { schemaMode, onWarning, out: 'DocumentNode' });
      const hidden = [...fieldsIn(document)].filter((published) => {
        const verdict = verdictOn(files, schemaMode, published);
        if (verdict) see(verdict);
        return verdict?.startsWith('hidden');
      });
      assert.deepEqual(named.sort(), hidden.map(({ type, field }) => `${type}.${field}`).sort(), note);
      if (hidden.length > 0 && files[0].isIndex) see('an index as the entry');
      if (hidden.length > 0 && !schemaMode && files[0].imports.some(({ isBare }) => isBare)) see('a bare import');
    }
  }
  assert.ok(seen.size === 7 && Math.min(...seen.values()) >= 5, `The projects are too tame: ${[...seen]}`);
});

/** The standard error of a server that starts with this schema. */
function start(folder, options = {}) {
  const script = `const { importSchema } = require(${JSON.stringify(require.resolve('../..'))});
    for (let i = 0; i < 2; i++) importSchema('entry.graphql', {}, ${JSON.stringify(options)});`;
  return spawnSync(process.execPath, ['-e', script], { cwd: folder, encoding: 'utf8' }).stderr;
}

function server(count, fields) {
  const types = (more) => Array.from({ length: count }, (_, i) => `type T${i} { id: ID ${more} }`).join('\n');
  const query = `type Query { user: User lost: Lost ${Array.from({ length: count }, (_, i) => `t${i}: T${i}`).join(' ')} }`;
  return project({
    entry: `# import * from "./a"\n# import * from "~/b"\n# import Boat from "./boat"\n${query} type User { id: ID }`,
    a: types(''),
    'my parts/b': types(fields),
    boat: 'scalar Boat extend type User { password: String }',
  }).folder;
}

test('without onWarning, there is one digest: published fields, counts, and a command that shows all', () => {
  const folder = server(2, 'secret: Int');
  const lines = start(folder, { alias: { '~': 'my parts' } }).split('\n');
  assert.match(lines[0], /\[CONFLICT\] GraphQLImportWarning: The schema publishes fields/);
  assert.deepEqual(lines.slice(1, 4), [
    '  User.password, T0.secret, T1.secret',
    '4 warnings: 3 CONFLICT, 1 UNDEFINED.',
    "To see them all, run: npx gql-import check entry.graphql --no-config --alias '~=my parts'",
  ]);
  assert.equal(lines.filter((line) => line.includes('GraphQLImportWarning')).length, 1);
  const args = lines[3]
    .split('gql-import ')[1]
    .match(/'[^']*'|\S+/g)
    .map((word) => word.replaceAll("'", ''));
  const { stdout } = spawnSync(process.execPath, [executable, ...args], { cwd: folder, encoding: 'utf8' });
  assert.match(stdout, /0 errors and 4 warnings/);
});

test('a digest has at most 20 lines, and hidden fields come first', () => {
  const many = Array.from({ length: 30 }, (_, i) => `secret${i}: Int`).join(' ');
  for (const [count, fields, last] of [
    [40, 'secret: Int', /T39\.secret\n/],
    [10, many, /T9\.secret5,\s+\(24 more of T9\)|T9\.secret5\n +\(24/],
    [900, many, /and fields of \d+ more types\n902 warnings/],
  ]) {
    const printed = start(server(count, fields), { alias: { '~': 'my parts' } });
    assert.ok(printed.trimEnd().split('\n').length <= 20, printed);
    assert.match(printed, /:\n {2}User\.password, T0\.secret/);
    assert.match(printed, last);
  }
});
