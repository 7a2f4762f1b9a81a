const assert = require('node:assert/strict');
const { test } = require('node:test');
const graphql = require('graphql');
const { expandAll, expandSync } = require('../..');
const { labels, names, tidy } = require('../support/documents.js');
const { codes, failure, project } = require('../support/project.js');

test("validate points at the imported file's own line", () => {
  const { expand, at } = project({
    entry: '#import "./hull"\nquery Q { boat { ...Hull } }',
    hull: '# é😀\nfragment Hull on Boat {\n  lenght\n}',
  });
  const schema = graphql.buildSchema('type Query { boat: Boat } type Boat { length: Int }');
  const [error] = graphql.validate(schema, expand().document);
  assert.equal(error.source.name, at('hull'));
  assert.deepEqual(error.locations, [{ line: 3, column: 3 }]);
});

test('noLocation leaves out every loc', () => {
  const { document, text } = project({ entry: '#import "./a"\n{ ...A }', a: 'fragment A on T { a(b: [1]) }' }).expand({
    noLocation: true,
  });
  assert.deepEqual(document, graphql.parse(text, { noLocation: true }));
});

test('an expansion can be spread, cloned and assigned to like plain data', () => {
  const result = project({ entry: '{ a }' }).expand({ noLocation: true });
  assert.deepEqual(Object.keys(structuredClone(result)), ['document', 'text', 'dependencies', 'warnings']);
  assert.equal(result.document, { ...result }.document);
  result.text = 'mine';
  assert.equal(result.text, 'mine');
});

test("a spread means its own file's fragment, then an imported one, then the one nearest the entry", () => {
  const hull = (field) => `fragment Hull on T { ${field} }`;
  const chosen = (files) => /fragment Hull on T {\s+(\w+)/.exec(project(files).expand().text)[1];
  const others = {
    near: `#import X from "./far"\nfragment N on T { id } ${hull('near')}`,
    far: `fragment X on T { id } ${hull('far')}`,
  };
  assert.equal(chosen({ entry: `#import N from "./near"\n{ ...Hull } ${hull('own')}`, ...others }), 'own');
  assert.equal(chosen({ entry: '#import N from "./near"\n#import Hull from "./far"\n{ ...Hull }', ...others }), 'far');
  assert.equal(chosen({ entry: '#import N from "./near"\n{ ...Hull }', ...others }), 'near');
});

test('what a file imports can be imported from it, even what came only as a spread', () => {
  const result = project({
    entry: '#import B from "./index"',
    index: '#import A from "./a"',
    a: 'fragment A on T { ...B } fragment B on T { id }',
  }).expand();
  assert.deepEqual([names(result.document), codes(result)], [['B'], []]);
});

test('importing a name brings the operation and the fragment of that name', () => {
  const { document } = project({
    entry: '#import task from "./a"',
    a: 'query task { a } query other { a } fragment task on T { a }',
  }).expand();
  assert.deepEqual(labels(document), ['query task', 'fragment task']);
});

test('an unknown name warns with a suggestion, and is an error if a spread needs it', () => {
  const parts = 'fragment Hull on T { id }';
  const [warning] = project({ entry: '#import Hul from "./parts"\n{ a }', parts }).expand().warnings;
  assert.deepEqual([warning.code, warning.line, warning.column], ['UNKNOWN_NAME', 1, 9]);
  assert.match(warning.message, /Did you mean "Hull"\?/);
  failure('UNKNOWN_NAME', project({ entry: '#import Hul from "./parts"\n{ ...Hul }', parts }).expand);
  assert.deepEqual(
    codes(project({ entry: '#import Hul from "./parts"\n{ ...Hul } fragment Hul on T { a }', parts }).expand()),
    ['UNKNOWN_NAME'],
  );
});

test('definitions that print the same are one', () => {
  const result = project({
    entry: '#import "./a"\n{ ...A } fragment A on T { a(b: "\\u0041"), c }',
    a: 'query { ...A }\nfragment A on T {\n  a(b: "A") # why\n  c\n}\n{ other }',
  }).expand();
  assert.equal(result.text, tidy('{ ...A } fragment A on T { a(b: "A") c } { other }'));
  assert.deepEqual(codes(result), []);
});

test('a name that one file defines twice is a conflict, however it is reached', () => {
  const a = 'fragment A on T { ...B } fragment B on T { one } fragment B on T { two }';
  for (const line of ['"./a"', 'A from "./a"', 'B from "./a"'])
    failure('CONFLICT', project({ entry: `#import ${line}`, a }).expand);
});

test('prune also drops what only a fragment that gave way had spread', () => {
  const { document } = project({
    entry: '#import "./a"\n#import "./b"\n{ ...H ...B }',
    a: 'fragment H on T { id }',
    b: 'fragment B on T { ...H } fragment H on T { ...Only } fragment Only on T { id }',
  }).expand({ prune: true, onConflict: 'first' });
  assert.deepEqual(names(document), [undefined, 'H', 'B']);
});

test('a loop of spreads is named', () => {
  const { warnings } = project({
    entry: '#import "./entry"\nfragment A on T { ...B } fragment B on T { ...A ...A ...B }',
  }).expand();
  assert.deepEqual(
    warnings.map(({ message }) => /loop: (.*)\./.exec(message)[1]),
    ['A -> B -> A', 'B -> B'],
  );
});

test('onWarning gets each warning, and strict makes the first an error', () => {
  const { expand } = project({ entry: '{ ...A ...B ...A }' });
  const seen = [];
  assert.deepEqual(expand({ onWarning: (warning) => seen.push(warning) }).warnings, seen);
  assert.equal(seen.length, 2);
  assert.equal(failure('UNDEFINED', () => expand({ strict: true })).message, seen[0].message);
});

test('source stands for the entry, also when an import leads back to it', () => {
  const { entry, at } = project({ entry: 'fragment Saved on T { a }', a: '#import "./entry"\nfragment A on T { a }' });
  const result = expandSync(entry, { source: '\ufeff#import "./a"\nfragment Edited on T { a }' });
  assert.deepEqual([names(result.document), result.dependencies], [['Edited', 'A'], [at('a')]]);
});

test('expandAll settles each entry alone, shares nodes, and leaves the event loop free', async () => {
  const files = { shared: 'fragment S on T { a }', bad: '#import "./shared"\n{' };
  for (let i = 0; i < 300; i++) files[`q${i}`] = `#import "./shared"\nquery Q${i} { ...S }`;
  const { at } = project(files);
  let hasSettled = false;
  const pending = expandAll(Object.keys(files).slice(1).map(at)).finally(() => {
    hasSettled = true;
  });
  for (let i = 0; i < 100; i++) await null;
  assert.equal(hasSettled, false);

  const [bad, ...good] = await pending;
  assert.deepEqual([bad.status, bad.reason.code], ['rejected', 'SYNTAX']);
  good.forEach(({ value }, i) => {
    assert.equal(value.text, tidy(`query Q${i} { ...S } fragment S on T { a }`));
    assert.equal(value.document.definitions[1], good[0].value.document.definitions[1]);
  });
  assert.deepEqual(await expandAll([]), []);
});

test('the package loads with import', async () => {
  const { default: _, 'module.exports': __, ...named } = await import('../../index.js');
  assert.deepEqual(named, { ...require('../..') });
});
