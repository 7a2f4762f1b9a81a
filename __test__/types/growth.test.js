// Declarations grow with the documents: not with the paths through fragments, nor with the product of unions.
const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const { gqlImport } = require('../support/command.js');
const { times } = require('./generate.js');
const { generate, read, readSchemaFile, SAME, tsc, typedProject } = require('./support.js');

const SCHEMA = 'type Query { item: Item! } type Item { id: ID! next: Item! }';

/** `count` fragments, of which each spreads the next in `body`. */
const chain = (count, body) =>
  `query A($a: Boolean!) { item { ...F0 } }
  ${times(count, (i) => `fragment F${i} on Item { ${body(`...F${i + 1}`, i)} }`).join('\n')}
  fragment F${count} on Item { last: id }`;

function sizeOf(document, schema = SCHEMA) {
  const root = typedProject({ 'schema.graphql': schema, 'a.graphql': document });
  generate(root);
  return read(root, 'a.graphql.d.ts').length;
}

const BODIES = {
  'two fields that lead to the next': (next) => `left: next { id ${next} } right: next { ${next} }`,
  'two conditions that lead to the next': (next) => `id ${next} @skip(if: $a) ... @include(if: $a) { ${next} }`,
  'merged fields that lead to the next': (next) =>
    `next @skip(if: $a) { ${next} } next @include(if: $a) { id ${next} }`,
  'a field of its own in each': (next, i) => `field${i}: id next { id } ${next}`,
};

for (const [title, body] of Object.entries(BODIES)) {
  test(`a chain of fragments with ${title}`, () => {
    const [short, long] = [200, 600].map((count) => sizeOf(chain(count, body)));
    assert.ok(long < 4 * short, `${short} and then ${long} characters`);
  });
}

test('a result that is 10,000 levels deep overflows no stack', () => {
  assert.ok(sizeOf(chain(10_000, (next) => `next { ${next} }`)) < 10_000 * 400);
});

test('fragments that are referred to and not copied still give every field', () => {
  const root = typedProject({
    'schema.graphql': SCHEMA,
    'a.graphql': chain(200, (next, i) => `field${i}: id ${next} ${i === 150 ? '@skip(if: $a)' : ''}`),
    'uses.ts': `import type { AQuery } from './a.graphql';${SAME}
      same<Pick<AQuery['item'], 'field0' | 'field150' | 'last'>, { field0: string; field150: string; last?: string }>(true);`,
  });
  generate(root);
  assert.deepEqual(tsc(root), []);
});

test('operations that select the same share one type', () => {
  const operations = times(100, (i) => `query A${i} { item { next { ...Wide } } }`).join('\n');
  const wide = `fragment Wide on Item { ${times(100, (i) => `field${i}: id`).join(' ')} }`;
  const root = typedProject({
    'schema.graphql': SCHEMA,
    'wide.gql': wide,
    'a.graphql': `#import "./wide.gql"\n${operations}`,
  });
  generate(root);
  assert.equal(read(root, 'a.graphql.d.ts').match(/field99/g).length, 1);
});

test('selections may nest as deep as the parser allows, on any thread', () => {
  const nested = (opening) => `{ item { ${opening.repeat(490)} id ${'}'.repeat(490)} } }`;
  const files = times(40, (i) => [`${i}.graphql`, nested(i % 2 ? 'next { ' : '... on Item { ')]);
  assert.match(generate(typedProject({ 'schema.graphql': SCHEMA, ...Object.fromEntries(files) })).stderr, /Typed 40/);
});

test('a deeply nested list of variables is written once', () => {
  assert.ok(sizeOf(`query A($a: ${'['.repeat(60)}Int${']'.repeat(60)}) { item { id } }`) < 4000);
});

test('fields that merge in exponentially many ways are a LIMIT error', () => {
  const steps = times(22, (i) => `fragment G${i} on Item { a: next { ...G${i + 1} } b: next { ...G${i + 1} } }`);
  const start = chain(22, (next) => `a: next { ${next} ...G0 } b: next { ${next} }`);
  const document = `${start} ${steps.join('\n')} fragment G22 on Item { id }`;
  const root = typedProject({ 'schema.graphql': SCHEMA, 'a.graphql': document });
  const { status, stderr } = gqlImport(root, 'types a.graphql --schema schema.graphql');
  assert.equal(status, 1);
  assert.match(stderr, /a\.graphql:1:1: error LIMIT: The fields below this merge in more than/);
});

test("unions within unions on GitHub's schema", () => {
  const timeline = (inner) => `timelineItems { nodes { __typename ... on Node { id }
    ... on CrossReferencedEvent { source { ... on Issue { ${inner} } } }
    ... on ConnectedEvent { subject { ... on Issue { ${inner} } } } } }`;
  const levels = times(
    12,
    (i) => `fragment L${i} on Issue { author { __typename login } ${timeline(`...L${i + 1}`)} }`,
  );
  const root = typedProject({
    'schema.graphql': fs.readFileSync(
      path.join(__dirname, '../../node_modules/@octokit/graphql-schema/schema.graphql'),
    ),
    'a.graphql': `query A { node(id: 1) { __typename id ...L0 } } ${levels.join('\n')} fragment L12 on Issue { title }`,
    'uses.ts': `import type { AQuery } from './a.graphql';${SAME}
      type Node<Name> = Extract<AQuery['node'], { __typename: Name }>;
      same<Node<'Team'>, { __typename: 'Team'; id: string }>(true);
      same<keyof Node<'Issue'>, '__typename' | 'id' | 'author' | 'timelineItems'>(true);`,
  });
  generate(root);
  assert.ok(read(root, 'a.graphql.d.ts').length < 50_000);
  assert.deepEqual(tsc(root), []);
});

test('input types that all reach each other are written once, and each declaration exports them', () => {
  const filter = (i) => `input Where${i} { id: Int next: Where${(i + 1) % 200} order: Order }`;
  const root = typedProject({
    'schema.graphql': `enum Order { UP } ${times(200, filter).join('\n')}
      type Query { ${times(200, (i) => `count${i}(where: Where${i}): Int`).join(' ')} }`,
    ...Object.fromEntries(
      times(200, (i) => [`${i}.graphql`, `query Order($where: Where${i}) { count${i}(where: $where) }`]),
    ),
    'uses.ts': `import { Order, type OrderQueryVariables, type Where1, type Where100 } from './0.graphql';${SAME}
      export const variables = (next: Where1): OrderQueryVariables => ({ where: { next } });
      same<Where100['order'], Order | null | undefined>(true);
      same<Order, 'UP'>(true);
      same<keyof VariablesOf<typeof Order>, 'where'>(true);`,
  });
  generate(root);
  assert.ok(read(root, '0.graphql.d.ts').length < 1200);
  assert.equal(readSchemaFile(root).match(/type Where7 /g).length, 1);
  assert.deepEqual(tsc(root), []);
});

test('a @oneOf input grows with its fields, and may hold itself', () => {
  const root = typedProject({
    'schema.graphql': `input By @oneOf { not: By ${times(300, (i) => `key${i}: Int`).join(' ')} } type Query { a(by: By): Int }`,
    'a.graphql': 'query A($by: By) { a(by: $by) }',
    'uses.ts': `import type { By } from './a.graphql';
      export const one: By = { not: { key299: 1 } };
      // @ts-expect-error
      export const two: By = { not: { key1: 1, key2: 2 } };
      // @ts-expect-error
      export const none: By = {};`,
  });
  generate(root);
  assert.ok(readSchemaFile(root).length < 300 * 50);
  assert.deepEqual(tsc(root), []);
});

for (const flags of ['', ' --out-file graphql.ts']) {
  test(`types${flags} gives a LIMIT at the definition that makes a file too large`, () => {
    const root = typedProject({
      'schema.graphql': `type Query { "${'x'.repeat(1 << 20)}" a: Int }`,
      'a.graphql': `query Small { a }\nquery Large { ${times(5000, (i) => `a${i}: a`).join(' ')} }`,
    });
    const { status, stderr } = gqlImport(root, `types a.graphql --schema schema.graphql${flags}`);
    assert.equal(status, 1);
    assert.match(stderr, /^a\.graphql:2:1: error LIMIT: .* more than 64 MiB/);
    assert.deepEqual(
      fs.readdirSync(root).filter((name) => name.endsWith('.ts')),
      [],
    );
  });
}
