// The @graphql-tools packages as the oracle, on seeded random input.
const { compact, graphql, toolkit } = require('./support.js');
const assert = require('node:assert/strict');
const { test } = require('node:test');
const { CodeFileLoader } = require('@graphql-tools/code-file-loader');
const { GraphQLFileLoader } = require('@graphql-tools/graphql-file-loader');
const load = require('@graphql-tools/load');
const merge = require('@graphql-tools/merge');
const { seeded } = require('../support/random.js');
const { scratch } = require('../support/scratch.js');

// They build their schemas with the graphql 16 that is installed.
const options = { skip: graphql.versionInfo.major !== 16 };
const loaders = [new GraphQLFileLoader(), new CodeFileLoader()];

function randomModule(random) {
  const some = (items) => random.sample(items, 1 + random.below(3));
  const fields = (all) =>
    `{ ${some(all)
      .map((field) => field + (random.chance(30) ? '!' : ''))
      .join(' ')} }`;
  const outputs = ['a: Int', 'b(x: ID = 1): String', 'c: [ID]', 'd: Float'];
  const makers = [
    () => `type Query ${fields(outputs)}`,
    () => `type Mutation ${fields(outputs)}`,
    () => `type A ${random.pick(['', '@one', '@two'])} ${fields(outputs)}`,
    () => `extend type B ${fields(outputs)}`,
    () => `interface Named ${fields(outputs)}`,
    () => `input Filter ${fields(['a: Int', 'b: ID', 'c: [ID]'])}`,
    () => `enum Colour { ${some(['RED', 'GREEN', 'BLUE', 'GREY']).join(' ')} }`,
    () => `union Any = ${some(['A', 'B', 'Query']).join(' | ')}`,
    () => '"A day" scalar Date',
  ];
  return some(makers)
    .map((make) => make())
    .join('\n');
}

const BASE = 'directive @one on OBJECT directive @two on OBJECT type Query { z: ID } type A { z: ID } type B { z: ID }';
const randomModules = (seed) => {
  const random = seeded(seed);
  return [BASE, ...Array.from({ length: 6 }, () => randomModule(random))];
};

test('mergeTypeDefs prints what @graphql-tools/merge does', options, () => {
  for (let seed = 0; seed < 200; seed++) {
    const modules = randomModules(seed);
    for (const config of [{}, { useSchemaDefinition: false, consistentEnumMerge: true }]) {
      assert.equal(
        compact(toolkit.mergeTypeDefs(modules, config)),
        compact(merge.mergeTypeDefs(modules, config)),
        `seed ${seed}`,
      );
    }
  }
});

test('mergeResolvers gives what @graphql-tools/merge does', options, () => {
  const [a, b] = [() => 1, () => 2];
  const maps = [
    { Query: { a, b: a }, Feed: { on: { subscribe: a } }, Old: { a } },
    { Query: { b, c: b }, Feed: { on: { resolve: b } } },
  ];
  const config = { exclusions: ['Old', 'Query.c'] };
  const show = (resolvers) => JSON.stringify(resolvers, (_, value) => (typeof value === 'function' ? value() : value));
  assert.equal(show(toolkit.mergeResolvers(maps, config)), show(merge.mergeResolvers(maps, config)));
});

test('loadSchema builds what @graphql-tools/load does', options, async () => {
  const print = (schema) => graphql.printSchema(graphql.lexicographicSortSchema(schema));
  for (let seed = 0; seed < 10; seed++) {
    const files = randomModules(seed).map((text, i) =>
      i % 2 ? [`m${i}.ts`, `gql\`${text}\``] : [`m${i}.graphql`, text],
    );
    const cwd = scratch(Object.fromEntries(files));
    assert.equal(print(await toolkit.loadSchema('*', { cwd })), print(await load.loadSchema('*', { cwd, loaders })));
  }
});

test('loadDocuments finds what @graphql-tools/load does', options, async () => {
  const cwd = scratch({
    'a/q.graphql': '#import "../f.graphql"\nquery Q { ...F }',
    'f.graphql': '#import "./g.gql"\nfragment F on Query { ...G }',
    'g.gql': 'fragment G on Query { a }',
    'types.graphql': 'type Query { a: Int }',
    'v.tsx':
      'const A = gql`query A { ...B } ${B}`, B = /* GraphQL */ `fragment B on Query { a }`; export default <a />;',
  });
  const pairs = (sources) =>
    sources
      .flatMap(({ location, document }) => document.definitions.map((node) => `${location} ${compact(node)}`))
      .sort();
  assert.deepEqual(
    pairs(await toolkit.loadDocuments('**/*', { cwd })),
    pairs(await load.loadDocuments('**/*', { cwd, loaders })),
  );
});
