// A release, published to a local registry and installed from there with no Rust and no install scripts.
const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { after, before, describe, it } = require('node:test');
const { scratch, writeFiles } = require('../../__test__/support/scratch.js');
const { name, version } = require('../../package.json');
const { checkCommand, checkMainJob, checkWebpack, createApp, locked } = require('./support/app.js');
const { ADDON } = require('./support/binaries.js');
const { publish, startRegistry } = require('./support/registry.js');
const { NPM, newMachine, root, run } = require('./support/tools.js');

const PLATFORM_PACKAGE = `@${name}/linux-x64-gnu`;
const addonUnder = (folder) => new RegExp(`^${folder}node_modules/${PLATFORM_PACKAGE}/${ADDON}$`);

describe('a release', () => {
  let registry;
  let trustCommands;
  const machine = () => ({ ...newMachine(), ...registry.env });
  const createPackages = () =>
    run(['node', 'scripts/release/create-packages.js', 'owner/name'], { cwd: root, env: machine() });

  async function install(command, dependencies) {
    const app = await createApp({ [name]: version, ...dependencies }, machine());
    await app.run(command);
    return app;
  }

  /** Gives a function that returns the project, once it is installed. */
  function worksWith({ command, node = ['node'], bin, addon }) {
    let app;
    before(async () => {
      app = await install(command, locked('webpack'));
    });
    it("runs the main job on the platform package's binary", () => checkMainJob(app, node, addon));
    it('runs the command', () => checkCommand(app, bin));
    it('runs a webpack build', () => checkWebpack(app, node));
    return () => app;
  }

  before(async () => {
    registry = await startRegistry();
    trustCommands = (await createPackages()).match(/^npm trust .*/gm);
    await publish(machine());
  });
  after(() => registry?.stop());

  it('skips what is published already, when it is run again', async () => {
    assert.equal((await publish(machine())).match(/is already published/g).length, 9);
  });

  it('follows the step that creates the packages, whose commands npm 12 accepts', async () => {
    assert.equal(new Set(trustCommands).size, 9);
    const [, ...args] = trustCommands[0].split(' ');
    assert.match(await run([...NPM[12], ...args, '--dry-run'], { cwd: scratch(), env: machine() }), /owner\/name/);
  });

  describe('installed by npm', () => {
    const app = worksWith({
      command: ['npm', 'install', '--ignore-scripts'],
      bin: ['node_modules/.bin/gql-import'],
      addon: addonUnder(''),
    });

    it("brings one binary, this platform's", () => {
      const files = fs.readdirSync(path.join(app().folder, 'node_modules'), { recursive: true });
      assert.deepEqual(
        files.filter((file) => file.endsWith('.node')),
        [`${PLATFORM_PACKAGE}/${ADDON}`],
      );
    });

    const deno = ['deno', 'run', '--allow-ffi', '--allow-read', '--allow-env'];
    for (const runtime of [['node20'], ['node22'], ['node24'], ['bun'], deno]) {
      it(`runs the main job on ${runtime[0]}`, () => checkMainJob(app(), runtime, addonUnder('')));
    }
  });

  describe('installed by pnpm', () => {
    worksWith({
      command: ['pnpm', 'install', '--ignore-scripts'],
      bin: ['pnpm', 'exec', 'gql-import'],
      addon: addonUnder('node_modules/.pnpm/[^/]+/'),
    });
  });

  describe("installed by Yarn Plug'n'Play", () => {
    const app = worksWith({
      command: ['yarn', 'install', '--mode=skip-build'],
      node: ['yarn', 'node'],
      bin: ['yarn', 'run', 'gql-import'],
      addon: addonUnder('.yarn/unplugged/[^/]+/'),
    });

    /** Runs on the addon and on WebAssembly, which must agree. */
    async function expandText(source, options) {
      const script = `
        const options = ${JSON.stringify({ source, ...options })};
        require('${name}').expand('src/entry.graphql', options).then(
          ({ dependencies }) => console.log(JSON.stringify({ dependencies })),
          ({ code, message }) => console.log(JSON.stringify({ code, message })),
        );`;
      const results = [];
      for (const first of ['', "process.env.GRAPHQL_IMPORT_NATIVE_WASM = '1';"]) {
        results.push(JSON.parse(await app().run(['yarn', 'node', '--eval', first + script])));
      }
      assert.deepEqual(results[1], results[0]);
      return results[0];
    }

    it('reads a package in its zip archive', async () => {
      const { dependencies } = await expandText('#import "@shop/fragments/product"');
      assert.deepEqual(
        dependencies.map((file) => file.replace(/^.*\/__virtual__\/.*\.zip\//, '')),
        ['node_modules/@shop/fragments/src/product.graphql', 'node_modules/@shop/fragments/src/price.graphql'],
      );
    });

    it('lets the toolkit read a file in an archive', async () => {
      const script = `
        const file = require.resolve('@shop/fragments/product');
        require('${name}/toolkit').loadDocumentsSync(file)[0].document.definitions.map((node) => node.name.value).join()`;
      assert.equal(await app().run(['yarn', 'node', '--print', script]), 'Product,Price\n');
    });

    it('holds an archive to the root and to the size limit', async () => {
      const source = '#import "@shop/fragments/product"';
      assert.equal((await expandText(source, { root: '.' })).code, 'OUTSIDE_ROOT');
      assert.equal((await expandText(source, { limits: { fileBytes: source.length } })).code, 'LIMIT');
    });

    it('says what to do about a package that is not a dependency', async () => {
      const { code, message } = await expandText('#import "absent/a.graphql"');
      assert.equal(code, 'NOT_FOUND');
      assert.match(message, /install the package/);
    });

    it('reads a workspace at its real path, though Yarn gives it a virtual one', async () => {
      const { folder } = app();
      const manifest = JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8'));
      manifest.dependencies.parts = 'workspace:*';
      writeFiles(folder, {
        'package.json': JSON.stringify({ ...manifest, workspaces: ['parts'] }),
        'parts/package.json': JSON.stringify({ name: 'parts', peerDependencies: { graphql: '*' } }),
        'parts/part.graphql': 'fragment Part on Part { id }',
      });
      await app().run(['yarn', 'install', '--mode=skip-build']);
      assert.deepEqual(await expandText('#import "parts/part"'), {
        dependencies: [path.join(folder, 'parts/part.graphql')],
      });
    });
  });

  it('works when Bun installs it', async () => {
    await checkMainJob(await install(['bun', 'install', '--ignore-scripts']), ['bun'], addonUnder(''));
  });

  it('runs on WebAssembly when optional dependencies were left out, and names a cure that works', async () => {
    const app = await install(['npm', 'install', '--ignore-scripts', '--omit=optional']);
    for (const runtime of [['node'], ['node24'], ['bun'], ['deno', 'run', '--allow-read', '--allow-env']]) {
      await checkMainJob(app, runtime);
    }
    const listen = "process.on('warning', ({ detail }) => console.log(detail))";
    const message = await app.run(['node', '--eval', `${listen}; require('${name}')`]);
    assert.match(message, new RegExp(`for linux-x64-gnu\\.\nThe package ${PLATFORM_PACKAGE} is not installed`));
    await app.run(message.match(/"(npm install.*?)"/)[1].split(' '));
    await checkMainJob(app, ['node'], addonUnder(''));
  });
});
