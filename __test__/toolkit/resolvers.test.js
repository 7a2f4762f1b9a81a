const { graphql, toolkit } = require('./support.js');
const assert = require('node:assert/strict');
const { describe, test } = require('node:test');

const { composeResolvers, mergeResolvers } = toolkit;
const [a, b, c] = ['a', 'b', 'c'].map((value) => () => value);
const DateType = new graphql.GraphQLScalarType({ name: 'Date', serialize: String });

describe('mergeResolvers', () => {
  test('merges deeply, the later one winning, and leaves its input alone', () => {
    const red = { hex: '#f00' };
    const first = {
      Query: Object.freeze({ a, b: a }),
      Feed: { on: Object.freeze({ subscribe: a }) },
      Colour: { RED: red },
    };
    const merged = mergeResolvers([
      first,
      null,
      { Query: { a: undefined, b }, Feed: { on: { resolve: c } }, Date: DateType },
    ]);
    assert.deepEqual(merged, {
      Query: { a, b },
      Feed: { on: { subscribe: a, resolve: c } },
      Colour: { RED: red },
      Date: DateType,
    });
    assert.equal(merged.Date, DateType);
    assert.equal(merged.Colour.RED, red);
  });

  test('gives {} for none, and one item as it is', () => {
    const only = { Query: { a } };
    assert.deepEqual(mergeResolvers([]), {});
    assert.equal(mergeResolvers([only]), only);
    assert.throws(() => mergeResolvers(['Query', only]), TypeError);
  });

  test('gives a function if any item is one, keeping the order and the exclusions', () => {
    const merged = mergeResolvers([(given) => ({ Query: { a: given, b: given, c } }), { Query: { b } }], {
      exclusions: ['Query.c'],
    });
    assert.deepEqual(merged(a), { Query: { a, b } });
  });

  test('applies exclusions to a single item too', () => {
    const only = { Query: { a, b }, A: { a }, B: { a } };
    assert.deepEqual(mergeResolvers([only], { exclusions: ['Query.a', 'A', 'B.*', 'C.c'] }), { Query: { b } });
    assert.deepEqual(Object.keys(only.Query), ['a', 'b']);
  });

  test('no key reaches a prototype', () => {
    const json =
      '{"__proto__":{"x":1},"constructor":{"prototype":{"x":1}},"Query":{"__proto__":{"x":1},"f":{"__proto__":{"x":1}}}}';
    const exclusions = ['__proto__.toString', 'toString.name'];
    const merged = mergeResolvers([JSON.parse(json), JSON.parse(json), { Query: { constructor: a } }], { exclusions });
    assert.deepEqual([{}.x, merged.x, merged.Query.x, merged.Query.f.x], [undefined, undefined, undefined, undefined]);
    assert.deepEqual([merged.Query.constructor, {}.toString.name], [a, 'toString']);
  });
});

describe('composeResolvers', () => {
  const mark =
    (text) =>
    (next) =>
    (...args) =>
      `${text}(${next(...args)})`;

  test('wraps in place, first outermost, and the most exact key wins in any order', () => {
    const rules = [
      ['Query.a', [mark('1'), mark('2')]],
      ['Query.*', mark('type')],
      ['*.c', mark('field')],
      ['*.*', mark('all')],
    ];
    for (const entries of [rules, rules.toReversed()]) {
      const resolvers = { Query: { a, b }, User: { a, c } };
      assert.equal(composeResolvers(resolvers, Object.fromEntries(entries)), resolvers);
      const results = Object.values(resolvers).flatMap((type) => Object.values(type).map((resolve) => resolve()));
      assert.deepEqual(results, ['1(2(a))', 'type(b)', 'all(a)', 'field(c)']);
    }
  });

  test('takes nested keys, and wraps resolve and subscribe', () => {
    const { Feed } = composeResolvers(
      { Feed: { on: { subscribe: a, resolve: b }, c } },
      { Feed: { on: mark('x'), '*': mark('y') } },
    );
    assert.deepEqual([Feed.on.subscribe(), Feed.on.resolve(), Feed.c()], ['x(a)', 'x(b)', 'y(c)']);
  });

  test('wildcards leave scalars, enums and type resolvers alone', () => {
    const others = () => ({
      Date: DateType,
      Money: { serialize: a, parseValue: a },
      Colour: { RED: 1 },
      Node: { __resolveType: a },
    });
    const { Query, ...rest } = composeResolvers({ Query: { a }, ...others() }, { '*.*': mark('x') });
    assert.deepEqual([Query.a(), rest, DateType.serialize], ['x(a)', others(), String]);
  });

  test('a key that matches nothing is an error, and nothing is wrapped', () => {
    for (const key of [
      'Query.typo',
      'Qeury.*',
      '*.typo',
      'Query.a.b',
      'Query.toString',
      '__proto__.toString',
      'Colour.*',
    ]) {
      const resolvers = { Query: { a }, Colour: { RED: 1 } };
      const compose = () => composeResolvers(resolvers, { 'Query.a': mark('x'), [key]: mark('x') });
      assert.throws(compose, ({ message }) => message.includes(`"${key}" matches no resolver`));
      assert.equal(resolvers.Query.a, a);
    }
    assert.throws(() => composeResolvers({ Query: { a } }, { 'Query.a': [undefined] }), TypeError);
    assert.throws(() => composeResolvers({ Query: { a } }, { 'Query.a': () => 'guarded' }), /wrapper of Query\.a/);
  });
});

describe('reading a schema', () => {
  const schema = toolkit.mergeSchemas({
    typeDefs: `
      directive @auth(role: String = "user", tags: [String]) on OBJECT | FIELD_DEFINITION
      interface Node { id: ID } interface Named implements Node { id: ID }
      type User implements Node & Named @auth { id: ID name: String @auth(role: "admin", tags: "x") @deprecated }
      union Any = User enum Colour { RED } scalar Date input Filter { id: ID }`,
    resolvers: { User: { name: a, __isTypeOf: b }, Any: { __resolveType: c }, Colour: { RED: 1 } },
  });
  const User = schema.getType('User');
  const blank = { subscribe: undefined, resolve: undefined };

  test('extractResolversFromSchema', () => {
    const resolvers = toolkit.extractResolversFromSchema(schema);
    assert.deepEqual(Object.keys(resolvers).sort(), [
      'Any',
      'Boolean',
      'Colour',
      'Date',
      'ID',
      'Named',
      'Node',
      'String',
      'User',
    ]);
    assert.deepEqual([resolvers.Any, resolvers.Colour], [{ __resolveType: c }, { RED: 1 }]);
    assert.deepEqual(resolvers.Node, { id: blank, __resolveType: undefined });
    assert.equal(resolvers.Date, schema.getType('Date'));
    const selectedTypeDefs = graphql.parse('extend type User { id: Elsewhere }');
    assert.deepEqual(toolkit.extractResolversFromSchema(schema, { selectedTypeDefs }), {
      User: { id: blank, __isTypeOf: b },
    });
  });

  test('extractFieldResolversFromObjectType', () => {
    assert.deepEqual(toolkit.extractFieldResolversFromObjectType(User), {
      id: blank,
      name: { ...blank, resolve: a },
      __isTypeOf: b,
    });
    assert.deepEqual(
      toolkit.extractFieldResolversFromObjectType(User, { selectedTypeDefs: graphql.parse('scalar A') }),
      {},
    );
  });

  test('getImplementingTypes', () => {
    assert.deepEqual(toolkit.getImplementingTypes('Node', schema), ['User']);
    assert.throws(() => toolkit.getImplementingTypes(schema, 'Node'), TypeError);
  });

  test('getDirectives', () => {
    assert.deepEqual(toolkit.getDirectives(schema, User), { auth: { role: 'user' } });
    assert.deepEqual(toolkit.getDirectives(schema, User.getFields().name), {
      auth: { role: 'admin', tags: ['x'] },
      deprecated: { reason: 'No longer supported' },
    });
    assert.deepEqual(toolkit.getDirectives(schema, User.astNode), {});
    const extended = graphql.buildSchema('directive @key on OBJECT type A { id: ID } extend type A @key');
    assert.deepEqual(toolkit.getDirectives(extended, extended.getType('A')), { key: {} });
  });

  test('getFieldsWithDirectives', () => {
    const document = graphql.parse(`type A { a: ID @x(n: 1, f: 1.5, o: { l: [E, null, false] }) @y b: ID }
      extend type A { c: ID @y } extend type A @z input I { a: ID @y }`);
    assert.deepEqual(toolkit.getFieldsWithDirectives(document), {
      'A.a': [
        { name: 'x', args: { n: 1, f: 1.5, o: { l: ['E', null, false] } } },
        { name: 'y', args: {} },
      ],
      'A.c': [{ name: 'y', args: {} }],
    });
  });
});
