const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const { isDeepStrictEqual } = require('node:util');
const { expandSync, GraphQLImportError } = require('../..');
const { withLinks } = require('../support/platform.js');
const { failure, project } = require('../support/project.js');
const { seeded } = require('../support/random.js');
const { randomDisk, seenOf } = require('../support/random-disk.js');
const { scratch } = require('../support/scratch.js');

// Making a link needs a privilege there.
const SEEDS = Number(process.env.SEEDS ?? 40);

function attempt(entry, options) {
  try {
    return expandSync(entry, options);
  } catch (error) {
    if (error instanceof GraphQLImportError) return error;
    throw error;
  }
}

test('whatever one change alters a result, the changed path was among its inputs', withLinks, () => {
  const decisive = new Set();
  for (let seed = 0; seed < SEEDS; seed++) {
    const root = scratch();
    const { entries, change, options } = randomDisk(root, seeded(seed));
    let before = entries.map((entry) => attempt(entry, options));
    for (let step = 0; step < 30; step++) {
      const changed = change();
      const after = entries.map((entry) => attempt(entry, options));
      before.forEach((result, i) => {
        if (isDeepStrictEqual(seenOf(result), seenOf(after[i]))) return;
        // A new name in a folder is a change to that folder, which counts where a glob has listed it.
        const isListed = result.inputs.includes(changed) || result.inputs.includes(path.dirname(changed));
        assert.ok(isListed, `seed ${seed}, step ${step}: ${changed} is not in ${result.inputs.join(' ')}`);
        decisive.add(path.relative(root, changed));
      });
      before = after;
    }
  }
  const kinds = ['current', 'src/linked.graphql', 'tsconfig.json', 'package.json', 'node_modules/p/package.json'];
  assert.deepEqual(
    kinds.filter((name) => !decisive.has(name)),
    [],
  );
});

test('the inputs of plain relative imports are their files and nothing else', () => {
  const { expand, at } = project({ entry: '#import "./a.graphql"', a: '', 'tsconfig.json': '{}' });
  assert.deepEqual(expand().inputs, [at('entry'), at('a')]);
});

test('inputs hold each tsconfig on the way, while dependencies hold only GraphQL', () => {
  const { expand, at } = project({
    'src/entry': '#import "@/a"',
    'lib/a': '',
    'tsconfig.json': '{ "references": [{ "path": "./app" }] }',
    'app/tsconfig.json': '{ "extends": "../base.json", "include": ["../src"] }',
    'base.json': '{ "compilerOptions": { "paths": { "@/*": ["./lib/*"] } } }',
  });
  const { inputs, dependencies } = expand();
  assert.deepEqual(dependencies, [at('lib/a')]);
  for (const name of ['src/tsconfig.json', 'src/@/a', 'tsconfig.json', 'app/tsconfig.json', 'base.json']) {
    assert.ok(inputs.includes(at(name)), name);
  }
});

test('a link that leads nowhere yet is an input, and so is the place that it names', withLinks, () => {
  const { expand, folder, at } = project({ entry: '#import "./current/a.graphql"' });
  fs.symlinkSync('next', path.join(folder, 'current'));
  const { inputs } = failure('NOT_FOUND', expand);
  assert.ok(inputs.includes(path.join(folder, 'current')) && inputs.includes(at('next/a')), inputs.join(' '));
});

test('the links on the way to the entry, and to a path that a resolver returns, are inputs', withLinks, () => {
  const { folder, at } = project({ 'v1/entry': '#import "x"', 'v2/a': '' });
  const [first, second] = ['one', 'two'].map((name) => path.join(folder, name));
  fs.symlinkSync('v1', first);
  fs.symlinkSync('v2', second);
  const { inputs } = expandSync(at('one/entry'), { resolver: () => ({ path: at('two/a') }) });
  assert.deepEqual(inputs, [at('v1/entry'), at('v2/a'), first, second]);
});
