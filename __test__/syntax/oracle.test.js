// graphql-js is the oracle for the tree, the locations, the printed text and the place of each error.
const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const graphql = require('graphql');
const { expandSync, parse } = require('../..');
const { definitionGenerator } = require('../support/generate-document.js');
const { seeded } = require('../support/random.js');

/** Returns whether the text parsed. */
function assertParsesAlike(text) {
  const note = JSON.stringify(text);
  let expected;
  try {
    expected = graphql.parse(text);
  } catch ({ locations }) {
    assert.throws(() => parse(text), { code: 'SYNTAX', locations }, note);
    return false;
  }
  assert.equal(JSON.stringify(parse(text)), JSON.stringify(expected), note);
  assert.deepEqual(parse(text, { noLocation: true }), graphql.parse(text, { noLocation: true }), note);
  return true;
}

const printed = (source) => expandSync('entry.graphql', { source }).text;

function* allTexts(parts, length) {
  yield '';
  if (length > 0) for (const rest of allTexts(parts, length - 1)) for (const part of parts) yield part + rest;
}

test('generated documents give the same tree and locations', () => {
  const next = definitionGenerator(seeded(1));
  let parsed = 0;
  for (let i = 0; i < 1200; i++) parsed += assertParsesAlike(next() + next());
  assert.ok(parsed > 1000, `only ${parsed} were valid`);
});

test('damaged documents fail at the same place', () => {
  const random = seeded(2);
  const next = definitionGenerator(random);
  const bits = [
    ...'{}()[]"\\$@.!:=|&-0eé?\'#\r\n\0',
    '',
    '"""',
    '...',
    '1.',
    '😀',
    '\ud800',
    '\udc00',
    ' on ',
    '\\u{',
    '\\uD83D',
    ' "x" ',
  ];
  let failed = 0;
  for (let i = 0; i < 6000; i++) {
    const text = next();
    const at = random.below(text.length + 1);
    const rest = random.chance(10) ? '' : text.slice(at + random.below(4));
    failed += !assertParsesAlike(text.slice(0, at) + random.pick(bits) + rest);
  }
  assert.ok(failed > 3000, `only ${failed} were invalid`);
});

test('generated definitions print the same, parsed by us or handed in as nodes', () => {
  const next = definitionGenerator(seeded(3));
  for (let i = 0; i < 2000; i++) {
    const text = next();
    const document = graphql.parse(new graphql.Source(text, 'given.graphql'));
    const expected = graphql.print(document);
    assert.equal(printed(text), expected, JSON.stringify(text));
    assert.equal(expandSync('entry.graphql', { source: '#import "x"', resolver: () => document }).text, expected);
  }
});

test('every short block string has the same value and prints the same', () => {
  for (const content of allTexts(['a', ' ', '\n', '\r', '"', '\\', '\\"""'], 4)) {
    const text = `{ a { b(c: """${content}""") } }`;
    if (assertParsesAlike(text)) assert.equal(printed(text), graphql.print(graphql.parse(text)), JSON.stringify(text));
  }
});

test('every short number and the edges of the escapes lex the same', () => {
  for (const number of allTexts([...'01-+.e_'], 4)) assertParsesAlike(`{ a(b: ${number}) }`);
  const escapes = [
    '{}',
    '{110000}',
    '{10FFFF}',
    '{D800}',
    '{000000041}',
    '{FFFFFFFF}',
    '{4',
    '00',
    'D800',
    'DC00',
    'D800\\u0041',
    'D800\\u{DC00}',
    '+041',
  ];
  for (const code of escapes) assertParsesAlike(`{ a(b: "\\u${code}") }`);
});

test('arguments wrap at the same length, counted in UTF-16 units', () => {
  for (let length = 55; length < 80; length++) {
    for (const filler of ['"x', '"é', '"😀', '"""a\nb']) {
      const quote = /^"+/.exec(filler)[0];
      const text = `{ a { b { c: d(e: ${filler}${'x'.repeat(length)}${quote}) } } }`;
      assert.equal(printed(text), graphql.print(graphql.parse(text)));
    }
  }
});

test("GitHub's schema gives the same tree and text", () => {
  const file = path.join(__dirname, '../../node_modules/@octokit/graphql-schema/schema.graphql');
  const text = fs.readFileSync(file, 'utf8');
  assert.ok(JSON.stringify(parse(text)) === JSON.stringify(graphql.parse(text)));
  assert.ok(expandSync(file, { schemaMode: 'merge' }).text === graphql.print(graphql.parse(text)));
});

test('a loc has its source, and tokens when they are read', () => {
  const source = new graphql.Source('# é\n{ boat { id } }', 'boat.graphql');
  const tokens = ({ loc }) => [loc.startToken, loc.endToken].map((token) => token.toJSON());
  const [ours, theirs] = [parse(source), graphql.parse(source)];
  const field = (document) => document.definitions[0].selectionSet.selections[0];
  assert.equal(field(ours).loc.source, source);
  assert.deepEqual(tokens(field(ours)), tokens(field(theirs)));
  assert.deepEqual(tokens(ours), tokens(theirs));
});

test('parse takes plain GraphQL only', () => {
  assert.throws(() => parse('import "./a.graphql"\n{ a }'), { code: 'SYNTAX' });
  assert.throws(() => parse('#import "./a.graphql"'), { code: 'SYNTAX' });
  assert.throws(() => parse(new graphql.Source('{ a', 'a.graphql')), { file: 'a.graphql', line: 1, column: 4 });
  assert.throws(() => parse(42), TypeError);
});
