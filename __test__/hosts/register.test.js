const assert = require('node:assert/strict');
const { test } = require('node:test');
const project = require('./project.js');
const { app, background, documented, follow, node, succeed } = require('./support.js');

const REGISTER = 'graphql-import-native/register';
const entries = Object.entries(project.ENTRIES);
const PROJECT = JSON.stringify(require.resolve('./project.js'));

test("the documented commands give the shared project's documents", async () => {
  const root = project.sharedProject({
    'server.js': `const modules = { ${entries.map(([name, file]) => `${name}: require('./src/${file}')`)} };
      require(${PROJECT}).assertModules(__dirname, modules, { isCommonJs: true });
      console.log('checked');`,
    'server.mjs': `${entries.map(([name, file]) => `import * as ${name} from './src/${file}';`).join('\n')}
      import { createRequire } from 'node:module';
      createRequire(import.meta.url)(${PROJECT}).assertModules(process.cwd(), { ${entries.map(([name]) => name)} });
      console.log('checked');`,
  });
  project.linkAlias(root);
  const commands = documented('Starting Node')['Starting Node'].trim().split(/\r?\n/);
  assert.equal(commands.length, 2);
  for (const command of commands) assert.equal((await succeed(root, command.split(' ').slice(1))).output, 'checked\n');
});

for (const flag of ['-r', '--import']) {
  test(`${flag} serves require and import, in workers too`, async () => {
    const root = app({
      'a.gqls': 'scalar A',
      'main.js': `const { isMainThread, Worker } = require('node:worker_threads');
        import('./a.gqls').then((module) => {
          console.log(module.default.kind, require('./a.gqls').kind);
          if (isMainThread) new Worker(__filename);
        });`,
    });
    assert.equal((await succeed(root, [flag, REGISTER, 'main.js'])).output, 'Document Document\n'.repeat(2));
  });
}

for (const load of ['require', 'import']) {
  test(`${load} throws a located error, and a warning is a process warning`, async () => {
    const main = { 'main.js': `${load}('./src/query.graphql');` };
    const broken = await node(app({ ...project.CHAIN, ...main, 'src/inner.gql': '\n{ ! }' }), [
      '-r',
      REGISTER,
      'main.js',
    ]);
    assert.equal(broken.status, 1);
    assert.match(broken.stderr, /inner\.gql:2:3[\s\S]*\^/);
    const { stderr } = await succeed(app({ ...project.UNDEFINED_SPREAD, ...main }), ['-r', REGISTER, 'main.js']);
    assert.match(stderr, /\[UNDEFINED\] GraphQLImportWarning: .*inner\.gql:2/);
  });
}

const PASS_ON = 'load(url, context, next) { return next(url, context); }';
const BESIDE = {
  'no other hook': [],
  'a hook before it': ['--import', './other.mjs'],
  'a hook after it': ['--import', REGISTER, '--import', './other.mjs'],
};

for (const [name, flags] of Object.entries(BESIDE)) {
  test(`other modules load as they would without it, beside ${name}`, async () => {
    const root = app({
      ...project.CHAIN,
      'hooks.mjs': `export function ${PASS_ON}`,
      'other.mjs': "import { register } from 'node:module';\nregister('./hooks.mjs', import.meta.url);",
      'data.json': '{ "kind": "data" }',
      'inner.cjs': "exports.kind = require('./data.json').kind;",
      'outer.cjs': `exports.seen = [typeof require.cache, typeof require.extensions, require('./inner.cjs').kind,
        require('./src/query.graphql').kind];`,
      'main.mjs': `import document from './src/query.graphql';
        import { seen } from './outer.cjs';
        console.log(...seen, document.kind);`,
    });
    const { stdout } = await succeed(root, [...flags, '--import', REGISTER, 'main.mjs']);
    assert.equal(stdout, 'object object data Document Document\n');
  });
}

test('node --watch runs a script that has ended again when a fragment is edited', async (t) => {
  const root = app({
    ...project.CHAIN,
    'main.mjs': "import document from './src/query.graphql';\nconsole.log(document.loc.source.body);",
  });
  const output = background(t, root, ['--watch', '--import', REGISTER, 'main.mjs']);
  const story = [
    [{}, /first[\s\S]*Completed/],
    [{ 'src/inner.gql': 'fragment Inner on T { edited }' }, /edited/],
  ];
  await follow(root, story, output);
});

test('require and import() work in CommonJS whose source another hook supplies', async () => {
  const root = app({
    ...project.CHAIN,
    'hooks.mjs': `import { readFileSync } from 'node:fs';
      export const load = (url, context, next) =>
        url.endsWith('.cjs') ? { format: 'commonjs', source: readFileSync(new URL(url)), shortCircuit: true } : next(url);`,
    'other.mjs': "import { register } from 'node:module';\nregister('./hooks.mjs', import.meta.url);",
    'main.cjs': `const url = require('node:url').pathToFileURL('src/query.graphql');
      const { kind, Q } = require('./src/query.graphql');
      import(url).then((module) => console.log(kind, Q.kind, module.Q.kind, module.default.kind));`,
  });
  const { stdout } = await succeed(root, ['--import', './other.mjs', '--import', REGISTER, 'main.cjs']);
  assert.equal(stdout, 'Document Document Document Document\n');
});
