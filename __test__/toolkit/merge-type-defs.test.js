const { compact, graphql, namesIn, toolkit } = require('./support.js');
const assert = require('node:assert/strict');
const { test } = require('node:test');

const { mergeTypeDefs } = toolkit;
const merged = (types, config) => compact(mergeTypeDefs(types, config));

test('joins every kind, folds extensions in and drops operations', () => {
  const first =
    'type Query { a: Int } enum E { A } union U = X extend input I { a: Int } scalar S directive @d on FIELD { a }';
  const second =
    'input I { b: Int } extend type Query { a(x: ID): Int! b: ID } enum E { B } union U = Y extend scalar S @d directive @d on SCALAR';
  assert.equal(
    merged([first, second]),
    'type Query { a(x: ID): Int! b: ID } enum E { B A } union U = X | Y input I { a: Int b: Int } scalar S @d ' +
      'directive @d on FIELD | SCALAR schema { query: Query }',
  );
  assert.equal(merged([first, second], { consistentEnumMerge: true }).includes('enum E { A B }'), true);
});

test('takes text, sources, documents and schemas, nested or alone, and changes none', () => {
  const document = graphql.parse('type A { c: Int }');
  const bare = graphql.parse('type A { d: Int }', { noLocation: true });
  const items = [
    '\uFEFFtype A { a: Int }',
    [new graphql.Source('type A { b: Int }'), [document, bare]],
    '',
    '# import nothing from',
  ];
  const schema = graphql.buildSchema('directive @x on OBJECT type A { e: Int } extend type A @x { f: Int }');
  assert.equal(
    merged([items, schema], { sort: true }),
    'type A @x { a: Int b: Int c: Int d: Int e: Int f: Int } directive @x on OBJECT',
  );
  assert.deepEqual(
    [compact(document), merged('scalar constructor'), merged([])],
    ['type A { c: Int }', 'scalar constructor', ''],
  );
  assert.throws(() => mergeTypeDefs(['scalar A', undefined]), /typeDefs\[1\] must be SDL text/);
});

test('a schema without an AST keeps its default values, objects in custom scalars too', () => {
  const field = 'a(j: JSON = {k: [1, "s", null, {b: true}]}, i: In = {e: [A], j: {x: 1.5}}): ID';
  const Json = new graphql.GraphQLScalarType({ name: 'JSON' });
  const E = new graphql.GraphQLEnumType({ name: 'E', values: { A: { value: 1 } } });
  const In = new graphql.GraphQLInputObjectType({
    name: 'In',
    fields: { e: { type: new graphql.GraphQLList(E) }, j: { type: Json } },
  });
  const args = {
    j: { type: Json, defaultValue: { k: [1, 's', null, { b: true }] } },
    i: { type: In, defaultValue: { e: [1], j: { x: 1.5 } } },
  };
  const query = new graphql.GraphQLObjectType({ name: 'Query', fields: { a: { type: graphql.GraphQLID, args } } });
  const [first] = mergeTypeDefs([new graphql.GraphQLSchema({ query })]).definitions;
  assert.equal(compact(first), compact(graphql.parse(`type Query { ${field} }`)));
});

test('a conflict names both sources', () => {
  const source = (name, type) => new graphql.Source(`type A {\n  f: ${type}\n}`, name);
  const pairs = [
    [
      [source('a.graphql', 'Int'), graphql.parse(source('b.graphql', '[Int]'))],
      /^b\.graphql:2:3: Unable to merge GraphQL type "A": "A\.f".*\na\.graphql:2:3/s,
    ],
    [['type A { f: Int }', 'scalar B', graphql.parse('enum A { X }')], /^typeDefs\[2\]:1:6: .*\ntypeDefs\[0\]:1:6/s],
    [
      ['type A { f: Int }', graphql.parse('type A { f: ID }', { noLocation: true })],
      /^typeDefs\[1\].*\ntypeDefs\[0\]/s,
    ],
    [['schema { query: A }', 'schema { query: B }'], /"schema\.query" has the type B here and A elsewhere/],
  ];
  for (const [types, message] of pairs) assert.throws(() => mergeTypeDefs(types), { code: 'CONFLICT', message });
  assert.throws(() => mergeTypeDefs(['scalar A', '\ntype {']), { code: 'SYNTAX', file: 'typeDefs[1]', line: 2 });
});

test('throwOnConflict refuses a difference in !', () => {
  const types = ['type A { f: [String!] }', 'type A { f: [String]! }'];
  assert.equal(merged(types), 'type A { f: [String!]! }');
  assert.throws(() => mergeTypeDefs(types, { throwOnConflict: true }), { code: 'CONFLICT' });
  assert.equal(merged([types[0], types[0]], { throwOnConflict: true }), types[0]);
});

test('the schema definition', () => {
  const roots = (types, config) => merged(types, config).match(/(extend )?schema .*/)?.[0];
  assert.equal(
    roots(['type Mutation { a: ID }', 'type Query { a: ID }']),
    'schema { query: Query mutation: Mutation }',
  );
  assert.equal(
    roots(['schema { query: R } scalar A', 'type Mutation { a: ID }']),
    'schema { query: R mutation: Mutation }',
  );
  assert.equal(roots(['schema { query: R } type Subscription { price: Int }']), 'schema { query: R }');
  assert.equal(roots(['extend schema @link', 'type Query { a: ID }']), 'schema @link { query: Query }');
  assert.equal(roots(['type Query { a: ID }'], { useSchemaDefinition: false }), undefined);
  assert.equal(roots(['scalar A']), undefined);
  assert.equal(roots(['scalar A'], { forceSchemaDefinition: true }), 'schema { query: Query }');
});

test('exclusions apply before conflicts, and to types that only one source has', () => {
  const types = [
    'type A { a: Int f: Int } type B { a: Int b: Int } scalar C directive @d on FIELD',
    'type A { f: ID } enum C { X }',
  ];
  assert.equal(merged(types, { exclusions: ['A.f', 'B.b', 'C.*', '@d'] }), 'type A { a: Int } type B { a: Int }');
  const schema = graphql.buildSchema('type Query { a: ID } type Mutation { b: ID }');
  assert.equal(merged([schema], { exclusions: ['Mutation'] }), 'type Query { a: ID } schema { query: Query }');
});

test('reverseDirectives and sort', () => {
  const types = ['type A @a @b { f: Int @a }', 'type A @c @a { f: Int @b }'];
  assert.equal(merged(types), 'type A @a @b @c { f: Int @a @b }');
  assert.equal(merged(types, { reverseDirectives: true }), 'type A @c @a @b { f: Int @b @a }');
  const sorted = mergeTypeDefs(['scalar A type Query { a(x: ID, y: ID): ID b: ID }'], {
    sort: (a, b) => b.localeCompare(a),
  });
  assert.deepEqual(namesIn(sorted), ['Query', 'A', undefined]);
  assert.equal(compact(sorted.definitions[0]), 'type Query { b: ID a(y: ID, x: ID): ID }');
});

test('commentDescriptions keeps the comments right above a definition', () => {
  const types = [
    '# Apart\n\n# A user\ntype U {\n  a: Int # trailing\n  # The name\n  b(\n    # Short\n    x: ID): ID\n}',
    graphql.parse('# More\ntype U { c: ID }'),
  ];
  const text = mergeTypeDefs(types, { commentDescriptions: true });
  assert.equal(
    text.trim(),
    '# A user\n# More\ntype U {\n  a: Int\n  # The name\n  b(\n    # Short\n    x: ID\n  ): ID\n  c: ID\n}',
  );
  assert.equal(
    toolkit.mergeSchemas({ typeDefs: types, commentDescriptions: true }).getType('U').description,
    'A user\nMore',
  );
});
