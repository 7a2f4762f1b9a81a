// Our declarations beside those of GraphQL Code Generator. docs/from-codegen.md lists where the two differ on purpose.
const assert = require('node:assert/strict');
const { test } = require('node:test');
const graphql = require('graphql');
const { codeGenerator } = require('../support/code-generator.js');
const { seeded } = require('../support/random.js');
const { randomDocument, randomSchema, times } = require('../types/generate.js');
const { generate, SAME, SCHEMA, tsc, typedProject } = require('../types/support.js');
const { installed } = require('./support.js');

const SUFFIXES = { query: 'Query', mutation: 'Mutation', subscription: 'Subscription' };

/** Input types refer to each other without end, so they are compared as they are. */
const sameVariables = (name) =>
  `((proof: Same<[ours.${name}, keyof ours.${name}], [oracle.${name}, keyof oracle.${name}]>) => proof)(true);`;

const SELECTED = 'type Selected<T> = T extends unknown ? (symbol extends keyof T ? never : T) : never;';

function assertAgreement(schema, documents, { flags = [], config } = {}) {
  const files = documents.flatMap((text, i) => {
    const checks = graphql.parse(text).definitions.flatMap(({ name, operation }) => {
      const type = name.value + (SUFFIXES[operation] ?? 'Fragment');
      // The generator has no member for a type of which a fragment selects nothing.
      const ours = operation ? `ours.${type}` : `Selected<ours.${type}>`;
      return [
        `same<${ours}, ${operation ? `oracle.${type}` : `Selected<oracle.${type}>`}>(true);`,
        operation ? sameVariables(`${type}Variables`) : '',
      ];
    });
    const imports = `import type * as ours from './documents/${i}.graphql'; import type * as oracle from './oracle';`;
    return [
      [`documents/${i}.graphql`, text],
      [`${i}.ts`, `${imports}\n${checks.join('\n')}${SAME}${SELECTED}`],
    ];
  });
  const root = typedProject({ 'schema.graphql': schema, ...Object.fromEntries(files) });
  codeGenerator(root, { modules: installed(''), node: process.execPath }, config)();
  generate(root, ...flags);
  assert.deepEqual(
    tsc(root).map((error) => `${error}\n${documents[Number.parseInt(error, 10)]}`),
    [],
  );
}

/** `%` stands for a name of the case's own. */
const CASES = [
  'query % { boat { title: name name length flag built kind: __typename } other: boat { id } boat { owner { id } } }',
  'query % { vessel { __typename id ... on Raft { logs } } find { ... on Vessel { id } } lonely { id } }',
  'query % { find { ...% } } fragment % on Found { ... on Boat { name } ... on Person { id } }',
  'query % { vessel { ...% ... on Boat { owner { name } } } } fragment % on Vessel { ... on Boat { owner { id } } }',
  'query % { __schema { types { kind fields { args { defaultValue } } } } __type(name: "Boat") { name } }',
  'mutation % { __typename launch { id } }',
  'subscription % { arrived { id } }',
  'query %($a: Boolean!) { boat { id @skip(if: $a) __typename @skip(if: $a) owner @include(if: $a) { id } } }',
  'query %($a: Boolean!) { boat { id name @skip(if: false) ... @include(if: $a) { id length owner { id } } } }',
  'query %($a: Boolean!) { boat { ...% @skip(if: $a) } } fragment % on Boat { id owner { id } owner { name } }',
  'query %($a: Boolean!) { vessel { __typename ... on Boat @skip(if: $a) { name } ...% @skip(if: $a) } } fragment % on Raft { logs }',
  'query %($a: Boolean!) { boat @skip(if: $a) { id } boat @skip(if: $a) { name } }',
  'query %($a: Boolean!) { boat { id id @skip(if: $a) name @skip(if: $a) name owner @skip(if: $a) { id } owner { id } } }',
  'query %($a: Boolean!) { boat { id name @skip(if: $a) ...% } } fragment % on Boat { id @skip(if: $a) name }',
  'query %($a: Boolean!) { boat { ...% } } fragment % on Boat { id ...%Too @skip(if: $a) } fragment %Too on Boat { id name }',
  'query %($a: Boolean!) { boat { ...% } } fragment % on Boat { id owner { id } ... @skip(if: $a) { id owner { id } } }',
  'query % { boat { id ... @defer { name length owner { id } } } }',
  'query % { boat { id ...% @defer } } fragment % on Boat { name title: name owner { id } }',
  'query % { vessel { __typename ... on Boat @defer { name } } }',
  'query %($a: Boolean!) { boat { id ...% @defer @skip(if: $a) } } fragment % on Boat { name length }',
  'query %($a: Boolean!) { boat { id ...% @defer } } fragment % on Boat { name length @skip(if: $a) }',
  'query %($id: ID, $by: By, $where: Where = { flags: [] }) { boat(id: $id) { id } find(by: $by, where: $where) { __typename } }',
  'query %($by: By!, $id: ID! = 1) { boat(id: $id) { id } find(by: $by) { __typename } }',
  ...['[ID]', '[ID!]', '[ID]!', '[Flag!]!', '[[Int]]', '[[Int!]!]!', '[[[Where!]]!]', '[Date]!', 'Date!', 'Flag'].map(
    (type) => `query %($a: ${type}) { boat { id } }`,
  ),
].map((text, i) => text.replaceAll('%', `Case${i}`));

const WITH_DEFER = `${SCHEMA} directive @defer on FRAGMENT_SPREAD | INLINE_FRAGMENT`;

test('hard cases', () => assertAgreement(WITH_DEFER, CASES));

test('hard cases with --typename and --scalar', () => {
  const config = { nonOptionalTypename: true, skipTypeNameForRoot: true, scalars: { Date: 'string', ID: 'number' } };
  const flags = ['--typename', '--scalar', 'Date=string', '--scalar', 'ID=number'];
  // Apollo Client adds no `__typename` beside one that has an alias or a condition.
  const cases = CASES.filter((text) => !/: __typename|__typename @/.test(text));
  assertAgreement(WITH_DEFER, cases, { flags, config });
});

/** The generator loses some inline fragments that lie in others, and those on a union. */
function isLeftWhole(text) {
  let isWhole = !text.includes('... on Choice');
  graphql.visit(graphql.parse(text), {
    InlineFragment({ selectionSet }) {
      isWhole &&= selectionSet.selections.every(({ kind }) => kind !== 'InlineFragment');
    },
  });
  return isWhole;
}

test('random documents', () => {
  const random = seeded(1);
  const sdl = randomSchema(random);
  const schema = graphql.buildSchema(sdl);
  const documents = times(120, (i) =>
    randomDocument(random, schema, `Q${i}`, { conditional: 0, deferred: 0, padded: 0 }),
  );
  assertAgreement(sdl, documents.filter(isLeftWhole));
});
