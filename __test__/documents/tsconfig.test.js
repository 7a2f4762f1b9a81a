const assert = require('node:assert/strict');
const path = require('node:path');
const { test } = require('node:test');
const { failure, project } = require('../support/project.js');

/** The file that `to` means in `from`, among `places`. A configuration is given as its JSON value. */
function found(to, places, configs, { from = 'src/entry', options = () => ({}) } = {}) {
  const texts = Object.entries(configs).map(([name, value]) => [name, value.length ? value : JSON.stringify(value)]);
  const files = Object.fromEntries([[from, `#import "${to}"`], ...places.map((place) => [place, '']), ...texts]);
  const { expand, folder, at } = project(files);
  const [file] = expand(options(at)).dependencies;
  return path.relative(folder, file).replaceAll(path.sep, '/').replace('.graphql', '');
}

const mapping = (paths, more) => ({ compilerOptions: { paths, ...more } });
const toFolder = (folder) => mapping({ '@/*': [`./${folder}/*`] });
const named = { options: (at) => ({ tsconfig: at('tsconfig.json') }) };

test('a tsconfig that nobody named comes after siblings and packages, and one that is named before them', () => {
  const config = { 'tsconfig.json': { compilerOptions: { baseUrl: 'base' } } };
  const places = ['src/p/a', 'node_modules/p/a', 'base/p/a'];
  places.forEach((place, first) => {
    assert.equal(found('p/a', places.slice(first), config), place);
    assert.equal(found('p/a', places.slice(first), config, named), 'base/p/a');
  });
});

test('tsconfig: false switches the search off, and so does naming another', () => {
  const configs = { 'src/jsconfig.json': toFolder('near'), 'tsconfig.json': {} };
  assert.equal(found('@/a', ['src/near/a'], configs), 'src/near/a');
  failure('NOT_FOUND', () => found('@/a', ['src/near/a'], configs, { options: () => ({ tsconfig: false }) }));
  failure('NOT_FOUND', () => found('@/a', ['src/near/a'], configs, named));
});

test('a path that is not found names the place where the tsconfig sends it', () => {
  for (const to of ['@/gone/a', '@/gone/*']) {
    const { message } = failure('NOT_FOUND', () => found(to, [], { 'tsconfig.json': toFolder('mapped') }));
    assert.ok(message.includes(path.join('mapped', 'gone')), message);
  }
});

test('every form of key and target in paths', () => {
  for (const [to, paths, place] of [
    ['exact', { '*': ['./any/*'], exact: ['./lib/a.graphql'] }, 'lib/a'],
    ['a', { '*': ['./none/*', 'lib/*'] }, 'lib/a'],
    ['@x/y/a', { '@x/*': ['./any/*'], '@x/y/*': ['./lib/*'], '@*': ['./any/*'] }, 'lib/a'],
    ['a.fragment', { '*.fragment': ['./lib/*.graphql'], '*': ['./any/*'] }, 'lib/a'],
    ['gql:lib:a', { 'gql:*:a': ['./*/a'] }, 'lib/a'],
    ['~/a', { '~*': ['./lib*'] }, 'lib/a'],
    ['/@/a', { '/@/*': ['./lib/*'] }, 'lib/a'],
    ['#parts/a', { '#parts/*': ['.\\lib\\*'] }, 'lib/a'],
    ['.generated/a', { '.generated/*': ['./lib/*'] }, 'lib/a'],
    ['all/anything', { 'all/*': ['./lib/a.graphql'] }, 'lib/a'],
    ['@/lib', { '@/*': ['./*'] }, 'lib/index'],
  ]) {
    const places = ['lib/a', 'lib/index', 'any/exact', 'any/y/a', 'any/x/y/a', 'any/a.fragment.graphql'];
    for (const how of [{}, named]) assert.equal(found(to, places, { 'tsconfig.json': mapping(paths) }, how), place, to);
  }
});

test('extends takes files, lists and packages; paths start where they are written, or at baseUrl', () => {
  const places = ['lib/a', 'config/lib/a', 'src/lib/a', 'node_modules/c/lib/a'];
  const bases = {
    'config/base.json': toFolder('lib'),
    'config/here.json': mapping({ '@/*': ['${configDir}/lib/*'] }),
    'node_modules/c/tsconfig.json': toFolder('lib'),
  };
  for (const [config, place] of [
    [{ extends: './config/base' }, 'config/lib/a'],
    [{ extends: './config/here.json' }, 'lib/a'],
    [{ extends: 'c' }, 'node_modules/c/lib/a'],
    [{ extends: ['c/tsconfig.json', './config/base.json'] }, 'config/lib/a'],
    [{ extends: './config/base', compilerOptions: { baseUrl: 'src' } }, 'src/lib/a'],
    [{ extends: ['./tsconfig.json', './config/base'], ...toFolder('lib') }, 'lib/a'],
  ]) {
    assert.equal(found('@/a', places, { ...bases, 'tsconfig.json': config }), place, JSON.stringify(config));
  }
});

test('of several references, the one that takes the importing file decides', () => {
  const configs = {
    'tsconfig.json': {
      files: [],
      references: [{ path: './absent.json' }, { path: './node.json' }, { path: './more' }],
    },
    'node.json': { ...toFolder('server'), include: ['vite.config.ts', 'server'] },
    'more/tsconfig.json': { files: [], references: [{ path: '../app.json' }, { path: '..' }] },
    'app.json': { ...toFolder('src'), include: ['src/**/*.ts', 'src/**/*.vue'] },
  };
  for (const how of [{}, named]) {
    assert.equal(found('@/a', ['server/a', 'src/a'], configs, { ...how, from: 'src/deep/entry' }), 'src/a');
    assert.equal(found('@/a', ['server/a', 'src/a'], configs, { ...how, from: 'server/entry' }), 'server/a');
    assert.equal(found('@/a', ['src/a'], configs, { ...how, from: 'graphql/entry' }), 'src/a');
    const { message } = failure('NOT_FOUND', () => found('@/a', ['server/a'], configs, how));
    assert.match(message, /absent\.json/);
  }
});

test('a tsconfig reads as people save it', () => {
  const text = '// Café\r\n{ "compilerOptions": { /* "x" */ "paths": { "@/*": ["./lib/*",], }, }, }\r\n';
  for (const bytes of [
    Buffer.from(`\ufeff${text}`),
    Buffer.from(`\ufeff${text}`, 'utf16le'),
    Buffer.from(text, 'latin1'),
  ]) {
    assert.equal(found('@/a', ['lib/a'], { 'tsconfig.json': bytes }), 'lib/a');
  }
});
