const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const { Builder } = require('broccoli');
const Plugin = require('broccoli-plugin');
const GraphQLFilter = require('graphql-import-native/broccoli');
const options = require('./options.js');
const project = require('./project.js');
const { app, change, documented, follow, importFresh, installed, link, succeed } = require('./support.js');

const ES_PACKAGE = { 'package.json': '{ "type": "module" }' };

function builderOf(t, root, node) {
  const tmpdir = fs.mkdtempSync(path.join(root, 'tmp'));
  const builder = new Builder(node, { tmpdir });
  t.after(() => builder.cleanup());
  return builder;
}

const listing = (folder) => fs.readdirSync(folder, { recursive: true }).map((name) => name.replaceAll('\\', '/'));

async function importEntries(folder, nameOf) {
  const load = async ([name, file]) => [name, await importFresh(path.join(folder, nameOf(name, file)))];
  return Object.fromEntries(await Promise.all(Object.entries(project.ENTRIES).map(load)));
}

test("the documented Brocfile gives the shared project's documents", async () => {
  const root = project.sharedProject(documented('Brocfile.js'));
  await succeed(root, [
    '-e',
    `require(${JSON.stringify(installed('broccoli'))}).cli(['node', 'broccoli', 'build', 'dist'])`,
  ]);
  change(root, { 'dist/package.json': ES_PACKAGE['package.json'] });
  project.assertModules(root, await importEntries(path.join(root, 'dist'), (_, file) => `${file}.js`));
  project.assertPortable(root, path.join(root, 'dist/hostile.graphql.js'));
});

test('parseAt: "run-time" gives the same through graphql-tag', async (t) => {
  const root = project.sharedProject({ ...ES_PACKAGE });
  change(root, { 'src/parts/User.js': null });
  link(installed('graphql-tag'), path.join(root, 'node_modules/graphql-tag'));
  const source = path.join(root, 'src');
  const builder = builderOf(t, root, new GraphQLFilter(source, { parseAt: 'run-time', alias: { '~': source } }));
  await builder.build();
  assert.match(fs.readFileSync(path.join(builder.outputPath, 'harbour.js'), 'utf8'), /^import gql from "graphql-tag"/);
  project.assertModules(root, await importEntries(builder.outputPath, (name) => `${name}.js`));
});

for (const keepExtension of [false, true]) {
  test(`writes the files that broccoli-graphql-filter writes (keepExtension: ${keepExtension})`, async (t) => {
    const root = app({
      'src/a.graphql': '{ a }',
      'src/d/b.gql': '{ b }',
      'src/d/c.graphqls': 'scalar C',
      'src/e.txt': 'e',
    });
    const [ours, theirs] = [GraphQLFilter, require('broccoli-graphql-filter')].map((Filter) =>
      builderOf(t, root, new Filter(path.join(root, 'src'), { keepExtension, persist: false })),
    );
    await ours.build();
    await theirs.build();
    assert.deepEqual(listing(ours.outputPath).sort(), listing(theirs.outputPath).sort());
    assert.equal(fs.readFileSync(path.join(ours.outputPath, 'e.txt'), 'utf8'), 'e');
  });
}

/** Links the top level of its inputs into one folder, as broccoli-merge-trees does. */
class Merge extends Plugin {
  build() {
    for (const [i, input] of this.inputPaths.entries()) {
      for (const name of this.input.at(i).fs.readdirSync('.'))
        link(path.join(input, name), path.join(this.outputPath, name));
    }
  }
}

test('imports are looked up in a merged tree, and later plugins can read the result', async (t) => {
  const root = app({
    ...ES_PACKAGE,
    'app/queries/q.graphql': '#import "../parts/a"\n#import "parts/b"\nquery Q { ...A ...B }',
    'addon/parts/a.graphql': 'fragment A on T { a }',
    'addon/parts/b.gql': 'fragment B on T { b }',
  });
  const merged = new Merge([path.join(root, 'app'), path.join(root, 'addon')]);
  const builder = builderOf(t, root, new Merge([new GraphQLFilter(merged)]));
  await builder.build();
  assert.deepEqual(project.namesIn((await importFresh(path.join(builder.outputPath, 'queries/q.js'))).Q), [
    'Q',
    'A',
    'B',
  ]);
});

test('a rebuild follows edited, new and deleted files, and rewrites nothing else', async (t) => {
  const root = app({ ...ES_PACKAGE, ...project.CHAIN, 'src/apart.graphql': '{ apart }', 'src/old/note.txt': '' });
  const source = path.join(root, 'src');
  const builder = builderOf(t, root, new GraphQLFilter(source, { keepExtension: true, alias: { '~': source } }));
  const output = (name) => path.join(builder.outputPath, name);
  await builder.build();
  fs.utimesSync(output('apart.graphql.js'), 1, 1);
  fs.rmSync(path.join(source, 'old'), { recursive: true });
  const field = async () => project.fieldOf((await importFresh(output('query.graphql.js'))).default);
  await follow(root, project.STORY, () => builder.build().then(field, (error) => error.message));
  assert.equal(fs.statSync(output('apart.graphql.js')).mtimeMs, 1000);
  assert.ok(!fs.existsSync(output('old')) && !fs.existsSync(output('inner.graphql.js')));
});

test('refuses to put a module in the place of a script', async (t) => {
  const root = app({ 'src/a.graphql': '{ a }', 'src/a.js': 'mine' });
  await assert.rejects(builderOf(t, root, new GraphQLFilter(path.join(root, 'src'))).build(), /keepExtension/);
  assert.equal(fs.readFileSync(path.join(root, 'src/a.js'), 'utf8'), 'mine');
});

test('prints a warning once, however many files hold it and however often they are built', async (t) => {
  const root = app(project.UNDEFINED_SPREAD);
  const warn = t.mock.method(console, 'warn', () => {});
  const builder = builderOf(t, root, new GraphQLFilter(path.join(root, 'src')));
  await builder.build();
  await builder.build();
  assert.equal(warn.mock.callCount(), 1);
  assert.match(warn.mock.calls[0].arguments[0], /inner\.gql:2:\d+.*Nowhere/);
});

test('takes every option', (t) => {
  const load = async (root) => {
    const builder = builderOf(
      t,
      root,
      new GraphQLFilter(path.join(root, 'src'), options.requireIn(root, './options.cjs')),
    );
    await builder.build();
    const modules = ['a.js', 'b.js'].map((name) => importFresh(path.join(builder.outputPath, name)));
    return (await Promise.all(modules)).map((module) => module.default);
  };
  return options.testOptions(t, load, { files: ES_PACKAGE, isSync: true });
});

test('globs and folders are looked up in a merged tree too', async (t) => {
  const root = app({
    ...ES_PACKAGE,
    'app/queries/q.graphql': '#import "../parts/*.graphql"\n#import "deck"\n#import "more/**/*.gql"\nquery Q { id }',
    'addon/parts/a.graphql': 'fragment A on T { a }',
    'addon/deck/index.graphql': 'fragment Deck on T { deck }',
    'addon/more/deep/b.gql': 'fragment B on T { b }',
  });
  const builder = builderOf(t, root, new GraphQLFilter(new Merge([path.join(root, 'app'), path.join(root, 'addon')])));
  await builder.build();
  const { default: document } = await importFresh(path.join(builder.outputPath, 'queries/q.js'));
  assert.deepEqual(project.namesIn(document), ['Q', 'A', 'Deck', 'B']);
});
