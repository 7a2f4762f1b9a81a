// Seeded random import graphs, against a direct reading of the rules and against graphql-import-macro.
const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const graphql = require('graphql');
const macro = require('graphql-import-macro');
const { expand, expandAll, expandSync, processDocumentImports } = require('../..');
const { names } = require('../support/documents.js');
const { seeded } = require('../support/random.js');
const { scratch } = require('../support/scratch.js');

/** What each fragment spreads, copies included. */
function spreadsByName(files) {
  const spreadsOf = new Map();
  for (const { fragments, imports } of files.toReversed()) {
    for (const { name, spreads } of fragments) spreadsOf.set(name, spreads);
    for (const { copy } of imports) if (copy) spreadsOf.set(copy.name, spreadsOf.get(copy.original));
  }
  return spreadsOf;
}

/** Builds every file's expansion in full, which is what the linker must avoid. For graphs without cycles. */
function expansions(files) {
  const spreadsOf = spreadsByName(files);
  const result = [];
  for (let i = files.length - 1; i >= 0; i--) {
    const imported = files[i].imports.flatMap(({ to, wanted, copy }) => {
      const needed = new Set(wanted ?? result[to]);
      if (copy) needed.add(copy.name);
      for (const name of needed) for (const spread of spreadsOf.get(name)) needed.add(spread);
      const offered = result[to].flatMap((name) => (name === copy?.original ? [name, copy.name] : name));
      return offered.filter((name) => needed.has(name));
    });
    result[i] = [...new Set([...files[i].fragments.map(({ name }) => name), ...imported])];
  }
  return result;
}

/** Each file imports later ones, and spreads only what it has or imports. */
function wellFormed(random, percentCopies = 0) {
  const files = Array.from({ length: 3 + random.below(8) }, () => ({ imports: [], fragments: [] }));
  for (let i = files.length - 1; i >= 0; i--) {
    const known = expansions(files);
    for (let n = i + 1 < files.length ? random.below(4) : 0; n > 0; n--) {
      const to = i + 1 + random.below(Math.min(4, files.length - i - 1));
      const wanted = random.chance(65) ? random.sample(known[to], 1 + random.below(2)) : undefined;
      const copy = wanted && random.chance(percentCopies) && { original: wanted.pop(), name: `Copy${i}_${n}` };
      files[i].imports.push({ to, wanted, copy });
    }
    const available = expansions(files)[i];
    for (let n = 1 + random.below(3); n > 0; n--) {
      const name = `F${i}_${n}`;
      files[i].fragments.splice(random.below(3), 0, { name, spreads: random.sample(available, random.below(3)) });
      available.push(name);
    }
  }
  return files;
}

/** Any file imports any other, and spreads any fragment. */
function tangled(random) {
  const count = 2 + random.below(7);
  const anyFragment = (file = random.below(count)) => `F${file}_${random.below(2)}`;
  return Array.from({ length: count }, (_, i) => ({
    imports: Array.from({ length: random.below(4) }, () => {
      const to = random.below(count);
      return { to, wanted: random.chance(60) ? [anyFragment(to)] : undefined };
    }),
    fragments: [0, 1].map((n) => ({
      name: `F${i}_${n}`,
      spreads: Array.from({ length: random.below(3) }, () => anyFragment()),
    })),
  }));
}

function write(files) {
  const list = ({ wanted, copy }) => (copy ? [...wanted, `${copy.original} as ${copy.name}`] : wanted).join(', ');
  const text = ({ imports, fragments }) => [
    ...imports.map((line) => `#import ${line.wanted ? `${list(line)} from ` : ''}"./${line.to}.graphql"`),
    ...fragments.map(
      ({ name, spreads }) => `fragment ${name} on T { id ${spreads.map((spread) => `...${spread}`).join(' ')} }`,
    ),
  ];
  const folder = scratch(Object.fromEntries(files.map((file, i) => [`${i}.graphql`, text(file).join('\n')])));
  return files.map((_, i) => path.join(folder, `${i}.graphql`));
}

const parseFile = (file) => graphql.parse(new graphql.Source(fs.readFileSync(file, 'utf8'), file));
const parsing = (from, to) => parseFile(path.join(path.dirname(from), to));

test('the order is that of the rules, with and without prune', () => {
  for (let seed = 1; seed <= 800; seed++) {
    const files = wellFormed(seeded(seed), seed % 2 ? 0 : 50);
    const expected = expansions(files);
    const spreadsOf = spreadsByName(files);
    write(files).forEach((file, i) => {
      const { document, warnings } = expandSync(file);
      assert.deepEqual(names(document), expected[i], `seed ${seed}, file ${i}`);
      assert.deepEqual(warnings, []);

      const spread = new Set(files[i].fragments.map(({ name }) => name));
      for (const name of spread) for (const next of spreadsOf.get(name)) spread.add(next);
      const pruned = names(expandSync(file, { prune: true }).document);
      assert.deepEqual(
        pruned,
        expected[i].filter((name) => spread.has(name)),
        `seed ${seed}, file ${i}, pruned`,
      );
    });
  }
});

test("with whole-file imports, the result is graphql-import-macro's without its repeats", async () => {
  for (let seed = 1; seed <= 40; seed++) {
    const files = wellFormed(seeded(seed));
    for (const file of files) for (const line of file.imports) line.wanted = undefined;
    const [entry] = write(files);
    const theirs = await macro.processDocumentImports(parseFile(entry), async (from, to) => parsing(from, to));
    assert.deepEqual(
      names(await processDocumentImports(parseFile(entry))),
      [...new Set(names(theirs))],
      `seed ${seed}`,
    );
  }
});

test('with cycles, each definition comes once, every spread that can be met is, and all drivers agree', async () => {
  for (let seed = 1; seed <= 120; seed++) {
    const paths = write(tangled(seeded(seed)));
    const batches = [
      await expandAll(paths),
      await expandAll(paths, { resolver: async (from, to) => parsing(from, to) }),
    ];
    for (const [i, file] of paths.entries()) {
      const note = `seed ${seed}, file ${i}`;
      const { document, text, dependencies, warnings } = expandSync(file);
      const defined = names(document);
      assert.equal(new Set(defined).size, defined.length, note);
      const loaded = [file, ...dependencies].flatMap((each) => names(parseFile(each)));
      for (const [, spread] of text.matchAll(/\.\.\.(\w+)/g)) {
        assert.equal(defined.includes(spread), loaded.includes(spread), `${note}: ${spread}`);
      }

      const others = [
        await expand(file),
        expandSync(file, { resolver: parsing }),
        ...batches.map((batch) => batch[i].value),
      ];
      for (const other of others) {
        assert.deepEqual([other.text, other.dependencies, other.warnings], [text, dependencies, warnings], note);
        assert.deepEqual(names(other.document), defined, note);
      }
      assert.equal(graphql.print(await processDocumentImports(parseFile(file))), text, note);
    }
  }
});
