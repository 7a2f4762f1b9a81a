// A server that calls the API, shipped as servers are: traced, bundled, or expanded at build time.
const assert = require('node:assert/strict');
const { spawn } = require('node:child_process');
const { once } = require('node:events');
const fs = require('node:fs');
const net = require('node:net');
const path = require('node:path');
const { after, before, describe, it } = require('node:test');
const { nodeFileTrace } = require('@vercel/nft');
const { scratch, writeFiles } = require('../../__test__/support/scratch.js');
const { name, version } = require('../../package.json');
const { createApp } = require('./support/app.js');
const { publish, startRegistry } = require('./support/registry.js');
const { installed, newMachine, pack, root, run } = require('./support/tools.js');

const SCHEMA = 'type Query {\n  boat: Boat\n}\n\ntype Boat {\n  hull: Int\n}';
const SCHEMA_FILES = {
  'schema.graphql': '#import Boat from "./boat.graphql"\ntype Query { boat: Boat }',
  'boat.graphql': 'type Boat { hull: Int }',
};
const SDL = JSON.stringify(SCHEMA);
const SERVER = `
  const { importSchema } = require('${name}');
  const { loadSchemaSync } = require('${name}/toolkit');
  console.log(loadSchemaSync(${SDL}) && importSchema(${SDL}).trim());`;

let registry;
const machine = () => ({ ...newMachine(), ...registry.env, NEXT_TELEMETRY_DISABLED: '1' });

async function install(manager, wanted = version) {
  const app = await createApp({ [name]: wanted }, machine());
  await app.run([manager, 'install', '--ignore-scripts']);
  writeFiles(app.folder, { ...SCHEMA_FILES, 'server.js': SERVER });
  return app;
}

const apps = {};
before(async () => {
  registry = await startRegistry();
  await publish(machine());
  [apps.npm, apps.pnpm] = await Promise.all([install('npm'), install('pnpm')]);
  apps['npm, from a tarball'] = await install('npm', `file:${(await pack(root)).tarball}`);
});
after(() => registry?.stop());

/** Warnings are fatal here, so a server that fell back to WebAssembly fails. */
const NODE = ['node', '--require', path.join(__dirname, 'support/no-warnings.js')];
const serve = async (folder, file) => (await run([...NODE, file], { cwd: folder, env: newMachine() })).trim();

/** A new folder with only these files of `from`. Links stay links. */
function ship(from, files) {
  const to = scratch();
  for (const file of files)
    fs.cpSync(path.join(from, file), path.join(to, file), { recursive: true, verbatimSymlinks: true });
  return to;
}

/** What the advice for a bundled server says to give `bundler`. */
const adviceFor = (bundler) => require('../../dist/native/bundled.js').BUNDLED.match(`\n  ${bundler} +(.*)`)[1];

describe('@vercel/nft', () => {
  for (const layout of ['npm', 'pnpm', 'npm, from a tarball']) {
    it(`finds the addon that was installed by ${layout}`, async () => {
      const base = apps[layout].folder;
      const { fileList } = await nodeFileTrace([path.join(base, 'server.js')], { base });
      assert.equal(await serve(ship(base, fileList), 'server.js'), SCHEMA);
      assert.ok([...fileList].some((file) => file.endsWith('.wasm')));
    });
  }
});

describe('a bundled server', () => {
  const tool = (file) => path.join(root, 'node_modules', file);
  const script = (code) => ['node', '--eval', code];
  const esbuild = (out, ...flags) => [
    tool('.bin/esbuild'),
    'server.js',
    '--bundle',
    '--platform=node',
    `--outfile=${out}`,
    ...flags,
  ];
  const bundlers = {
    esbuild: (advice) => esbuild('out/index.js', ...(advice ? [advice] : [])),
    ncc: (advice) => [
      'node',
      installed('@vercel/ncc/dist/ncc/cli.js'),
      'build',
      'server.js',
      '--out',
      'out',
      ...(advice?.split(' ') ?? []),
    ],
    webpack: (advice = '') =>
      script(`require('${tool('webpack')}')(
        { mode: 'none', target: 'node', entry: './server.js', output: { path: process.cwd() + '/out', filename: 'index.js' }, ${advice} },
        (error, stats) => { if (error || stats.hasErrors()) throw error ?? new Error(stats.toString('errors-only')); });`),
  };

  for (const [bundler, command] of Object.entries(bundlers)) {
    it(`is told to make the package external in ${bundler}, and then runs`, async () => {
      const app = apps.npm;
      await app.run(command());
      await assert.rejects(serve(ship(app.folder, ['out']), 'out/index.js'), /has been bundled.*\nMake it external/);
      fs.rmSync(path.join(app.folder, 'out'), { recursive: true });
      await app.run(command(adviceFor(bundler)));
      assert.equal(await serve(ship(app.folder, ['out', 'node_modules']), 'out/index.js'), SCHEMA);
      fs.rmSync(path.join(app.folder, 'out'), { recursive: true });
    });
  }

  it('is told so as an ES module too, with or without a stand-in for require', async () => {
    const banner =
      "--banner:js=import { createRequire } from 'node:module'; const require = createRequire(import.meta.url);";
    for (const flags of [[], [banner]]) {
      await apps.npm.run(esbuild('module.mjs', '--format=esm', ...flags));
      await assert.rejects(serve(apps.npm.folder, 'module.mjs'), /Error: .* has been bundled/);
    }
  });
});

/** The blocks of "Deploying a server" in docs/install.md, by the file that their first line names. */
function documented(file) {
  const page = fs.readFileSync(path.join(root, 'docs/install.md'), 'utf8');
  return page.match(new RegExp(`^\`\`\`\\w+\n(?://|#) ${file}\n(.*?)^\`\`\``, 'ms'))[1];
}

describe('a schema that is expanded at build time needs neither its imports nor this package', () => {
  it('through the command', async () => {
    const app = apps.npm;
    writeFiles(app.folder, { 'built.js': `${documented('server.js')}\nconsole.log(typeDefs);` });
    const env = machine();
    await run(['sh', '-c', documented('at build time').replace('npx ', 'node_modules/.bin/')], {
      cwd: app.folder,
      env,
    });
    const { fileList } = await nodeFileTrace([path.join(app.folder, 'built.js')], { base: app.folder });
    assert.ok(![...fileList].some((file) => file.startsWith('node_modules')));
    assert.equal(await serve(ship(app.folder, fileList), 'built.js'), SCHEMA);
  });

  it('through the plugin', async () => {
    const app = apps.npm;
    const esbuild = JSON.stringify(path.join(root, 'node_modules/esbuild'));
    writeFiles(app.folder, {
      'src/server.js':
        "import typeDefs from '../schema.graphql'; console.log(typeDefs.definitions.map((node) => node.name.value).join());",
      'bundle.js': documented('build.js').replace("'esbuild'", esbuild),
    });
    await app.run(['node', 'bundle.js']);
    assert.equal(await serve(ship(app.folder, ['dist/server.js']), 'dist/server.js'), 'Query,Boat');
  });
});

describe("Next's standalone output", () => {
  // The apps lie here so that they find Next, which is too large to install for each.
  const parent = fs.mkdtempSync(path.join(__dirname, 'next-'));
  after(() => fs.rmSync(parent, { recursive: true, force: true }));

  async function build(layout, settings, ...flags) {
    const folder = fs.mkdtempSync(path.join(parent, 'app-'));
    await run(['cp', '--archive', path.join(apps[layout].folder, 'node_modules'), folder]);
    writeFiles(folder, {
      'package.json': '{}',
      'next.config.js': `module.exports = { output: 'standalone', outputFileTracingRoot: ${JSON.stringify(__dirname)}, ${settings} };`,
      'app/schema/route.js': `import { importSchema } from '${name}';
        export const dynamic = 'force-dynamic';
        export const GET = () => new Response(importSchema(${SDL}).trim());`,
    });
    await run(['node', installed('next/dist/bin/next'), 'build', ...flags], { cwd: folder, env: machine() });
    return path.join(ship(path.join(folder, '.next'), ['standalone']), 'standalone', path.relative(__dirname, folder));
  }

  async function freePort() {
    const server = net.createServer().listen(0, '127.0.0.1');
    await once(server, 'listening');
    const { port } = server.address();
    await once(server.close(), 'close');
    return port;
  }

  for (const [layout, ...flags] of [['npm'], ['pnpm'], ['npm', '--webpack']]) {
    it(`runs on the addon that was installed by ${[layout, ...flags].join(' ')}`, { timeout: 600_000 }, async (t) => {
      const cwd = await build(layout, adviceFor('Next.js'), ...flags);
      const env = { ...machine(), HOSTNAME: '127.0.0.1', PORT: await freePort() };
      const server = spawn(NODE[0], [...NODE.slice(1), 'server.js'], {
        cwd,
        env,
        stdio: ['ignore', 'pipe', 'inherit'],
      });
      t.after(() => server.kill('SIGKILL'));
      for await (const chunk of server.stdout.iterator({ destroyOnReturn: false })) if (/Ready/.test(chunk)) break;
      assert.equal(await (await fetch(`http://127.0.0.1:${env.PORT}/schema`)).text(), SCHEMA);
    });
  }

  it('fails to build, with the cure, while the package is bundled', async () => {
    await assert.rejects(build('npm', ''), /has been bundled.*serverExternalPackages/s);
  });
});
