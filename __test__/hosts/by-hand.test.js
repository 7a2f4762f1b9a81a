// The loader called as a function, the way that people call graphql-tag/loader.
const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const loader = require('graphql-import-native/webpack');
const theirs = require('graphql-tag/loader');
const { print } = require('graphql');
const project = require('./project.js');
const { app } = require('./support.js');

const BARE = { cacheable() {} };

/** Runs the code of `file` as Jest would with jest-transform-graphql, which passes no path. */
function load(transform, file, context = BARE) {
  const module = { exports: {} };
  const requireGraphQL = (to) => load(transform, path.join(path.dirname(file), to));
  new Function('module', 'require', transform.call(context, fs.readFileSync(file, 'utf8')))(module, requireGraphQL);
  return module.exports;
}

test("with no file named, the module requires its imports and has graphql-tag/loader's documents", () => {
  const root = app({
    'q.graphql':
      '#import "./deck.graphql"\n#import "./hull.graphql"\nquery A { a { ...Deck } }\nquery B { ... on T { ...Hull } }',
    'deck.graphql': '#import "./hull.graphql"\nfragment Deck on T { ...Hull }',
    'hull.graphql': 'fragment Hull on T { length }',
  });
  const [actual, expected] = [loader, theirs].map((transform) => load(transform, path.join(root, 'q.graphql')));
  assert.deepEqual(project.namesIn(actual), ['A', 'B', 'Deck', 'Hull']);
  for (const pick of [(all) => all, (all) => all.A, (all) => all.B])
    assert.equal(print(pick(actual)), print(pick(expected)));
});

test('with no file named, what cannot be required is refused, and a syntax error is located', () => {
  const cure = /must know which file.*resourcePath/;
  assert.throws(() => loader.call(BARE, '#import A from "./a.graphql"\n{ ...A }'), cure);
  assert.throws(() => loader.call(BARE, '#import A from "./a.graphql"\n{ a }'), cure);
  assert.throws(() => loader.call(BARE, '#import "./*.graphql"\n{ a }'), cure);
  assert.throws(() => loader.call({ query: { prune: true } }, '#import "./a.graphql"\n{ a }'), cure);
  assert.throws(() => loader.call(BARE, '{\n a('), { code: 'SYNTAX', line: 2 });
  assert.equal(loader.call({ query: '?{"output":"string"}' }, '{ a }'), 'var doc = "{a}";\nmodule.exports = doc;\n');
});

test('with a resourcePath, imports are expanded at once, and reported to a context that listens', () => {
  const root = app(project.CHAIN);
  const resourcePath = path.join(root, 'src/query.graphql');
  const dependencies = [];
  const document = load(loader, resourcePath, { resourcePath, addDependency: (file) => dependencies.push(file) });
  assert.equal(project.fieldOf(document), 'first');
  assert.ok(dependencies.includes(path.join(root, 'src/inner.gql')));
});
