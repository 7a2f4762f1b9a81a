const { compact, execute, fieldsOf, graphql, namesIn, toolkit, utf16 } = require('./support.js');
const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { describe, test } = require('node:test');
const { scratch } = require('../support/scratch.js');

const QUERY = 'type Query { a: Int }';
const introspection = graphql.introspectionFromSchema(graphql.buildSchema(QUERY));
const LEAVES_A_MARK = "require('node:fs').writeFileSync(__dirname + '/ran', '');";
const locations = (sources, cwd) => sources.map(({ location }) => path.relative(cwd, location).replaceAll('\\', '/'));

for (const suffix of ['', 'Sync']) {
  const loadSchema = async (...args) => toolkit[`loadSchema${suffix}`](...args);
  const loadDocuments = async (...args) => toolkit[`loadDocuments${suffix}`](...args);

  describe(`loadSchema${suffix}`, () => {
    test('merges every kind of pointer, in order', async () => {
      const cwd = scratch({
        'file.graphql': 'type Query { file: Int } query Dropped { file }',
        'parts/2.gql': 'extend type Query { two: Int }',
        'parts/1.graphqls': 'type Query { one: Int }',
        'parts/notes.md': 'Not GraphQL',
        'schema.json': JSON.stringify(introspection),
        'code.ts': 'export const typeDefs: unknown = gql`type Query { code: Int }`;',
      });
      const pointers = ['type Query{text:Int}', 'file.graphql', 'parts/*', 'schema.json', 'code.ts', 'scalar Date'];
      const schema = await loadSchema(pointers, { cwd });
      assert.deepEqual(fieldsOf(schema, 'Query'), ['text', 'file', 'one', 'two', 'a', 'code']);
      assert.equal(schema.getQueryType().name, 'Query');
      assert.ok(schema.getType('Date'));
    });

    test('needs no Query type, and keeps root types with other names', async () => {
      assert.deepEqual(fieldsOf(await loadSchema('type A { b: ID }'), 'A'), ['b']);
      const schema = await loadSchema(['schema { query: Root } type Root { a: ID }', 'type Mutation { b: ID }']);
      assert.deepEqual([schema.getQueryType().name, schema.getMutationType().name], ['Root', 'Mutation']);
    });

    test('expands imports in files, text, templates and exports', async () => {
      const text = '\nscalar Date\n# import User from "./user.graphql"\ntype Query { me: User }';
      const cwd = scratch({
        'user.graphql': 'type User { id: ID } type Unused { id: ID }',
        'a.graphql': text,
        'b.js': `gql\`${text}\``,
        'c.js': `exports.typeDefs = ${JSON.stringify(text)}`,
      });
      for (const pointer of ['a.graphql', 'b.js', 'c.js', text]) {
        const schema = await loadSchema(pointer, { cwd });
        assert.deepEqual([fieldsOf(schema, 'User'), schema.getType('Unused')], [['id'], undefined]);
      }
      await assert.rejects(
        loadSchema('a.graphql', { cwd, skipGraphQLImport: true }),
        /a\.graphql:4:18: Unknown type "User"/,
      );
    });

    test('does not publish a field that an import hides', async () => {
      const cwd = scratch({
        'schema.graphql': '# import Post from "generated.graphql"\ntype Query { post: Post } type User { id: ID }',
        'generated.graphql': 'type Post { by: User } type User { id: ID password: String }',
      });
      assert.deepEqual(fieldsOf(await loadSchema(['schema.graphql', 'scalar Date'], { cwd }), 'User'), ['id']);
    });

    test('a conflict names the files that hold the two fields, imported ones too', async () => {
      const cwd = scratch({
        'a.graphql': '# import Query.* from "deep.graphql"\ntype Query { own: Int }',
        'deep.graphql': '\n\ntype Query {\n  id: Int\n}',
        'b.graphql': 'type Query {\n  id: String\n}',
      });
      await assert.rejects(loadSchema(['a.graphql', 'b.graphql'], { cwd }), ({ code, message }) => {
        assert.equal(code, 'CONFLICT');
        assert.match(message, /deep\.graphql:4:/);
        assert.match(message, /b\.graphql:2:/);
        return true;
      });
    });

    test('reads introspection JSON as people save it', async () => {
      for (const value of [introspection, { data: introspection }]) {
        const json = JSON.stringify(value, null, 2);
        const cwd = scratch({
          'bom.json': `\uFEFF${json.replaceAll('\n', '\r\n')}`,
          'le.json': utf16(json),
          'be.json': utf16(json).swap16(),
        });
        for (const pointer of ['bom.json', 'le.json', 'be.json', json, value]) {
          assert.deepEqual(fieldsOf(await loadSchema(pointer, { cwd }), 'Query'), ['a']);
        }
      }
    });

    test('says what is wrong with other JSON', async () => {
      const cwd = scratch({
        'cut.json': '{\n"data": {,',
        'other.json': '{"name":"app"}',
        'failed.json': '{"errors":[{"message":"Sign in"}]}',
        'half.json': '{"__schema":{}}',
      });
      await assert.rejects(loadSchema('cut.json', { cwd }), /cut\.json: it is not valid JSON.*line 2/);
      await assert.rejects(loadSchema('other.json', { cwd }), /other\.json: it is not the result of an introspection/);
      await assert.rejects(loadSchema('failed.json', { cwd }), /failed\.json: it holds errors.*Sign in/);
      await assert.rejects(loadSchema('half.json', { cwd }), /half\.json: the introspection result is incomplete/);
    });

    test('runs a code file only if it holds no template, and never with noRequire', async () => {
      const cwd = scratch({
        'template.js': `${LEAVES_A_MARK} gql\`${QUERY}\``,
        'operation.js': `${LEAVES_A_MARK} gql\`{ a }\``,
        'export.js': `${LEAVES_A_MARK} module.exports = { typeDefs: '${QUERY}' }`,
      });
      await loadSchema('template.js', { cwd });
      await assert.rejects(loadSchema('operation.js', { cwd }), /Unable to find/);
      await assert.rejects(loadSchema('export.js', { cwd, noRequire: true }), /export\.js was read.*templates only/);
      await assert.rejects(loadDocuments('export.js', { cwd }), /Unable to find/);
      await assert.rejects(loadSchema('export.js', { cwd, root: scratch() }), { code: 'OUTSIDE_ROOT' });
      assert.equal(fs.existsSync(path.join(cwd, 'ran')), false);
      assert.deepEqual(fieldsOf(await loadSchema('export.js', { cwd }), 'Query'), ['a']);
      assert.equal(fs.existsSync(path.join(cwd, 'ran')), true);
    });

    test('an exported schema keeps its resolvers, alone or merged', async () => {
      const cwd = scratch({
        'setup.js': 'globalThis.answer = 42;',
        'schema.js': `const { toolkit } = require(${JSON.stringify(require.resolve('./support.js'))});
          const { answer } = globalThis;
          exports.schema = toolkit.mergeSchemas({ typeDefs: '${QUERY}', resolvers: { Query: { a: () => answer } } });`,
        'broken.js': 'throw new Error("No database")',
      });
      for (const pointers of ['schema.js', ['schema.js', 'extend type Query { b: Int }']]) {
        const schema = await loadSchema(pointers, { cwd, require: './setup.js' });
        assert.deepEqual(await execute(schema, '{ a }'), { data: { a: 42 } });
      }
      await assert.rejects(loadSchema('broken.js', { cwd }), /broken\.js, which holds no template.*No database/);
    });

    test('an unknown directive is an error with a place, unless assumeValidSDL', async () => {
      const cwd = scratch({ 'a.graphql': 'type Query {\n  a: Int @key\n}' });
      await assert.rejects(loadSchema('a.graphql', { cwd }), /a\.graphql:2:10: Unknown directive "@key"/);
      await loadSchema('a.graphql', { cwd, assumeValidSDL: true });
    });

    test('every pointer that finds nothing is named, with what was tried', async () => {
      const cwd = scratch({ 'a.graphql': QUERY, 'ops/q.graphql': '{ a }', 'a.txt': QUERY });
      const pointers = ['a.graphql', 'gone.graphql', 'none/*.gql', 'ops/*', 'ops', 'a.txt', '{ a }', 'ftp://x/y'];
      await assert.rejects(loadSchema(pointers, { cwd }), ({ message }) => {
        const [opening, ...reasons] = message.split('\n');
        assert.match(
          opening,
          /^Unable to find any GraphQL type definitions for the following pointers: gone\.graphql, none/,
        );
        const expected = [
          /no file at/,
          /matches no file/,
          /matches 1 file/,
          /is a folder/,
          /does not end in/,
          /holds no type/,
          /only http/,
        ];
        assert.equal(reasons.length, expected.length);
        for (const [index, reason] of reasons.entries()) assert.match(reason, expected[index]);
        return true;
      });
    });

    test('text with a mistake is a syntax error', async () => {
      for (const text of ['type Query { a: }', 'typ Query { a: Int }', 'union A = |']) {
        await assert.rejects(loadSchema(text), { code: 'SYNTAX', line: 1 });
      }
    });

    test('wrong arguments are TypeErrors', async () => {
      for (const args of [
        [],
        [[]],
        [''],
        [7],
        [{ a: 1 }],
        [QUERY, null],
        [QUERY, { loaders: [{}] }],
        [QUERY, { ignore: 1 }],
      ]) {
        await assert.rejects(loadSchema(...args), TypeError);
      }
    });

    test('the first loader that can load a pointer does, before the built-in ones', async () => {
      const cwd = scratch({ 'a.graphql': QUERY, 'b.yaml': '', 'c.yaml': '' });
      const loader = (id, pattern, load) => ({ loaderId: () => id, canLoad: (pointer) => pattern.test(pointer), load });
      const field = (name) => ({ document: graphql.parse(`type Query { ${name}: Int }`) });
      const loaders = [
        loader('shy', /./, () => null),
        loader('db', /^db:/, (_, options) => field(options.table)),
        loader('yaml', /\.yaml$/, (file) => field(path.basename(file, '.yaml'))),
        loader('late', /^db:|yaml$/, () => assert.fail('not first')),
      ];
      const schema = await loadSchema([{ 'db://main?x=*': { table: 'users' } }, '*.{yaml,graphql}'], {}, cwd, loaders);
      assert.deepEqual(fieldsOf(schema, 'Query'), ['users', 'a', 'b', 'c']);
      const mine = [loader('mine', /graphql$/, () => field('mine'))];
      assert.deepEqual(fieldsOf(await loadSchema('a.graphql', { cwd, loaders: mine }), 'Query'), ['mine']);
      await assert.rejects(loadSchema('nowhere', { loaders: mine }), /Also tried: the loader "mine"/);
    });

    test('a pointer may have a loader function of its own', async () => {
      const cwd = scratch({ 'loader.js': 'module.exports = (name) => "type Query { " + name + ": Int }"' });
      const schema = await loadSchema(
        { a: { loader: () => graphql.buildSchema(QUERY) }, b: { loader: './loader.js' } },
        { cwd },
      );
      assert.deepEqual(fieldsOf(schema, 'Query'), ['a', 'b']);
    });
  });

  describe(`loadDocuments${suffix}`, () => {
    test('gives operations and fragments, imports expanded, sorted by location', async () => {
      const cwd = scratch({
        'b.graphql': '#import "./a/F.gql"\nquery B { ...F } type Dropped { a: Int }',
        'a/F.gql': utf16('fragment F on Query { a }'),
        'a/types.graphql': QUERY,
        'a/empty.graphql': '',
        'c.tsx': 'const C = gql`\n  #import "@/F.gql"\n  query C { ...F }`; export default () => <p>{C}</p>;',
        'plain.ts': 'export const a = 1;',
      });
      const sources = await loadDocuments(['*.ts{,x}', '**/*.{graphql,gql}', '*.graphql'], {
        cwd,
        alias: { '@': 'a' },
      });
      assert.deepEqual(locations(sources, cwd), ['a/F.gql', 'b.graphql', 'c.tsx']);
      assert.deepEqual(
        sources.map(({ document }) => namesIn(document)),
        [['F'], ['B', 'F'], ['C', 'F']],
      );
    });

    test('text is at file.graphql, and a named file where it was named', async () => {
      const cwd = scratch({ 'q.graphql': '{ c }' });
      const sources = await loadDocuments(['q.graphql', '{a,b}', 'query Q{a}'], { cwd });
      assert.deepEqual(
        sources.map(({ location, document }) => `${location} ${compact(document)}`),
        ['file.graphql { a b }', 'file.graphql query Q { a }', 'q.graphql { c }'],
      );
    });

    test('globs skip tests, declarations, node_modules and what is ignored', async () => {
      const names = 'a.ts a.d.ts a.spec.ts a.test.jsx node_modules/p/i.ts gen/b.ts deep/gen/c.ts deep/d.ts deep/e.ts';
      const cwd = scratch(Object.fromEntries(names.split(' ').map((name) => [name, 'gql`{ a }`'])));
      const load = async (pointers, ignore) => locations(await loadDocuments(pointers, { cwd, ignore }), cwd);
      assert.deepEqual(await load('**/*'), ['a.ts', 'deep/d.ts', 'deep/e.ts', 'deep/gen/c.ts', 'gen/b.ts']);
      assert.deepEqual(await load(['**/*', '!deep/d.ts'], '**/gen/**'), ['a.ts', 'deep/e.ts']);
      assert.deepEqual(await load(`${cwd}/deep/**/*`, ['*/gen', './*/e.ts']), ['deep/d.ts']);
      assert.deepEqual(await load('node_modules/*/*.ts'), ['node_modules/p/i.ts']);
    });

    test('brackets in the names of files and folders are no pattern', async () => {
      const cwd = scratch({ 'app/(shop)/[id]/[slug].tsx': 'gql`query Page { a }`' });
      for (const pointer of ['app/(shop)/[id]/[slug].tsx', 'app/(shop)/[id]/*.tsx', `${cwd}/app/(shop)/**/*`]) {
        assert.deepEqual(namesIn((await loadDocuments(pointer, { cwd }))[0].document), ['Page']);
      }
    });

    test('a file that matches but does not parse is an error', async () => {
      for (const [name, text] of Object.entries({ 'bad.graphql': '\n{ a(', 'bad.ts': '\nconst = 1;' })) {
        const cwd = scratch({ 'good.graphql': '{ a }', [name]: text });
        await assert.rejects(loadDocuments('*', { cwd }), { code: 'SYNTAX', file: path.join(cwd, name), line: 2 });
      }
    });

    test('warnings go to onWarning', async () => {
      const codes = [];
      await loadDocuments('{ ...Elsewhere }', { onWarning: ({ code }) => codes.push(code) });
      assert.deepEqual(codes, ['UNDEFINED']);
    });
  });
}

test('only the asynchronous functions wait for promises', async () => {
  const cwd = scratch({
    'awaits.mjs': `export default await Promise.resolve('${QUERY}');`,
    'promise.js': `module.exports = Promise.resolve({ typeDefs: ['${QUERY}'] });`,
  });
  const loaders = [
    { loaderId: () => 'slow', canLoad: async () => true, load: async () => ({ document: graphql.parse(QUERY) }) },
  ];
  for (const args of [
    ['awaits.mjs', { cwd }],
    ['promise.js', { cwd }],
    ['anything', { loaders }],
  ]) {
    assert.throws(() => toolkit.loadSchemaSync(...args), /Use the asynchronous/);
    assert.deepEqual(fieldsOf(await toolkit.loadSchema(...args), 'Query'), ['a']);
  }
  Object.assign(loaders[0], { canLoadSync: () => true, loadSync: () => ({ schema: graphql.buildSchema(QUERY) }) });
  assert.deepEqual(fieldsOf(toolkit.loadSchemaSync('anything', { loaders }), 'Query'), ['a']);
});
