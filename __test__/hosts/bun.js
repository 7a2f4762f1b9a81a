// Bun, in the matrix.
const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const { testOptions } = require('./options.js');
const project = require('./project.js');
const { app, background, documented, execute, follow, importFresh, installed } = require('./support.js');

const BUN = installed('@oven/bun-linux-x64/bin/bun');
const RUNTIME = { ...documented('graphql.preload.js'), ...documented('bunfig.toml') };
const TSCONFIG = { 'tsconfig.json': '{ "compilerOptions": { "paths": { "~/*": ["./src/*"] } } }' };
const ASSERT = `require(${JSON.stringify(require.resolve('./project.js'))}).assertModules`;

async function bun(root, ...args) {
  const { status, stdout, output } = await execute(BUN, root, [...args, '--no-install']);
  assert.equal(status, 0, output);
  return { stdout, output };
}

test("at run time it gives the shared project's documents", async () => {
  const main = `import * as modules from './src/app.js';\n${ASSERT}(process.cwd(), modules);\nconsole.log('checked');`;
  const root = project.sharedProject({ ...RUNTIME, ...TSCONFIG, 'main.js': main });
  assert.equal((await bun(root, 'main.js')).output, 'checked\n');
});

test('bun test gives them too', async () => {
  const main = `import * as modules from './src/app.js';\ntest('documents', () => ${ASSERT}(process.cwd(), modules));`;
  const root = project.sharedProject({ ...RUNTIME, ...TSCONFIG, 'app.test.js': main });
  assert.match((await bun(root, 'test')).output, /1 pass/);
});

test('Bun.build gives them too, with one copy of the reader', async () => {
  const root = project.sharedProject({
    ...documented('build.bun.js'),
    ...TSCONFIG,
    'dist/package.json': '{ "type": "module" }',
  });
  await bun(root, 'build.bun.js');
  const bundle = path.join(root, 'dist/app.js');
  project.assertModules(root, await importFresh(bundle));
  project.assertPortable(root, bundle);
  project.assertOneReader(bundle);
});

test('Bun.build shakes out unused exports, and bundles the reader when packages are external', async () => {
  const script = documented('build.bun.js')['build.bun.js'].replace('plugins:', "packages: 'external', plugins:");
  const root = app({ ...project.SHAKEN, 'build.js': script, 'dist/package.json': '{ "type": "module" }' });
  await bun(root, 'build.js');
  project.assertShaken(fs.readFileSync(path.join(root, 'dist/app.js'), 'utf8'));
  assert.equal((await importFresh(path.join(root, 'dist/app.js'))).Used.kind, 'Document');
});

const PLUGIN = "require('graphql-import-native/bun')(require('./options.cjs'))";
const WAYS = {
  import: [`Bun.plugin(${PLUGIN});`, "await import('./src/app.js')"],
  require: [
    `Bun.plugin(${PLUGIN});`,
    "{ default: ['a', 'b'].map((name) => require(`./src/${name}.graphql`).default) }",
  ],
  'Bun.build': [
    `await Bun.build({ entrypoints: ['src/app.js'], outdir: 'dist', plugins: [${PLUGIN}] });`,
    "await import('./dist/app.js')",
  ],
};

for (const [way, [setUp, module]] of Object.entries(WAYS)) {
  test(`${way} takes every option`, (t) => {
    const files = { 'main.js': `${setUp}\nconsole.log(JSON.stringify((${module}).default));` };
    return testOptions(t, async (root) => JSON.parse((await bun(root, 'main.js')).stdout), {
      files,
      isSync: way === 'require',
    });
  });
}

test('an error names its place, and a warning is printed', async () => {
  const files = { ...RUNTIME, ...project.CHAIN };
  await assert.rejects(bun(app({ ...files, 'src/inner.gql': '\n{ ! }' }), 'src/app.js'), /inner\.gql:2:3[\s\S]*\^/);
  assert.match(
    (await bun(app({ ...files, ...project.UNDEFINED_SPREAD }), 'src/app.js')).output,
    /inner\.gql:2:\d+.*Nowhere/,
  );
});

test('the dev server of Bun.serve, which cannot be told of an edited fragment, gets a warning', async (t) => {
  const root = app({
    ...project.CHAIN,
    'bunfig.toml': '[serve.static]\nplugins = ["./plugin.js"]',
    'plugin.js': "import graphql from 'graphql-import-native/bun';\nexport default graphql();",
    'index.html': '<script type="module" src="./src/app.js"></script>',
    'server.js': `import page from './index.html';
      const { url } = Bun.serve({ hostname: '127.0.0.1', port: 0, development: true, routes: { '/': page } });
      console.log('status', (await fetch(url)).status);`,
  });
  const story = [
    [{}, /status 200/],
    [{ 'src/inner.gql': 'fragment Inner on T { edited }' }, /An import of .*query\.graphql has changed/],
  ];
  await follow(root, story, background(t, root, ['--no-install', 'server.js'], { command: BUN }));
});

test('in a bundle, an import that asks for text gets it', async () => {
  const root = app({ ...documented('build.bun.js'), ...project.TEXT_APP, 'dist/package.json': '{ "type": "module" }' });
  await bun(root, 'build.bun.js');
  project.assertText(await importFresh(path.join(root, 'dist/app.js')));
});
