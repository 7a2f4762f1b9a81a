// What graphql-js cannot be the oracle for: Apollo Client's parts, files, and inputs that would stop it.
const assert = require('node:assert/strict');
const { test } = require('node:test');
const { validate } = require('./support.js');

const SDL = `
  type Query { boat(id: ID): Boat }
  type Subscription { moved: Boat }
  type Boat { id: ID name(short: Boolean): String next: Boat }`;

const summary = (found) => found.map(({ rule, code, place }) => `${rule ?? code} ${place}`);
const inOne = (text, options) => summary(validate(SDL, { 'q.graphql': text }, options));
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join('\n');

test('what Apollo Client takes out is not validated', () => {
  const passing = [
    'query ($tab: Tab) { boat { isOpen(tab: $tab) @client id } }',
    'query ($spare: ID) { boat @connection(key: "k") { id ...F @nonreactive @unmask } } fragment F on Boat { id }',
    '{ cart @client { ...Cart } boat { id } } fragment Cart on Cart { size }',
    '{ boat { id ...Local } } fragment Local on Local { __typename liked @client }',
    'mutation ($id: Thing) { like(id: $id) @client }',
    '{ boat { name name(short: true) @client ... @client { liked } } }',
    'subscription { moved { id } liked @client }',
  ];
  for (const text of passing) assert.deepEqual(inOne(text), [], text);
});

test('what it leaves is', () => {
  assert.deepEqual(inOne('query ($id: Int) { boat(id: $id) { liked @client age } }'), [
    'KnownTypeNamesRule q.graphql:1:13',
    'FieldsOnCorrectTypeRule q.graphql:1:50',
  ]);
  assert.deepEqual(inOne('query ($k: String) { boat @connection(key: $k) { id } }'), [
    'NoUnusedVariablesRule q.graphql:1:8',
  ]);
});

test('a fault in a shared fragment is found once, and one of variables for each operation', () => {
  const files = {
    'a.graphql': '#import "./f.graphql"\nquery A { boat { ...F ...G } }',
    'b.graphql': '#import "./f.graphql"\nquery B { boat { ...G ...F } }',
    'f.graphql': 'fragment F on Boat { age name(short: $short) }\nfragment G on Boat { name }',
  };
  assert.deepEqual(summary(validate(SDL, files)), [
    'FieldsOnCorrectTypeRule f.graphql:1:22',
    'NoUndefinedVariablesRule f.graphql:1:38',
    'OverlappingFieldsCanBeMergedRule f.graphql:1:26',
    'NoUndefinedVariablesRule f.graphql:1:38',
  ]);
});

test('a fragment is validated with what its spreads mean in each entry', () => {
  const files = {
    'a.graphql': '#import "./f.graphql"\nquery A { boat { ...F } }\nfragment Part on Boat { id }',
    'b.graphql': '#import "./f.graphql"\nquery B { boat { ...F } }\nfragment Part on Boat { id: name }',
    'f.graphql': 'fragment F on Boat { id ...Part }',
  };
  const found = validate(SDL, files).filter(({ rule }) => rule);
  assert.deepEqual(summary(found), ['OverlappingFieldsCanBeMergedRule f.graphql:1:22']);
  assert.match(found[0].details.related[0].file, /b\.graphql$/);
});

test('a loop of spreads ends, and hides no fault', () => {
  const text =
    'subscription { ...S } fragment S on Subscription { ...S moved { ...A } }\nfragment A on Boat { next { ...A a: id } a: name }';
  for (const options of [{}, { experimentalFragmentArguments: true }]) {
    assert.deepEqual(
      inOne(text, { options }).filter((it) => !it.startsWith('SPREAD_CYCLE')),
      ['OverlappingFieldsCanBeMergedRule q.graphql:2:34'],
    );
  }
});

test('thousands of fields with one key merge, and one that differs is reported once', () => {
  const equal = times(20_000, (index) => `next { name(short: true) k${index}: id }`);
  assert.deepEqual(inOne(`{ boat { ${equal} } }`), []);
  const [conflict, ...others] = validate(SDL, { 'q.graphql': `{ boat { ${equal}\nnext { name } } }` });
  assert.deepEqual([conflict.details.summary, others], ['"name" is selected twice, with different arguments.', []]);
});

const LADDERS = {
  'side by side': (next) => `id ...A${next} ...B${next}`,
  'within fields': (next) => `next { ...A${next} } next { ...B${next} } other: next { ...B${next} ...A${next} }`,
};

for (const [title, rung] of Object.entries(LADDERS)) {
  test(`a ladder of thousands of fragments, ${title}`, () => {
    const rungs = times(3000, (index) =>
      ['A', 'B'].map((side) => `fragment ${side}${index} on Boat { ${rung(index + 1)} }`).join(' '),
    );
    const ladder = (last) => `${rungs}\nfragment A3000 on Boat { name } fragment B3000 on Boat { ${last} }`;
    for (const head of ['{ boat { ...A0 ...B0 } }', '']) {
      assert.deepEqual(inOne(`${head} ${ladder('name')}`), []);
      const rules = validate(SDL, { 'q.graphql': `${head} ${ladder('name: id')}` }).map(
        ({ code, rule }) => `${code} ${rule}`,
      );
      assert.deepEqual([...new Set(rules)], ['VALIDATION OverlappingFieldsCanBeMergedRule']);
    }
  });
}

test('fields that meet in too many ways are a LIMIT, which ignoring the rule lifts', () => {
  const fields = times(3000, () => 'name(short: $s)');
  const text = `{ boat { ...F(s: true) } } fragment F($s: Boolean) on Boat { ${fields} }`;
  const options = { experimentalFragmentArguments: true };
  assert.deepEqual(
    validate(SDL, { 'q.graphql': text }, { options }).map(({ code }) => code),
    ['LIMIT'],
  );
  assert.deepEqual(inOne(text, { options, ignoreRules: ['OverlappingFieldsCanBeMerged'] }), []);
});

test('the deepest document that the core accepts is validated', () => {
  const options = { limits: { nesting: 1000 } };
  const deep = (leaf) => `boat { ${'next { '.repeat(998)}${leaf}${' }'.repeat(999)}`;
  assert.equal(inOne(`{ ${deep('a: id')} ${deep('a: name')} }`, { options }).length, 1);
  const list = `${'['.repeat(999)}1${']'.repeat(999)}`;
  assert.equal(inOne(`{ boat(id: ${list}) { id } boat(id: ${list}) { id } }`, { options }).length, 2);
});
