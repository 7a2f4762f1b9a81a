// A batch gives what single calls give.
const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const { expand, expandAll } = require('../..');
const { check } = require('../support/command.js');
const { withLinks } = require('../support/platform.js');
const { project } = require('../support/project.js');
const { seeded } = require('../support/random.js');
const { randomDisk, seenOf } = require('../support/random-disk.js');
const { scratch } = require('../support/scratch.js');

// Making a link needs a privilege there.
const SEEDS = Number(process.env.SEEDS ?? 75);

async function assertAlike(entries, options, note) {
  const batch = (await expandAll(entries, options)).map(({ value, reason }) => seenOf(value ?? reason));
  const singles = await Promise.all(entries.map((entry) => expand(entry, options).then(seenOf, seenOf)));
  assert.deepEqual(batch, singles, note);
  return batch.map(({ text }) => text);
}

function twoLinks() {
  const made = project({
    'lib/deck': '#import "./hull.graphql"\n#import "./keel.graphql"\nfragment Deck on Boat { ...Hull }',
    'lib/keel': 'fragment Keel on Boat { depth }',
    'a/hull': 'fragment Hull on Boat { red }',
    'b/hull': 'fragment Hull on Boat { blue }',
    'a/q': '#import "./deck.graphql"\nquery A { ...Deck ...Keel }',
    'b/q': '#import "./deck.graphql"\nquery B { ...Deck }',
  });
  for (const side of 'ab') fs.symlinkSync('../lib/deck.graphql', made.at(`${side}/deck`));
  return made;
}

test("a file that is reached through two links takes each link's own neighbours", withLinks, async () => {
  const { at } = twoLinks();
  const texts = await assertAlike([at('a/q'), at('b/q'), at('lib/deck')]);
  assert.deepEqual(
    texts.map((text) => text?.match(/red|blue/)[0]),
    ['red', 'blue', undefined],
  );
});

test('the resolver is still asked once for each importing file and path', withLinks, async () => {
  const { at } = twoLinks();
  const asked = [];
  await expandAll([at('a/q'), at('b/q')], { resolver: (from, to) => void asked.push(`${from} ${to}`) });
  assert.deepEqual([asked.length, new Set(asked).size], [4, 4]);
});

test("one entry's need of an import in such a file excuses it for all", withLinks, () => {
  assert.deepEqual(check(twoLinks().folder, 'a/q.graphql b/q.graphql a/deck.graphql b/deck.graphql'), []);
});

test("a resolver's text for a path holds for the entry that it was given to, and for no other", async () => {
  const { at } = project({ one: '#import "x"', two: '#import "./a"', three: '#import "./made"', a: '{ disk }' });
  const supplying = (file) => ({ resolver: (_, to) => (to === 'x' ? { path: file, source: '{ given }' } : undefined) });
  const firstField = (text) => text?.match(/\w+/)[0];
  assert.deepEqual((await assertAlike(['a', 'one', 'two'].map(at), supplying(at('a')))).map(firstField), [
    'disk',
    'given',
    'disk',
  ]);
  assert.deepEqual((await assertAlike(['one', 'three'].map(at), supplying(at('made')))).map(firstField), [
    'given',
    undefined,
  ]);
});

test('on random projects with links, packages and tsconfigs', withLinks, async () => {
  for (let seed = 0; seed < SEEDS; seed++) {
    const root = scratch();
    const { entries, change, options } = randomDisk(root, seeded(seed));
    const all = [
      ...entries,
      ...['lib/a', 'src/linked', 'current/linked'].map((name) => path.join(root, `${name}.graphql`)),
    ];
    const resolver = (_, to) => (to === 'b' ? { path: all[3], source: '#import "./b"\n{ given }' } : undefined);
    for (let step = 0; step < 4; step++, change()) {
      const more = [{}, { resolver }, { limits: { files: 3 } }, { root: path.join(root, 'src') }][step];
      await assertAlike(all, { ...options, ...more }, `seed ${seed}, step ${step}`);
    }
  }
});
