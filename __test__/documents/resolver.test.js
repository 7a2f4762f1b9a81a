const assert = require('node:assert/strict');
const path = require('node:path');
const { test } = require('node:test');
const graphql = require('graphql');
const graphql15 = require('graphql15');
const { expand, expandAll, expandSync } = require('../..');
const { names, tidy } = require('../support/documents.js');
const { project } = require('../support/project.js');

const { entry, at, folder } = project({
  entry: '#import "./a"\n{ ...A }',
  a: 'fragment A on T { disk }',
  other: 'fragment A on T { other }',
  plain: '{ a }',
});
const timings = { sync: (answer) => answer, async: (answer) => async () => answer() };

for (const [timing, wrap] of Object.entries(timings)) {
  test(`a ${timing} resolver may give a path, a text, a document or nothing`, async () => {
    const answers = [
      [undefined, 'disk'],
      [{ path: at('other') }, 'other'],
      [{ path: at('virtual'), source: '#import "./other"' }, 'other'],
      [graphql.parse('fragment A on T { unnamed }'), 'unnamed'],
      [graphql.parse('fragment A on T { bare }', { noLocation: true }), 'bare'],
      [graphql15.parse(new graphql15.Source('fragment A on T { old }', at('old'))), 'old'],
    ];
    for (const [answer, field] of answers) {
      const resolver = (_, to) => wrap(() => (to === './a' ? answer : undefined))();
      const { text, document } = await expand(entry, { resolver });
      assert.equal(text, tidy(`{ ...A } fragment A on T { ${field} }`));
      if (answer?.kind) assert.equal(document.definitions[1], answer.definitions[0]);
    }
  });

  test(`what a ${timing} resolver throws comes back as the same object, and fails only its entries`, async () => {
    for (const thrown of [new Error('mine'), 'a string', undefined]) {
      const resolver = wrap(() => {
        throw thrown;
      });
      await assert.rejects(expand(entry, { resolver }), (error) => error === thrown);
      const [failed, fine] = await expandAll([entry, at('plain')], { resolver });
      assert.deepEqual([failed, fine.status], [{ status: 'rejected', reason: thrown }, 'fulfilled']);
    }
  });

  test(`junk from a ${timing} resolver is a TypeError`, async () => {
    const document = (definition) => ({ kind: 'Document', definitions: [definition] });
    const field = { kind: 'Field', name: { kind: 'Name', value: 'a' } };
    const junk = [null, 1, 'a.graphql', {}, [], { path: 1 }, { path: 'a', source: 1 }, { kind: 'Document' }];
    const broken = [null, { kind: 'Boat' }, { kind: 'FragmentDefinition' }, field].map(document);
    for (const answer of [...junk, ...broken])
      await assert.rejects(expand(entry, { resolver: wrap(() => answer) }), TypeError);
  });
}

test('expandSync refuses a promise, points to expand, and leaves no rejection unhandled', async () => {
  assert.throws(() => expandSync(entry, { resolver: () => Promise.reject(new Error('late')) }), {
    name: 'TypeError',
    message: /expand\(\)/,
  });
  await new Promise(setImmediate);
});

test('a resolver is asked once for each file and path, siblings at the same time', async () => {
  const { at } = project({
    one: '#import A from "./a"\n#import "./b"\n#import "./a"',
    two: '#import "./a"',
    a: '#import "./b"\nfragment A on T { a }',
    b: '',
  });
  const calls = [];
  let [active, mostActive] = [0, 0];
  const resolver = async (from, to) => {
    calls.push(`${path.basename(from, '.graphql')} ${to}`);
    mostActive = Math.max(mostActive, ++active);
    await new Promise(setImmediate);
    active--;
  };
  await expandAll([at('one'), at('two'), at('one')], { resolver });
  assert.deepEqual([calls, mostActive], [['one ./a', 'one ./b', 'two ./a', 'a ./b'], 3]);
});

test('documents that share a name but not a text are both used', () => {
  const resolver = (_, to) => graphql.parse(new graphql.Source(`fragment ${to} on T { a }`, 'generated'));
  assert.deepEqual(names(expandSync(entry, { source: '#import "A"\n#import "B"', resolver }).document), ['A', 'B']);
});

test('a resolver may itself expand, and a path that it gives may be missing', () => {
  const resolver = () => ({ path: at('copy'), source: expandSync(at('other')).text });
  assert.match(expandSync(entry, { resolver }).text, /other/);
  assert.throws(() => expandSync(entry, { resolver: () => ({ path: path.join(folder, 'none') }) }), {
    code: 'NOT_FOUND',
    file: entry,
  });
});

test('loads that overlap or nest do not see each other', async () => {
  const answer = (field) => ({ path: at('virtual'), source: `fragment A on T { ${field} }` });
  const fieldOf = ({ document }) => document.definitions[1].selectionSet.selections[0].name.value;
  const nested = (field) => answer(`${fieldOf(expandSync(entry, { resolver: () => answer(field) }))}Outer`);
  const fields = Array.from({ length: 20 }, (_, i) => `f${i}`);
  for (let round = 0; round < 2; round++) {
    const results = await Promise.all(fields.map((field) => expand(entry, { resolver: async () => nested(field) })));
    assert.deepEqual(
      results.map(fieldOf),
      fields.map((field) => `${field}Outer`),
    );
  }
});
