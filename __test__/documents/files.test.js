const assert = require('node:assert/strict');
const { test } = require('node:test');
const { tidy } = require('../support/documents.js');
const { failure, project } = require('../support/project.js');

const entry = '#import "./côte.graphql"\nquery Q { boat(name: "Zoë 😀") { ...Hull } }\n';
const hull = '# à voile\nfragment Hull on Boat {\n  note(text: """\n  two\n  lines\n  """)\n}\n';
const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');
const latin1 = (text) => Buffer.from(text, 'latin1');

const savedAs = {
  'UTF-8 with a mark': (text) => `\ufeff${text}`,
  'UTF-16 LE': utf16,
  'UTF-16 BE with CRLF': (text) => utf16(text.replaceAll('\n', '\r\n')).swap16(),
  CR: (text) => text.replaceAll('\n', '\r'),
};
for (const [name, save] of Object.entries(savedAs)) {
  test(`${name} reads like a clean file, and errors keep their place`, () => {
    assert.equal(project({ entry: save(entry), côte: save(hull) }).expand().text, tidy(entry + hull));
    for (const [text, place] of [
      ['{ a(b: "😀") ? }', [1, 14]],
      ['{\n\n ? }', [3, 2]],
    ]) {
      const error = failure('SYNTAX', project({ entry: save(text) }).expand);
      assert.deepEqual([error.line, error.column], place);
    }
  });
}

test('a file is read whole, whichever side of a page its size is on', () => {
  for (const size of [4095, 4096, 4097, 200_000]) {
    const text = `{ ${'a '.repeat(size)}`.slice(0, size - 3).concat(' z}');
    assert.equal(project({ entry: text }).expand().text, tidy(text));
  }
});

test('bytes that are not UTF-8 are harmless in an ordinary comment', () => {
  assert.equal(project({ entry, côte: latin1(hull) }).expand().text, tidy(entry + hull));
  assert.equal(project({ entry: latin1('#import "./a" # côte\n{ a }'), a: '' }).expand().text, tidy('{ a }'));
});

test('anywhere else they are an error with the place and the cure', () => {
  const places = {
    '# é\n{ a(b: "# é") }': [2, 11],
    '#import "./côte"': [1, 13],
    '{ é }': [1, 3],
    '"""\n# é"""scalar A': [2, 3],
  };
  for (const [text, place] of Object.entries(places)) {
    const error = failure('ENCODING', project({ entry: latin1(text) }).expand);
    assert.deepEqual([error.line, error.column], place);
    assert.match(error.message, /Save the file as UTF-8/);
  }
  failure('ENCODING', () => project({ entry: '' }).expand({ source: '{ a(b: "\ud800") }' }));
  assert.match(project({ entry: '{ a(b: "\ufffd") }' }).expand().text, /\ufffd/);
});

test('UTF-16 without a mark, or cut short, and UTF-32 are refused', () => {
  const bare = Buffer.from(hull, 'utf16le');
  for (const bytes of [
    bare,
    Buffer.from(bare).swap16(),
    utf16(hull).subarray(0, -1),
    Buffer.from([0xff, 0xfe, 0, 0, 35, 0, 0, 0]),
  ]) {
    const { expand, at } = project({ entry, côte: bytes });
    assert.equal(failure('ENCODING', expand).file, at('côte'));
  }
});
