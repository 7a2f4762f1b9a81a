const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const { check, findingsIn, gqlImport } = require('../support/command.js');
const { scratch } = require('../support/scratch.js');

const fragment = (name, body = 'id') => `fragment ${name} on T { ${body} }\n`;
const PARTS = {
  'a.graphql': fragment('A'),
  'b.graphql': fragment('B'),
  'xyz.graphql': fragment('X') + fragment('Y') + fragment('Z'),
};
const read = (folder, name) => fs.readFileSync(path.join(folder, name));

/** Fixes each case in one run, as a file beside `PARTS`. A case is its content before and after. */
function assertFixes(cases, flags = '') {
  const folder = scratch({ ...PARTS, ...Object.fromEntries(cases.map(([before], i) => [`${i}.graphql`, before])) });
  const { status, stdout } = gqlImport(folder, `check . --fix${flags}`);
  assert.equal(status, 0, stdout);
  for (const [i, [, after]] of cases.entries()) {
    assert.equal(read(folder, `${i}.graphql`).toString('latin1'), Buffer.from(after).toString('latin1'));
  }
}

test('the message shows the line, --fix adds it, and a second run changes nothing', () => {
  const folder = scratch({
    'parts/a.graphql': fragment('A', '...B'),
    'parts/b.gql': fragment('B'),
    'q.graphql': '{ ...A }',
  });
  assert.deepEqual(
    findingsIn(folder).map(({ code, message }) => `${code} ${message.split('\n').at(-1)}`),
    ['UNDEFINED Add this line: #import "./b.gql"', 'UNDEFINED Add this line: #import "./parts/a.graphql"'],
  );
  const stdout = 'Checked 3 files: no problems.\n';
  assert.deepEqual(gqlImport(folder, 'check . --fix'), {
    status: 0,
    stdout,
    stderr: 'Fixed 2 files: added 2 imports.\n',
  });
  assert.equal(read(folder, 'q.graphql').toString(), '#import "./parts/a.graphql"\n{ ...A }');
  const { ino, mtimeMs } = fs.statSync(path.join(folder, 'q.graphql'));
  assert.deepEqual(gqlImport(folder, 'check . --fix'), { status: 0, stdout, stderr: '' });
  const after = fs.statSync(path.join(folder, 'q.graphql'));
  assert.deepEqual([after.ino, after.mtimeMs], [ino, mtimeMs]);
});

test('a line goes after the imports at the top, else after a heading, else first', () => {
  const [a, b] = ['#import "./a.graphql"\n', '#import "./b.graphql"\n'];
  assertFixes([
    [`# About\n${b}\n{ ...A ...B }`, `# About\n${b}${a}\n{ ...A ...B }`],
    ['# Licence\n# More\n\n# About\n{ ...A }', `# Licence\n# More\n\n${a}# About\n{ ...A }`],
    ['# About\n{ ...A }', `${a}# About\n{ ...A }`],
    [`{ ...A ...B }\n${b.trim()}`, `${a}{ ...A ...B }\n${b.trim()}`],
  ]);
});

test('every other byte is kept, in each encoding and with each line end', () => {
  const utf16 = (text) => Buffer.from(`\ufeff${text.replaceAll('¤', '\udc00')}`, 'utf16le');
  const withStrayBytes = (text) =>
    Buffer.concat(text.split('¤').flatMap((part, i) => [Buffer.from(i ? [0xe9, 0xf0, 0x9f] : []), Buffer.from(part)]));
  const encodings = [withStrayBytes, (text) => withStrayBytes(`\ufeff${text}`), utf16, (text) => utf16(text).swap16()];
  const pairs = [
    ['{ ...A } # ¤\n', '#import "./a.graphql"\n{ ...A } # ¤\n'],
    [
      '# ¤ é\n#import "./b.graphql" # ¤\n#import "./xyz.graphql" # ¤\n{ ...A ...B }',
      '# ¤ é\n#import "./b.graphql" # ¤\n#import "./a.graphql"\n{ ...A ...B }',
    ],
    [
      '{ f(s: "é😀") ...Y } #import X, Y from "./xyz.graphql" # ¤\nfragment F on T { f(s: "é😀") } #import "./b.graphql" # ¤\n',
      '{ f(s: "é😀") ...Y } #import Y from "./xyz.graphql" # ¤\nfragment F on T { f(s: "é😀") }\n',
    ],
  ];
  const cases = encodings.flatMap((encode) =>
    ['\n', '\r\n', '\r'].flatMap((end) => pairs.map((pair) => pair.map((text) => encode(text.replaceAll('\n', end))))),
  );
  assertFixes(cases, ' --remove-unused');
});

test('--remove-unused takes out a line, or names with their commas', () => {
  const list = (before, spreads, after) =>
    [before, after].map((names) => `#import ${names} from './xyz';\n{ ${spreads} }`);
  assertFixes(
    [
      list('X, Y, Z', '...Y', 'Y'),
      list('X,Y,Z', '...X ...Z', 'X,Z'),
      list('{ X, Y as from, Z as W }', '...from', '{ Y as from }'),
      list('{ X, Y as from, }', '...X', '{ X, }'),
      ['#import X, Y from "./xyz"\n  import "./a" # why\n# Stays\n{ id }', '# Stays\n{ id }'],
      ['{ id }\n#import "./a"', '{ id }\n'],
    ],
    ' --remove-unused',
  );
  assertFixes([['#import "./a"\n{ id }', '#import "./a"\n{ id }']]);
});

test('--remove-unused goes on until no removal leaves another import unused', () => {
  const folder = scratch({
    ...PARTS,
    'm.graphql': `#import A from "./a"\n${fragment('M')}`,
    'q.graphql': '#import A from "./m"\n{ id }',
  });
  assert.equal(gqlImport(folder, 'check . --fix --remove-unused').stderr, 'Fixed 2 files: removed 2 imports.\n');
  assert.deepEqual(check(folder), []);
});

test('with several definitions, they are listed and nothing changes', () => {
  const files = {
    'one.graphql': fragment('A'),
    'two.graphql': fragment('A', 'name'),
    'needy.graphql': fragment('N', '...A'),
    'lender.graphql': '#import "./needy"\n#import "./one"\n{ ...N }',
    'q.graphql': '{ ...A }',
  };
  const folder = scratch(files);
  const { stdout, stderr } = gqlImport(folder, 'check . --fix');
  const list = 'Several checked files define it: one.graphql, two.graphql. Import the one that you mean.\n';
  assert.ok(stdout.includes(`^\n${list}`), stdout);
  assert.ok(
    stdout.includes(`${list.trim()} This line keeps the one that it gets today: #import A from "./one"\n`),
    stdout,
  );
  assert.equal(stderr, '');
  for (const [name, text] of Object.entries(files)) assert.equal(read(folder, name).toString(), text);
});

test('a chain of named imports goes in one run, up to a link that is needed', () => {
  const link = (n) => `#import Z from "./${n + 1}"\n${fragment(`F${n}`, n === 250 ? '...Z' : 'id')}`;
  const chain = Array.from({ length: 300 }, (_, n) => [`${n}.graphql`, link(n)]);
  const folder = scratch({ ...Object.fromEntries(chain), '300.graphql': fragment('Z') });
  assert.equal(gqlImport(folder, 'check . --fix --remove-unused').stderr, 'Fixed 250 files: removed 250 imports.\n');
  assert.deepEqual(check(folder), []);
});

for (const [about, q, isOtherRemoved = true] of [
  ['a forgotten alias', '#import "~/deck"\n{ ...Deck ...A }'],
  ['a failed import by name', '#import A from "~/deck"\n{ id }'],
  ['conflict markers', '<<<<<<< ours\n#import "./deck"\n{ ...A }\n=======\n>>>>>>> theirs'],
  ['no text at all', Buffer.from('#import "./deck"\n{ ...A }', 'utf16le'), false],
]) {
  test(`--remove-unused keeps what a file with ${about} may need, and says why`, () => {
    const [deck, other] = [`#import "./a"\n${fragment('Deck')}`, `#import "./b"\n${fragment('Other')}`];
    const folder = scratch({ ...PARTS, 'deck.graphql': deck, 'other.graphql': other, 'q.graphql': q });
    const { stdout } = gqlImport(folder, 'check . --fix --remove-unused');
    assert.equal(read(folder, 'deck.graphql').toString(), deck);
    assert.equal(read(folder, 'other.graphql').toString(), isOtherRemoved ? fragment('Other') : other);
    assert.match(stdout, /deck\.graphql:1:1: warning UNUSED_IMPORT.*\n.*\n.*\n.*may need it\. First mend q\.graphql\./);
  });
}

test("no import is added that turns another file's warning into an error", () => {
  const q = 'query Q { ...Deck ...Mast }';
  const folder = scratch({ ...PARTS, 'deck.graphql': `#import Mast from "./a"\n${fragment('Deck')}`, 'q.graphql': q });
  const { status, stdout } = gqlImport(folder, 'check . --fix');
  assert.deepEqual([status, read(folder, 'q.graphql').toString()], [0, q]);
  assert.match(stdout, /importing it would bring a new problem to q\.graphql\. .*neither defines nor imports "Mast"/);
});

test('a fragment that a broken file defines too is not imported from the other', () => {
  const folder = scratch({ ...PARTS, 'broken.graphql': 'fragment A on T {', 'q.graphql': '{ ...A }' });
  assert.match(gqlImport(folder, 'check . --fix').stdout, /Several checked files define it: a\.graphql, broken/);
  assert.equal(read(folder, 'q.graphql').toString(), '{ ...A }');
});

test('only checked files are changed, and none that is installed', () => {
  const needy = fragment('N', '...A');
  const q = '#import "./lib/needy"\n{ ...N }';
  const folder = scratch({
    ...PARTS,
    'lib/needy.graphql': needy,
    'node_modules/m.graphql': '{ ...A }',
    'q.graphql': q,
  });
  assert.equal(gqlImport(folder, 'check q.graphql a.graphql node_modules/m.graphql --fix').stderr, '');
  assert.equal(read(folder, 'lib/needy.graphql').toString(), needy);
  assert.equal(read(folder, 'node_modules/m.graphql').toString(), '{ ...A }');
});

test('flags that could do nothing are wrong usage', () => {
  const folder = scratch(PARTS);
  for (const args of ['check . --remove-unused', 'check - --fix'])
    assert.equal(gqlImport(folder, args, { input: '' }).status, 2);
});
