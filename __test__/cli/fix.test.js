const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const { expandSync } = require('../..');
const { check, findingsIn, gqlImport } = require('../support/command.js');
const { seeded } = require('../support/random.js');
const { scratch } = require('../support/scratch.js');

const fragment = (name, body = 'id') => `fragment ${name} on T { ${body} }\n`;
const PARTS = {
  'a.graphql': fragment('A'),
  'b.graphql': fragment('B'),
  'xyz.graphql': fragment('X') + fragment('Y') + fragment('Z'),
};
const read = (folder, name) => fs.readFileSync(path.join(folder, name));
const onWindows = { skip: process.platform === 'win32' };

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
  assert.equal(stderr, `needy.graphql:1:19: No import was added for "A". ${list}`);
  for (const [name, text] of Object.entries(files)) assert.equal(read(folder, name).toString(), text);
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

test('a file keeps its mode and its links', onWindows, () => {
  const folder = scratch({ ...PARTS, 'real/q.txt': '{ ...A }', 'r.graphql': '{ ...B }' });
  const at = (name) => path.join(folder, name);
  fs.chmodSync(at('real/q.txt'), 0o640);
  fs.symlinkSync('real/q.txt', at('q.graphql'));
  fs.linkSync(at('r.graphql'), at('twin.txt'));
  gqlImport(folder, 'check . --fix');
  assert.equal(fs.readlinkSync(at('q.graphql')), 'real/q.txt');
  assert.equal(fs.statSync(at('real/q.txt')).mode & 0o777, 0o640);
  assert.equal(read(folder, 'real/q.txt').toString(), '#import "../a.graphql"\n{ ...A }');
  assert.equal(read(folder, 'twin.txt').toString(), '#import "./b.graphql"\n{ ...B }');
  assert.deepEqual(
    fs.readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.tmp')),
    [],
  );
});

test('a file that may not be written fails the run, and the others are fixed', {
  skip: process.getuid?.() === 0,
}, () => {
  const folder = scratch({ ...PARTS, 'locked.graphql': '{ ...A }', 'q.graphql': '{ ...A }' });
  fs.chmodSync(path.join(folder, 'locked.graphql'), 0o444);
  const { status, stderr } = gqlImport(folder, 'check . --fix');
  assert.equal(status, 1);
  assert.match(stderr, /^error: Cannot fix locked\.graphql: .*\nFixed 1 file: added 1 import\.\n$/);
  assert.equal(read(folder, 'locked.graphql').toString(), '{ ...A }');
});

test('flags that could do nothing are wrong usage', () => {
  const folder = scratch(PARTS);
  for (const args of ['check . --remove-unused', 'check - --fix'])
    assert.equal(gqlImport(folder, args, { input: '' }).status, 2);
});

/** Few imports, and some fragments that two files define differently. Fragments spread only later ones. */
function randomFiles(random, id) {
  const numbers = [0, 1, 2, 3, 4, 5];
  const spreads = (from) =>
    random
      .sample(numbers.slice(from), random.below(3))
      .map((to) => `...F${id}_${to}`)
      .join(' ');
  return numbers.map((n) => {
    const imports = random.sample(numbers.slice(n + 1), random.below(2));
    const isPrivate = random.chance(30);
    const text = [
      ...imports.map((to) => `#import ${random.chance(50) ? `F${id}_${to} from ` : ''}"./${to}"\n`),
      fragment(`F${id}_${n}`, `id ${spreads(n + 1)} ${isPrivate ? `...Own${id}` : ''}`),
      isPrivate ? fragment(`Own${id}`, `field${n}`) : '',
      random.chance(40) ? `query Q${id}_${n} { id ${spreads(0)} }\n` : '',
    ];
    return [`p${id}/${n}.graphql`, text.join('')];
  });
}

test('in random projects, --fix brings no clash and no operation, and leaves no spread without a reason', () => {
  const random = seeded(9);
  const files = Array.from({ length: 40 }, (_, id) => randomFiles(random, id)).flat();
  const folder = scratch(Object.fromEntries(files));
  const texts = () => files.map(([name]) => read(folder, name).toString());
  const operationsOrClash = ([name]) => {
    try {
      return expandSync(path.join(folder, name))
        .text.match(/query \w+/g)
        ?.sort()
        .join();
    } catch (error) {
      return error.code;
    }
  };
  const before = files.map(operationsOrClash);

  const { stdout, stderr } = gqlImport(folder, 'check . --fix --format json');
  assert.ok(Number(/added (\d+)/.exec(stderr)[1]) > 100, stderr);
  assert.deepEqual(files.map(operationsOrClash), before);
  const left = JSON.parse(stdout).filter(({ code }) => code === 'UNDEFINED');
  assert.ok(left.length > 3);
  for (const { message } of left) assert.match(message, /would bring a clash/);
  const withoutImports = (text) => text.replace(/^#import.*\n/gm, '');
  assert.deepEqual(
    texts().map(withoutImports),
    files.map(([, text]) => withoutImports(text)),
  );

  gqlImport(folder, 'check . --fix --remove-unused');
  const settled = texts();
  const codes = findingsIn(folder, '. --fix --remove-unused').map(({ code }) => code);
  assert.deepEqual(texts(), settled);
  assert.ok(!codes.includes('UNUSED_IMPORT') && !codes.includes('UNKNOWN_NAME'));
});
