// `--fix` and `--remove-unused` on seeded projects that hold schemas, rivals and damaged files. SEEDS=200 runs more.
const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const { isExecutableDefinitionNode, print, visit } = require('graphql');
const { expandSync } = require('../..');
const { gqlImport } = require('../support/command.js');
const { seeded } = require('../support/random.js');
const { scratch, writeFiles } = require('../support/scratch.js');

const SEEDS = Array.from({ length: Number(process.env.SEEDS ?? 6) }, (_, index) => index + 1);
const NUMBERS = [0, 1, 2, 3, 4, 5];

/** Each damage, and the way back from it. */
const DAMAGES = [
  [(text) => text.replace('"./', '"~/'), (text) => text.replace('"~/', '"./')],
  [(text) => `<<<<<<< ours\n${text}`, (text) => text.replace('<<<<<<< ours\n', '')],
];

/** Six files whose names no other group has. Fragments spread only later ones. */
function randomGroup(random, id) {
  const name = (n) => `F${id}_${n}`;
  const spreads = (from) =>
    random
      .sample(NUMBERS.slice(from), random.below(3))
      .map((to) => ` ...${name(to)}`)
      .join('');
  const line = (to) => {
    const wanted = name(random.chance(75) ? to : random.pick(NUMBERS));
    const list = random.pick([
      '',
      '',
      '* from ',
      `${wanted} from `,
      `${wanted}, ${name(5)} from `,
      `${wanted} as Copy${id} from `,
    ]);
    return `#import ${list}"./${to}"\n`;
  };
  const hasTypes = random.chance(35);
  const types = [
    `type Query { of${id}: Boat }`,
    'type Query { more: Int }',
    'type Boat { id: ID }',
    'extend type Boat { size: Int }',
  ];
  return NUMBERS.map((n) => {
    const isPrivate = random.chance(15);
    const text = [
      ...random.sample(random.chance(15) ? NUMBERS : NUMBERS.slice(n + 1), random.below(3)).map(line),
      `fragment ${name(n)} on T { id${spreads(n + 1)}${isPrivate ? ` ...Own${id}` : ''} }\n`,
      isPrivate ? `fragment Own${id} on T { field${n} }\n` : '',
      random.chance(35) ? `query Q${id}_${n} { id${spreads(0)}${random.chance(10) ? ` ...Copy${id}` : ''} }\n` : '',
      hasTypes && random.chance(45) ? `${random.pick(types)}\n` : '',
    ];
    return [`p${id}/${n}.graphql`, text.join('')];
  });
}

/** For each operation, the fields of each fragment that it reaches, by the way there. And the schema's text. */
function meaningOf(file, options) {
  let definitions;
  try {
    ({ definitions } = expandSync(file, options).document);
  } catch (error) {
    return { error: error.code };
  }
  const fragments = new Map(definitions.map((node) => [node.kind === 'FragmentDefinition' && node.name.value, node]));
  const ways = new Map();
  const walk = (way, node, depth) => {
    ways.set(way, node.selectionSet.selections.flatMap((it) => (it.kind === 'Field' ? it.name.value : [])).join());
    const names = [];
    visit(node, { FragmentSpread: ({ name }) => void names.push(name.value) });
    for (const [at, name] of names.entries())
      if (fragments.has(name) && depth < 7) walk(`${way}.${at}`, fragments.get(name), depth + 1);
  };
  const operations = definitions.filter(({ kind }) => kind === 'OperationDefinition');
  for (const operation of operations) walk(operation.name.value, operation, 0);
  const schema = definitions
    .filter((node) => !isExecutableDefinitionNode(node))
    .map(print)
    .join('\n');
  return { operations: operations.map(({ name }) => name.value).sort(), ways, schema };
}

function assertNoWorse(before, after, note) {
  if (before.error) return;
  assert.equal(after.error, undefined, note);
  assert.deepEqual([after.operations, after.schema], [before.operations, before.schema], note);
  for (const [way, fields] of before.ways) assert.equal(after.ways.get(way), fields, `${way} of ${note}`);
}

test('no entry gains an error, operations keep their fragments, schemas their text, and a second run does nothing', () => {
  const totals = { added: 0, removed: 0, refused: 0, doubted: 0, schemas: 0 };
  for (const seed of SEEDS) {
    const random = seeded(seed);
    const onConflict = ['error', 'first', 'rename'][seed % 3];
    const files = Array.from({ length: 60 }, (_, id) => randomGroup(random, id)).flat();
    const damages = files.map(([, text]) =>
      seed % 2 === 0 && text.startsWith('#') && random.chance(5) ? random.pick(DAMAGES) : undefined,
    );
    const folder = scratch(Object.fromEntries(files));
    const texts = () => files.map(([name]) => fs.readFileSync(path.join(folder, name), 'utf8'));
    const meanings = () => files.map(([name]) => meaningOf(path.join(folder, name), { onConflict }));
    const change = (way) => {
      const changed = texts().map((text, at) => [files[at][0], damages[at]?.[way](text) ?? text]);
      writeFiles(folder, Object.fromEntries(changed));
    };
    const noteOn = (at) =>
      `seed ${seed}, ${files[at][0]}\n${files
        .slice(at - (at % 6), at - (at % 6) + 6)
        .flat()
        .join('\n')}`;
    const run = (flags) => gqlImport(folder, `check . --on-conflict ${onConflict} ${flags}`.trim());

    change(0);
    const [before, written] = [meanings(), texts()];
    const proposals = JSON.parse(run('--format json').stdout).flatMap(({ file, message }) => {
      const line = /^Add this line: (.*)/m.exec(message)?.[1];
      return line ? [[file, line]] : [];
    });
    const added = run('--fix');
    for (const [file, line] of proposals)
      assert.ok(fs.readFileSync(file, 'utf8').includes(`${line}\n`), `${file}: ${line}`);
    const between = meanings();
    change(1);
    const betweenWhenWhole = meanings();
    change(0);
    const removed = run('--fix --remove-unused');
    meanings().forEach((after, at) => {
      assertNoWorse(before[at], between[at], noteOn(at));
      assertNoWorse(between[at], after, noteOn(at));
    });

    const settled = texts();
    const withoutImports = (text) => text.replace(/^#import.*\n/gm, '');
    assert.deepEqual(settled.map(withoutImports), written.map(withoutImports));
    assert.equal(run('--fix --remove-unused').stderr, '', `seed ${seed}`);
    assert.deepEqual(texts(), settled);

    // What a damaged file needed is still there once it is mended.
    change(1);
    meanings().forEach((after, at) => {
      assertNoWorse(betweenWhenWhole[at], after, `mended, ${noteOn(at)}`);
    });

    totals.added += Number(/added (\d+)/.exec(added.stderr)[1]);
    totals.removed += Number(/removed (\d+)/.exec(removed.stderr)[1]);
    totals.refused += removed.stdout.split('but importing it would').length - 1;
    totals.doubted += removed.stdout.split('It stays for now').length - 1;
    totals.schemas += before.filter(({ schema }) => schema).length;
  }
  assert.ok(Math.min(...Object.values(totals)) > 3 * SEEDS.length, `too tame: ${JSON.stringify(totals)}`);
});
