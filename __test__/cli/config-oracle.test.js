// On generated configurations, graphql-config and tsc say what the right answer is.
const assert = require('node:assert/strict');
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const { loadConfigSync } = require('graphql-config');
const { expandSync } = require('../..');
const { findingsIn } = require('../support/command.js');
const { withLinks } = require('../support/platform.js');
const { seeded } = require('../support/random.js');
const { scratch } = require('../support/scratch.js');

const FOLDERS = ['app', 'app/old', 'app/.hidden', 'cms', 'cms/deep/er', 'made'];
const DOCUMENTS = FOLDERS.flatMap((folder) => [`${folder}/a.graphql`, `${folder}/b.gql`]);
const GLOBS = [
  'app/**/*.graphql',
  './app/*.{graphql,gql}',
  'cms/**/*.gql',
  '{app,cms}/*/*.g*',
  'made/*',
  'cms/a.graphql',
];
const IGNORED = ['app/old/**', '**/b.gql', 'cms/deep/**/*'];

/** Each schema lacks the field that every document asks for, and its root is named for its project. */
function generated(projects) {
  const files = { '.gitignore': 'made', '.graphqlrc.json': JSON.stringify({ projects }) };
  for (const name of DOCUMENTS) files[name] = '{ unknown }';
  for (const name in projects) files[`${name}.graphqls`] = `schema { query: ${name} } type ${name} { known: Int }`;
  return scratch(files);
}

const typedBy = (folder, args) =>
  findingsIn(folder, args).map(({ file, message }) => `${file} ${/type "(\w+)"/.exec(message)[1]}`);

test('the documents of each project are those that graphql-config loads', () => {
  for (let seed = 1; seed <= 12; seed++) {
    const { sample, pick, chance, below } = seeded(seed);
    const project = (name) => {
      const globs = ['app/a.graphql', ...sample(GLOBS, 1 + below(3))];
      // Never both: graphql-config lets a pointer's `ignore` undo a `!pattern`, and we do not.
      const documents = chance(50)
        ? [...globs, `!${pick(IGNORED)}`]
        : globs.map((glob) => (chance(50) ? { [glob]: { ignore: pick(IGNORED) } } : glob));
      return [name, { schema: `${name}.graphqls`, documents }];
    };
    const folder = generated(Object.fromEntries(['One', 'Two'].map(project)));
    const expected = Object.values(loadConfigSync({ rootDir: folder }).projects).flatMap((it) =>
      it.getDocumentsSync().map(({ location }) => `${path.resolve(location)} ${it.name}`),
    );
    assert.deepEqual(typedBy(folder, '--strict').sort(), [...new Set(expected)].sort(), `seed ${seed}`);
  }
});

test('a named file goes by the project that graphql-config gives it to', () => {
  const owners = new Set();
  for (let seed = 1; seed <= 12; seed++) {
    const { sample, pick, below } = seeded(seed);
    const project = (name) => [
      name,
      { schema: `${name}.graphqls`, [pick(['documents', 'include'])]: sample(GLOBS, 1 + below(2)) },
    ];
    const folder = generated({ ...Object.fromEntries(['One', 'Two'].map(project)), Rest: { schema: 'Rest.graphqls' } });
    const config = loadConfigSync({ rootDir: folder });
    const files = DOCUMENTS.map((name) => path.join(folder, name));
    const expected = files.map((file) => `${file} ${config.getProjectForFile(file).name}`);
    assert.deepEqual(typedBy(folder, DOCUMENTS.join(' ')).sort(), expected.sort(), `seed ${seed}`);
    for (const line of expected) owners.add(line.split(' ').at(-1));
  }
  assert.equal(owners.size, 3);
});

/** Each file of a base maps `@/*` to a folder `parts` beside it. */
const BASES = {
  './base': ['base.json', 'base/tsconfig.json'],
  './base/tsconfig.json': ['base/tsconfig.json'],
  './conf/linked.json': ['elsewhere/real.json'],
  plain: ['node_modules/plain/tsconfig.json'],
  'exported/strict': ['import', 'require', 'other'].map((name) => `node_modules/exported/${name}/t.json`),
  './absent.json': [],
};

test('an alias leads where tsc takes it', withLinks, () => {
  const tsc = path.join(__dirname, '../../node_modules/typescript/bin/tsc');
  const mapping = { compilerOptions: { paths: { '@/*': ['./parts/*'] } } };
  const conditions = { import: './import/t.json', require: './require/t.json', default: './other/t.json' };
  const places = new Set();
  for (let seed = 1; seed <= 20; seed++) {
    const { sample, below, chance } = seeded(seed);
    const configs = Object.values(BASES).flat();
    const own = { extends: sample(Object.keys(BASES), 1 + below(3)), files: ['${configDir}/main.ts'] };
    const isLinked = chance(30);
    const files = {
      ...Object.fromEntries(configs.map((name) => [name, JSON.stringify(mapping)])),
      [isLinked ? 'far/tsconfig.json' : 'tsconfig.json']: JSON.stringify({ ...own, ...(chance(20) && mapping) }),
      'node_modules/exported/package.json': JSON.stringify({ exports: { './strict': conditions } }),
      'main.ts': 'import "@/hull";',
      'main.graphql': '#import "@/hull"',
    };
    for (const near of [...configs.map(path.dirname), 'conf', 'far'])
      for (const extension of ['ts', 'graphql']) files[`${near}/parts/hull.${extension}`] = '';
    const folder = scratch(files);
    fs.symlinkSync('../elsewhere/real.json', path.join(folder, 'conf/linked.json'));
    if (isLinked) fs.symlinkSync('far/tsconfig.json', path.join(folder, 'tsconfig.json'));

    const { stdout } = spawnSync(process.execPath, [tsc, '--listFilesOnly'], { cwd: folder, encoding: 'utf8' });
    const expected = /^(.*)hull\.ts$/m.exec(stdout)?.[1];
    const expand = () => expandSync(path.join(folder, 'main.graphql')).dependencies;
    if (expected) assert.deepEqual(expand(), [`${expected}hull.graphql`], `seed ${seed}`);
    else assert.throws(expand, { code: 'NOT_FOUND' }, `seed ${seed}`);
    places.add(expected?.slice(folder.length));
  }
  assert.ok(places.size >= 5, [...places].join());
});
