const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const { check, findingsIn, gqlImport } = require('../support/command.js');
const { seeded } = require('../support/random.js');
const { scratch } = require('../support/scratch.js');

const fragment = (name, body = 'id') => `fragment ${name} on T { ${body} }\n`;
const PARTS = { a: fragment('A'), b: fragment('B'), ab: fragment('A') + fragment('B'), needy: fragment('N', '...A') };

/** Names are given without their extension. */
const project = (files) =>
  scratch(Object.fromEntries(Object.entries(files).map(([name, text]) => [`${name}.graphql`, text])));

for (const [about, files, expected, flags = ''] of [
  ['a file that nothing spreads', { q: '#import "./a"\n#import "./b"\n{ ...B }' }, ['q.graphql:1:1']],
  ['one name of a list', { q: '#import A, B from "./ab"\n{ ...A }' }, ['q.graphql:1:12']],
  ['a copy', { q: '#import { A as X, A as Y } from "./a"\n{ ...Y }' }, ['q.graphql:1:11']],
  ['a statement', { q: 'import "./a"\n{ id }' }, ['q.graphql:1:1']],
  [
    'what an imported file imports for itself',
    { q: '#import "./a"\n#import "./m"\n{ ...M }', m: `#import "./a"\n${fragment('M', '...A')}` },
    ['q.graphql:1:1'],
  ],
  [
    'a longer way to a fragment',
    { q: '#import "./m"\n#import "./a"\n{ ...A }', m: `#import "./a"\n${fragment('M', '...A')}` },
    ['q.graphql:1:1'],
  ],
  ['an operation that is pruned', { q: '#import "./o"\n{ id }', o: 'query O { id }' }, ['q.graphql:1:1'], ' --prune'],
  ['not an operation', { q: '#import "./o"\n#import O from "./o"\nquery Q { id }', o: 'query O { id }' }, []],
  ['not a type', { q: '# import U from "./t"\n# import * from "./t"\ntype Query { a: ID }', t: 'scalar U' }, []],
  ['not an index file', { index: '#import "./a"\n#import B from "./b"' }, []],
  ['not a directive', { q: '{ ...X @import(from: "./a", name: "A") }' }, []],
  ['not what an importer spreads', { q: '#import "./m"\n{ ...M ...A }', m: `#import "./a"\n${fragment('M')}` }, []],
  [
    'not what an importer takes by name',
    { q: '#import { X as Y } from "./m"\n{ ...Y }', m: `#import { A as X } from "./a"\n${fragment('M')}` },
    [],
  ],
  [
    'not a name that brings a spread fragment',
    { q: '#import M from "./m"\n{ ...A }', m: fragment('M', '...A') + PARTS.a },
    [],
  ],
  [
    'not a file outside the paths',
    { q: '#import "./node_modules/m"\n{ ...M }', 'node_modules/m': `#import "../a"\n${fragment('M')}` },
    [],
  ],
]) {
  test(`UNUSED_IMPORT: ${about}`, () => {
    const { needy, ...parts } = PARTS;
    const places = expected.map((place) => `UNUSED_IMPORT ${place}`);
    assert.deepEqual(check(project({ ...parts, ...files }), `.${flags}`), places);
  });
}

test('MISSING_IMPORT stands alone: the lent import is used, and the spread is not also undefined', () => {
  const query = (name) => `#import "./needy"\n#import "./a"\nquery ${name} { ...N }`;
  const folder = project({ ...PARTS, q: query('Q'), r: query('R') });
  for (const paths of ['.', 'q.graphql']) assert.deepEqual(check(folder, paths), ['MISSING_IMPORT needy.graphql:1:19']);
});

test('an operation for which nothing lends the fragment still gets UNDEFINED', () => {
  const folder = project({
    ...PARTS,
    q: '#import "./needy"\n#import "./a"\n{ ...N }',
    r: '#import "./needy"\n{ ...N }',
  });
  const found = findingsIn(folder).map(({ code, importChain }) => `${code} ${path.basename(importChain[0])}`);
  assert.deepEqual(found, ['MISSING_IMPORT q.graphql', 'UNDEFINED r.graphql']);
});

for (const [lender, line] of [
  ['#import "./a.graphql"', '#import "../../a.graphql"'],
  ['#import "a.graphql"', '#import "../../a.graphql"'],
  ['#import "~/a.graphql"', '#import "~/a.graphql"'],
  ['#import "pkg/c.graphql"', '#import "pkg/c.graphql"'],
  ['#import { B as A } from "./b.graphql"', '#import { B as A } from "../../b.graphql"'],
  [PARTS.a, '#import A from "../../q.graphql"'],
]) {
  test(`MISSING_IMPORT shows the line that --fix writes: ${line}`, () => {
    const q = `${lender}\n#import "./x/y/needy.graphql"\n{ ...N }`;
    const home = lender.includes('a.graphql') ? { a: PARTS.a } : { b: PARTS.b, 'node_modules/pkg/c': PARTS.a };
    const folder = project({ ...home, 'x/y/needy': PARTS.needy, q });
    const [{ message }] = findingsIn(folder, '. --alias ~=.');
    assert.ok(message.includes(`Add this line: ${line}\n`), message);
    gqlImport(folder, 'check . --alias ~=. --fix');
    assert.equal(fs.readFileSync(path.join(folder, 'x/y/needy.graphql'), 'utf8'), `${line}\n${PARTS.needy}`);
    assert.deepEqual(check(folder, 'x --alias ~=.'), []);
  });
}

test('an import that no spread needs is not called unused if a schema would change without it', () => {
  const entry = '#import "./a"\n# import * from "./all"\ntype Query { boat: Int }';
  assert.deepEqual(check(project({ a: PARTS.a, entry, all: 'type Query { boats: Int }' })), []);
});

/** Fragments spread only later ones. Imports are of any file, whole or by name, needed or not. */
function randomFiles(random, id) {
  const numbers = [0, 1, 2, 3, 4, 5];
  const line = (to) =>
    `#import ${random.chance(35) ? `F${random.chance(85) ? to : random.pick(numbers)} from ` : ''}"./f${to}"\n`;
  const imports = (most) =>
    random
      .sample(numbers, random.below(most + 1))
      .map(line)
      .join('');
  const spreads = (from) =>
    random
      .sample(numbers.slice(from), random.below(3))
      .map((to) => `...F${to}`)
      .join(' ');
  const fragments = numbers.map((n) => [`p${id}/f${n}`, imports(2) + fragment(`F${n}`, `id ${spreads(n + 1)}`)]);
  const operations = [0, 1].map((n) => [`p${id}/q${n}`, `${imports(4)}query Q${id}_${n} { id ${spreads(0)} }`]);
  return [...fragments, ...operations];
}

test('in random projects, removing every unused import breaks nothing, and each added line mends its spread', () => {
  const random = seeded(5);
  const folder = project(Object.fromEntries(Array.from({ length: 300 }, (_, id) => randomFiles(random, id)).flat()));
  const having = (findings, ...codes) => findings.filter(({ code }) => codes.includes(code));
  const edit = (file, change) => fs.writeFileSync(file, change(fs.readFileSync(file, 'utf8').split('\n')).join('\n'));
  const place = ({ file, line, column }) => `${file}:${line}:${column}`;

  const before = findingsIn(folder);
  const unused = having(before, 'UNUSED_IMPORT');
  assert.ok(unused.length > 100 && having(before, 'MISSING_IMPORT').length > 20);
  for (const { file, line } of unused) edit(file, (lines) => lines.with(line - 1, ''));
  const after = findingsIn(folder);
  const known = new Set(before.map(place));
  assert.deepEqual(
    after.filter((found) => found.code !== 'UNUSED_IMPORT' && !known.has(place(found))),
    [],
  );

  const missing = having(after, 'MISSING_IMPORT');
  for (const { file, message } of missing) edit(file, (lines) => [...lines, /: (#import .*)/.exec(message)[1]]);
  const mended = new Set(missing.map(place));
  const left = having(findingsIn(folder), 'MISSING_IMPORT', 'UNDEFINED');
  assert.deepEqual(
    left.filter((found) => mended.has(place(found))),
    [],
  );
});

test('the other commands do not lint', () => {
  assert.equal(gqlImport(project({ a: PARTS.a, q: '#import "./a"\n{ id }' }), 'expand q.graphql').stderr, '');
});

test('a list of thousands of names is checked name by name', () => {
  const names = Array.from({ length: 5000 }, (_, n) => `F${n}`);
  const q = `#import ${names} from "./all"\n{ ...${names.slice(1).join(' ...')} }`;
  assert.deepEqual(check(project({ q, all: names.map((name) => fragment(name)).join('') })), [
    'UNUSED_IMPORT q.graphql:1:9',
  ]);
});
