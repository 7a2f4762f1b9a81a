const { execute, fieldsOf, graphql, toolkit } = require('./support.js');
const assert = require('node:assert/strict');
const { describe, test } = require('node:test');

const { getSchemaDirectiveFromDirectiveResolver: directiveFrom, mergeSchemas, mergeSchemasAsync } = toolkit;

/** A schema made in code, with no AST. */
function paintShop() {
  const Colour = new graphql.GraphQLEnumType({ name: 'Colour', values: { RED: { value: 1 }, BLUE: { value: 2 } } });
  const mix = {
    type: Colour,
    args: { base: { type: Colour, defaultValue: 2 } },
    resolve: (_, { base }) => base,
    extensions: { cost: 3 },
  };
  const old = { type: graphql.GraphQLInt, description: 'Gone soon', deprecationReason: 'Use mix' };
  return new graphql.GraphQLSchema({ query: new graphql.GraphQLObjectType({ name: 'Query', fields: { mix, old } }) });
}

for (const merge of [mergeSchemas, mergeSchemasAsync]) {
  test(`${merge.name}: a merged, composed schema answers queries`, async () => {
    const pets = mergeSchemas({
      typeDefs: 'interface Pet { name: String } type Cat implements Pet { name: String } type Query { pets: [Pet] }',
      resolvers: { Query: { pets: () => [{ name: 'Tom' }] }, Pet: { __resolveType: () => 'Cat' } },
    });
    const signedIn = (next) => (source, args, context, info) =>
      context.user ? next(source, args, context, info) : new Error('Sign in');
    const schema = await merge({
      schemas: [pets, paintShop()],
      typeDefs: ['extend type Cat { loud: String }', graphql.parse('type Mutation { feed: Int }')],
      resolvers: [{ Cat: { loud: (cat) => cat.name.toUpperCase() } }, { Mutation: { feed: () => 1 } }],
      resolversComposition: { 'Query.pets': signedIn, 'Mutation.*': [signedIn] },
    });
    assert.deepEqual(
      await execute(schema, '{ pets { ... on Cat { loud } } mix red: mix(base: RED) }', { contextValue: { user: 1 } }),
      {
        data: { pets: [{ loud: 'TOM' }], mix: 'BLUE', red: 'RED' },
      },
    );
    for (const source of ['{ pets { name } }', 'mutation { feed }']) {
      assert.equal((await execute(schema, source, { contextValue: {} })).errors[0].message, 'Sign in');
    }
    assert.deepEqual(await execute(pets, '{ pets { name } }'), { data: { pets: [{ name: 'Tom' }] } });
    const { mix, old } = schema.getQueryType().getFields();
    assert.deepEqual([mix.extensions.cost, old.description, old.deprecationReason], [3, 'Gone soon', 'Use mix']);
  });
}

test('mergeSchemasAsync waits for its parts, and rejects', async () => {
  const schema = await mergeSchemasAsync({
    schemas: [Promise.resolve(paintShop())],
    typeDefs: Promise.resolve(['scalar A']),
  });
  assert.deepEqual([fieldsOf(schema, 'Query'), schema.getType('A').name], [['mix', 'old'], 'A']);
  await assert.rejects(mergeSchemasAsync({ schemas: ['scalar A'] }), TypeError);
});

test('scalars and enums get their own values, in defaults too', async () => {
  const Cents = new graphql.GraphQLScalarType({ name: 'Other', serialize: (n) => n / 100, parseValue: (n) => n * 100 });
  let seen;
  const schema = mergeSchemas({
    typeDefs: `type Query { price(a: Money = 2, b: Outer = {}): Money } "In euros" scalar Money
      input Outer { inner: Inner = {} } input Inner { size: Size = BIG } enum Size { BIG }`,
    resolvers: {
      Money: Cents,
      Size: { BIG: 9 },
      Query: {
        price: (_, args) => {
          seen = JSON.stringify(args);
          return 150;
        },
      },
    },
  });
  assert.deepEqual(await execute(schema, '{ price }'), { data: { price: 1.5 } });
  assert.equal(seen, '{"a":200,"b":{"inner":{"size":9}}}');
  assert.deepEqual([Cents.name, schema.getType('Money').description], ['Other', 'In euros']);
});

test('subscriptions carry over', async () => {
  const ticks = async function* () {
    yield 1;
  };
  const feed = mergeSchemas({
    typeDefs: 'type Subscription { tick: Int }',
    resolvers: { Subscription: { tick: { subscribe: ticks, resolve: (n) => n + 1 } } },
  });
  const schema = mergeSchemas({ schemas: [feed, paintShop()] });
  const stream = await graphql.subscribe({ schema, document: graphql.parse('subscription { tick }') });
  assert.equal((await stream.next()).value.data.tick, 2);
});

test('a later schema without a resolver keeps the earlier one', async () => {
  const schema = mergeSchemas({
    schemas: [paintShop(), graphql.buildSchema('type Query { mix: Colour } enum Colour { RED }')],
  });
  assert.deepEqual(await execute(schema, '{ mix(base: BLUE) }'), { data: { mix: 'BLUE' } });
});

test('a field that was removed from a schema stays removed, and exclusions take resolvers along', () => {
  const filtered = graphql.buildSchema('type Query { a: ID password: ID }');
  delete filtered.getQueryType().getFields().password;
  const schema = mergeSchemas({ schemas: [filtered, paintShop()], exclusions: ['Query.mix'] });
  assert.deepEqual(fieldsOf(schema, 'Query'), ['a', 'old']);
});

test('resolvers are checked against the schema', () => {
  const typeDefs = 'type Query { a(x: ID): ID b: Any c: ID } union Any = Query enum E { A }';
  const merge = (resolvers, resolverValidationOptions) => () =>
    mergeSchemas({ typeDefs, resolvers, resolverValidationOptions });
  for (const resolvers of [{ Qeury: {} }, { Query: { toString() {} } }, { E: { B: 1 } }]) {
    assert.throws(merge(resolvers), /in the resolvers, but not in the schema/);
    assert.doesNotThrow(merge(resolvers, { allowResolversNotInSchema: true }));
  }
  assert.throws(merge({ Query: { a: 1 } }), /resolver of Query\.a must be a function/);
  assert.throws(merge({ Query: { a: { resolver() {} } } }), /unknown key "resolver"/);
  assert.throws(merge({ ID: { serialize() {} } }), /built-in scalar ID/);
  assert.throws(merge({}, { requireResolversForArgs: true }), /for: Query\.a\.$/);
  assert.throws(merge({}, { requireResolversForNonScalar: true }), /for: Query\.b\.$/);
  assert.throws(merge({}, { requireResolversForAllFields: true }), /for: Query\.a, Query\.b, Query\.c\.$/);
  assert.throws(merge({}, { requireResolversForResolveType: true }), /for: Any\.__resolveType\.$/);
  assert.throws(
    () => mergeSchemas({ typeDefs, resolversComposition: { 'Query.c': (next) => next } }),
    /matches no resolver/,
  );
});

test('the logger sees what resolvers throw or reject with', async () => {
  const logged = [];
  const schema = mergeSchemas({
    typeDefs: 'type Query { a: ID b: ID }',
    resolvers: { Query: { a: () => assert.fail('now'), b: async () => assert.fail('later') } },
    logger: { log: (error) => logged.push(error.message) },
  });
  assert.deepEqual(
    (await execute(schema, '{ a b }')).errors.map(({ message }) => message),
    ['now', 'later'],
  );
  assert.deepEqual(logged, ['Error in resolver Query.a: now', 'Error in resolver Query.b: later']);
});

describe('schemaDirectives', () => {
  const typeDefs = `directive @add(text: String = "!") on FIELD_DEFINITION | OBJECT
    type Query { own(x: String): String @add(text: "?") plain: String @add none: String card: Card }
    interface Titled { title: String @add(text: "i") } type Card implements Titled @add(text: "t") { title: String }`;
  const add = async (next, _, { text }, context, info) => `${await next()}${text}${context.mark ?? info.fieldName}`;
  const resolvers = { Query: { own: (_, { x }) => x } };
  const rootValue = { plain: 'b', none: 'c', card: { title: 'd' } };

  test('wrap each field that carries the directive, in every form', async () => {
    const named = directiveFrom('add', add);
    for (const schemaDirectives of [{ add: directiveFrom(add) }, { add: named }, [named], named]) {
      const schema = mergeSchemas({ schemas: [graphql.buildSchema(typeDefs)], resolvers, schemaDirectives });
      const result = await execute(schema, '{ own(x: "a") plain none card { title } }', {
        rootValue,
        contextValue: { mark: '.' },
      });
      assert.deepEqual(result, { data: { own: 'a?.', plain: 'b!.', none: 'c', card: { title: 'di.t.' } } });
    }
  });

  test('a name that would wrap nothing is an error', () => {
    const merge = (schemaDirectives) => () => mergeSchemas({ typeDefs, schemaDirectives });
    assert.throws(merge({ ad: directiveFrom(add) }), /no @ad\./);
    assert.throws(merge({ add: directiveFrom('other', add) }), /made for @other/);
    assert.throws(merge([directiveFrom(add)]), /needs a name/);
    assert.throws(merge({ add }), TypeError);
  });
});
