// The options and results that users of @graphql-tools count on, with those packages as the oracle.
const { compact, execute, fieldsOf, graphql, namesIn, toolkit } = require('./support.js');
const assert = require('node:assert/strict');
const { once } = require('node:events');
const path = require('node:path');
const { test } = require('node:test');
const { CodeFileLoader } = require('@graphql-tools/code-file-loader');
const { GraphQLFileLoader } = require('@graphql-tools/graphql-file-loader');
const load = require('@graphql-tools/load');
const merge = require('@graphql-tools/merge');
const utils = require('@graphql-tools/utils');
const { seeded } = require('../support/random.js');
const { scratch } = require('../support/scratch.js');

// They build their schemas with the graphql 16 that is installed.
const withPeers = { skip: graphql.versionInfo.major !== 16 };
const loaders = [new GraphQLFileLoader(), new CodeFileLoader()];
const QUERY = 'type Query { tide: Int dock(z: ID, a: ID): Int }';

test('onFieldTypeConflict is asked and obeyed as in @graphql-tools/merge', withPeers, () => {
  const choices = [(a) => a, (_, b) => b, (a, b) => (graphql.print(a.type) < graphql.print(b.type) ? a : b)];
  for (let seed = 0; seed < 60; seed++) {
    const random = seeded(seed);
    const type = () => random.pick(['Int', 'ID', 'ID!', '[Int]']);
    const fields = (make) =>
      random
        .sample(['a', 'b', 'c'], 1 + random.below(3))
        .map(make)
        .join(' ');
    const makers = [
      () => `type Boat { ${fields((name) => `${name}(x: ${type()}): ${type()}`)} }`,
      () => `extend type Boat { ${fields((name) => `${name}: ${type()}`)} }`,
      () => `interface Named { ${fields((name) => `${name}: ${type()}`)} }`,
      () => `input Filter { ${fields((name) => `${name}: ${type()}${random.pick(['', ' = 1', ' = 2'])}`)} }`,
    ];
    // The peer skips a text that it has seen.
    const modules = [...new Set(Array.from({ length: 8 }, () => random.pick(makers)()))];
    const run = ({ mergeTypeDefs }) => {
      const calls = [];
      const onFieldTypeConflict = (a, b, { name }) => {
        calls.push(`${name.value}.${a.name.value} ${graphql.print(a.type)} ${graphql.print(b.type)}`);
        return choices[seed % 3](a, b);
      };
      return [compact(mergeTypeDefs(modules, { onFieldTypeConflict })), calls];
    };
    assert.deepEqual(run(toolkit), run(merge), `seed ${seed}`);
  }
});

test('onFieldTypeConflict may decline, changes no document, and works when loading', async () => {
  const documents = ['type Query { id: Int }', 'type Query { id: ID }'].map((text) => graphql.parse(text));
  const before = JSON.stringify(documents);
  assert.throws(() => toolkit.mergeTypeDefs(documents, { onFieldTypeConflict: () => {} }), { code: 'CONFLICT' });
  assert.throws(
    () => toolkit.mergeTypeDefs(documents, { onFieldTypeConflict: () => 'ID' }),
    /for Query\.id must be a field/,
  );
  const config = { onFieldTypeConflict: (_, later) => later };
  const schemas = [
    toolkit.mergeSchemas({ typeDefs: documents, ...config }),
    await toolkit.loadSchema(documents, config),
  ];
  for (const schema of schemas) assert.equal(String(schema.getQueryType().getFields().id.type), 'ID');
  assert.equal(JSON.stringify(documents), before);
});

test('convertExtensions makes definitions as in @graphql-tools/merge', withPeers, () => {
  const modules = [
    'extend type Query { a: Boat } extend interface Named { a: ID } extend input Filter { a: ID }',
    'extend type Boat { a: ID } extend enum Sail { JIB } extend union Any = Boat extend scalar Date @deprecated',
    'extend type Boat { b: ID }',
  ];
  const config = { convertExtensions: true };
  assert.equal(compact(toolkit.mergeTypeDefs(modules, config)), compact(merge.mergeTypeDefs(modules, config)));
  const schema = toolkit.loadSchemaSync(['extend type Query { a: Boat }', 'extend type Boat { b: ID }'], config);
  assert.deepEqual([fieldsOf(schema, 'Query'), fieldsOf(schema, 'Boat')], [['a'], ['b']]);
});

test('sort and schemas give what @graphql-tools/load does', withPeers, async () => {
  const cwd = scratch({ 'a.graphql': `${QUERY} enum Sail { MAIN JIB } type Boat { b10: ID b9: ID B: ID }` });
  const schemas = [
    toolkit.mergeSchemas({ typeDefs: 'type Query { one: Int }', resolvers: { Query: { one: () => 1 } } }),
  ];
  for (const options of [{ sort: true }, { schemas }, { schemas, sort: true }]) {
    const ours = await toolkit.loadSchema('a.graphql', { cwd, ...options });
    const theirs = await load.loadSchema('a.graphql', { cwd, loaders, ...options });
    assert.equal(graphql.printSchema(ours), graphql.printSchema(theirs));
    if (options.schemas) assert.deepEqual(await execute(ours, '{ one }'), { data: { one: 1 } });
  }
});

test('sort sorts a lone schema too, takes a function, and can be switched off for sources', () => {
  const schema = graphql.buildSchema(QUERY);
  assert.deepEqual(fieldsOf(toolkit.loadSchemaSync(schema, { sort: true }), 'Query'), ['dock', 'tide']);
  const byLastLetter = (a, b) => b.at(-1).localeCompare(a.at(-1));
  assert.deepEqual(fieldsOf(toolkit.loadSchemaSync(schema, { sort: byLastLetter }), 'Query'), ['dock', 'tide']);
  const cwd = scratch({ 'a.gql': '{ a }', 'b.gql': '{ b }' });
  const order = (sort) =>
    toolkit.loadDocumentsSync(['b.gql', 'a.gql'], { cwd, sort }).map(({ location }) => location[0]);
  assert.deepEqual(
    [order(undefined), order(false)],
    [
      ['a', 'b'],
      ['b', 'a'],
    ],
  );
});

test('schemas may be files in memory, for imports and as pointers', () => {
  const schemas = { boats: 'type Boat { id: ID }', root: '# import Boat from "boats"\ntype Query { boat: Boat }' };
  const cwd = scratch({ 'a.graphql': schemas.root, 'b.gqls': schemas.root, 'c.js': `gql\`${schemas.root}\`` });
  for (const pointer of ['a.graphql', 'b.gqls', 'c.js', schemas.root, 'root']) {
    assert.deepEqual(fieldsOf(toolkit.loadSchemaSync(pointer, { cwd, schemas }), 'Boat'), ['id'], pointer);
  }
  assert.throws(() => toolkit.loadSchemaSync('a.graphql', { cwd, schemas: ['type A'] }), TypeError);
});

test('an option that would change the result gets one warning, and any other none', async () => {
  const named = (call) => {
    const names = [];
    call(({ code, message }) => names.push(`${code} ${message.split('"')[1]}`));
    return names.map((name) => name.replace('IGNORED_OPTION ', '')).sort();
  };
  const cwd = scratch({ 'a.graphql': QUERY, 'b.graphql': QUERY });
  const loading = (options, pointers = ['a.graphql', { 'b.graphql': { noPluck: true } }]) =>
    named((onWarning) => toolkit.loadSchemaSync(pointers, { cwd, strict: true, onWarning, ...options }));
  assert.deepEqual(loading({ includeSources: true, descriptions: false, pluckConfig: { isGqlTemplateLiteral() {} } }), [
    'descriptions',
    'includeSources',
    'isGqlTemplateLiteral',
    'noPluck',
  ]);
  const harmless = { includeSources: false, useSchemaDefinition: true, exclusions: [], cache: {}, ownOption: 1 };
  assert.deepEqual(loading(harmless, 'a.graphql'), []);
  assert.deepEqual(loading({ loaders: [{ load: () => null }], dot: true }), ['dot']);
  const config = { typeDefs: QUERY, ignoreFieldConflicts: true, inheritResolversFromInterfaces: true };
  assert.deepEqual(
    named((onWarning) => toolkit.mergeTypeDefs(QUERY, { ...config, onWarning })),
    ['ignoreFieldConflicts'],
  );
  assert.equal(named((onWarning) => toolkit.mergeSchemas({ ...config, onWarning })).length, 2);
  assert.deepEqual(
    named((onWarning) => toolkit.loadSchemaFiles(cwd, { globOptions: { gitignore: true }, onWarning })),
    ['gitignore'],
  );

  const emitted = once(process, 'warning');
  toolkit.mergeTypeDefs(QUERY, { reverseArguments: true });
  assert.equal((await emitted)[0].code, 'IGNORED_OPTION');
});

const project = scratch({
  'types.graphql': `# The root\n${QUERY}\n`,
  'f.graphql': 'fragment F on Query { tide } # kept',
  'q.graphql': '#import "./f.graphql"\nquery Q { ...F }',
  'mixed.graphql': 'scalar Date query M { tide }',
  'code.ts': 'const before = 1;\ngql`query C { tide }`',
});
const summary = (sources) =>
  sources.map(({ location, document }) => `${path.basename(location)} ${namesIn(document).sort()}`);

test('loadTypedefs finds what @graphql-tools/load does, also through its loaders', withPeers, async () => {
  for (const options of [{}, { filterKinds: ['OperationDefinition'] }]) {
    const expected = summary(await load.loadTypedefs('*', { cwd: project, loaders, ...options }));
    assert.deepEqual(summary(await toolkit.loadTypedefs('*', { cwd: project, ...options })), expected);
    assert.deepEqual(summary(await toolkit.loadTypedefs('*', { cwd: project, loaders, ...options })), expected);
    assert.deepEqual(summary(toolkit.loadTypedefsSync('*', { loaders }, options.filterKinds, project)), expected);
  }
});

test("rawSDL always says what the document does, in the file's own words where it can", () => {
  for (const options of [{ cwd: project }, { cwd: project, noLocation: true }]) {
    const schema = graphql.buildSchema(QUERY);
    const sources = [...toolkit.loadDocumentsSync('*', options), ...toolkit.loadTypedefsSync(['*', schema], options)];
    for (const { rawSDL, document } of sources) assert.equal(compact(graphql.parse(rawSDL)), compact(document));
  }
  const [source] = toolkit.loadDocumentsSync('f.graphql', { cwd: project });
  assert.equal({ ...source }.rawSDL, 'fragment F on Query { tide } # kept');
  source.rawSDL = 'changed';
  assert.equal(source.rawSDL, 'changed');
});

test('printSchemaWithDirectives prints what @graphql-tools/utils does', withPeers, () => {
  const schema = graphql.buildSchema(`
    directive @key(fields: String = "id") repeatable on OBJECT | FIELD_DEFINITION | ENUM_VALUE | ARGUMENT_DEFINITION | SCHEMA
    schema @key { query: Root }
    "The root" type Root @key { boat(id: ID = 1 @key): Boat @key(fields: "a") old: Sail @deprecated(reason: "Gone") }
    type Boat { id: ID } extend type Boat @key { more: Date } enum Sail { JIB @key } scalar Date @specifiedBy(url: "x")`);
  assert.equal(toolkit.printSchemaWithDirectives(schema), utils.printSchemaWithDirectives(schema));
});

test('the options on syntax work wherever GraphQL is read', async () => {
  const cases = [
    [{ allowLegacyFragmentVariables: true }, 'fragment F($a: Int) on Query { dock(a: $a) }'],
    [{ experimentalFragmentArguments: true }, 'query Q { ...F(a: 1) } fragment F($a: Int) on Query { dock(a: $a) }'],
  ];
  for (const [options, text] of cases) {
    const cwd = scratch({ 'a.graphql': text, 'b.ts': `gql\`${text}\`` });
    assert.throws(() => toolkit.loadDocumentsSync('a.graphql', { cwd }), { code: 'SYNTAX' });
    for (const skipGraphQLImport of [false, true]) {
      const sources = await toolkit.loadDocuments(['*', text], { cwd, skipGraphQLImport, ...options });
      assert.deepEqual(
        sources.map(({ rawSDL }) => rawSDL.replace(/\s+/g, ' ').trim()),
        [text, text, text],
      );
    }
    assert.equal(await toolkit.extractDocumentStringFromCodeFile({ body: text, name: 'a.graphql' }, options), text);
    for (const more of [{}, { commentDescriptions: true }, { onFieldTypeConflict: (first) => first }]) {
      assert.ok(toolkit.mergeSchemas({ typeDefs: [QUERY, text], ...options, ...more }).getQueryType());
    }
  }
  const typeDefs = ['directive @old @deprecated on OBJECT', QUERY];
  assert.throws(() => toolkit.mergeTypeDefs(typeDefs), /graphqlVersion/);
  const [directive] = toolkit.mergeTypeDefs(typeDefs, { graphqlVersion: 17 }).definitions;
  assert.equal(directive.directives[0].name.value, 'deprecated');
  assert.ok(toolkit.loadSchemaSync(typeDefs, { graphqlVersion: 17, assumeValidSDL: true }).getDirective('old'));
});
