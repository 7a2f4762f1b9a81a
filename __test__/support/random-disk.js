// Small projects in which few names compete for each import, so that most rules for paths decide something.
const fs = require('node:fs');
const path = require('node:path');

const FOLDERS = ['src', 'src/a', 'src/parts', 'lib', 'lib/parts', 'v1', 'v2', 'node_modules/p', 'node_modules/p/gql'];
const NAMES = ['a.graphql', 'a.gql', 'b.graphql', 'index.graphql'];
const IMPORTS = `./a ./b.graphql ../lib/a ./parts a.graphql b ~/a @/a @/parts #own/b p/a p/b.graphql p require:p/a
  ../current/a ./linked ./parts/*.graphql ../lib/**/* @/parts/* ../current/*.graphql p/*.graphql`.split(/\s+/);

/** For each link, where it may point. */
const LINKS = {
  current: ['v1', 'v2', 'nowhere', 'hop'],
  hop: ['v1', 'v2'],
  'src/linked.graphql': ['../lib/a.graphql', '../lib/b.graphql', '../current/b.graphql'],
  'v1/linked.graphql': ['../lib/a.graphql', '../lib/b.graphql'],
  'src/node_modules/p': ['../../lib', '../../v2'],
  'lib/parts/more': ['../../v1', '..'],
};

const mapping = (folder) => ({ compilerOptions: { paths: { '@/*': [`./${folder}/*`] } } });

/** For each configuration file, what it may hold. */
const CONFIGS = {
  'tsconfig.json': [
    mapping('src'),
    { extends: './base' },
    { extends: 'p/base.json' },
    { files: [], references: [{ path: './tsconfig.app.json' }, { path: './lib' }] },
    { compilerOptions: { baseUrl: 'lib' } },
  ],
  'base.json': [mapping('lib'), mapping('v1')],
  'tsconfig.app.json': [mapping('current'), { extends: './base.json', include: ['src'] }],
  'lib/tsconfig.json': [mapping('parts'), {}],
  'src/jsconfig.json': [mapping('parts'), { extends: '../base.json' }],
  'package.json': [{ imports: { '#own/*': './lib/*' } }, { imports: { '#own/*': './v1/*' } }, {}],
  'node_modules/p/package.json': [{ exports: { './*': './gql/*' } }, { main: 'b.graphql' }, {}],
  'node_modules/p/base.json': [mapping('gql'), mapping('../../v2')],
};

const GRAPHQL_FILES = FOLDERS.flatMap((folder) => NAMES.map((name) => `${folder}/${name}`));

/** Fills `root`. `change()` then makes one change, and returns the path that it changed. */
function randomDisk(root, { pick, chance, below, sample }, imports = IMPORTS) {
  let written = 0;
  const graphql = (count) =>
    [...sample(imports, count).map((to) => `#import "${to}"`), `fragment F${written++} on T { id }`].join('\n');
  const put = (name) => {
    const file = path.join(root, name);
    fs.rmSync(file, { force: true });
    if (name in LINKS) fs.symlinkSync(pick(LINKS[name]), file);
    else if (name in CONFIGS) fs.writeFileSync(file, chance(5) ? '{ broken' : JSON.stringify(pick(CONFIGS[name])));
    else fs.writeFileSync(file, graphql(chance(25) ? 1 : 0));
  };
  for (const folder of [...FOLDERS, 'src/node_modules']) fs.mkdirSync(path.join(root, folder), { recursive: true });
  const all = [...GRAPHQL_FILES, ...Object.keys(LINKS), ...Object.keys(CONFIGS)];
  for (const name of all) if (chance(70)) put(name);
  const entries = ['src/one.graphql', 'v1/two.graphql', 'src/three.graphql'].map((name) => path.join(root, name));
  for (const entry of entries) fs.writeFileSync(entry, graphql(1 + below(2)));

  function change() {
    const name = pick(chance(50) ? GRAPHQL_FILES : all.slice(GRAPHQL_FILES.length));
    if (chance(35)) fs.rmSync(path.join(root, name), { force: true });
    else put(name);
    return path.join(root, name);
  }
  return { entries, change, options: { alias: { '~': path.join(root, 'current') } } };
}

/** All that a user sees of an expansion or of its failure. */
const seenOf = ({ text, dependencies, warnings, message }) => ({ text, dependencies, warnings, message });

module.exports = { randomDisk, seenOf };
