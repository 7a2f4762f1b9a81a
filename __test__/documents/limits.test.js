// Inputs that would overflow a stack, fill the memory or take for ever if a guard were missing.
const assert = require('node:assert/strict');
const { once } = require('node:events');
const fs = require('node:fs');
const { test } = require('node:test');
const { Worker } = require('node:worker_threads');
const graphql = require('graphql');
const { expand, expandAll, expandSync, importSchema, parse } = require('../..');
const { native } = require('../../dist/native/binding.js');
const { onWasm } = require('../support/platform.js');
const { failure, project } = require('../support/project.js');

/** WebAssembly's frames are larger, and its stack does not hold all that the limit may allow. */
const RAISED = onWasm.skip ? 1000 : 510;

const nested = {
  selections: (depth) => `${'{ a'.repeat(depth)}${'}'.repeat(depth)}`,
  lists: (depth) => `{ a(b: ${'['.repeat(depth)}${']'.repeat(depth)}) }`,
  objects: (depth) => `{ a(b: ${'{a:'.repeat(depth)}1${'}'.repeat(depth)}) }`,
  types: (depth) => `query($a: ${'['.repeat(depth)}A${']!'.repeat(depth)}) { a }`,
};

for (const [name, text] of Object.entries(nested)) {
  test(`${name} nest up to the limit, which can be raised only so far`, () => {
    const run = (depth, nesting) => expandSync('a.graphql', { source: text(depth), limits: { nesting } });
    assert.equal(run(500).text, graphql.print(parse(text(500))));
    failure('LIMIT', () => run(501));
    failure('LIMIT', () => parse(text(1e6)));
    assert.equal(run(RAISED, 1000).document.definitions.length, 1);
    const message = onWasm.skip ? /more than 1000 levels/ : /more than 1000 levels|this thread's stack/;
    assert.throws(() => run(1001, Infinity), { code: 'LIMIT', message });
    const handedIn = graphql.parse(text(20));
    failure('LIMIT', () =>
      expandSync('a.graphql', { source: '#import "b"', resolver: () => handedIn, limits: { nesting: 19 } }),
    );
  });
}

test("a caller's tree that contains itself is refused", () => {
  const document = graphql.parse('{ a { b } c { d } }');
  const { selectionSet } = document.definitions[0];
  for (const field of selectionSet.selections) field.selectionSet = selectionSet;
  failure('LIMIT', () => expandSync('a.graphql', { source: '#import "b"', resolver: () => document }));
});

test('the size of a file is checked before it is read', () => {
  const { expand, at } = project({ entry: '#import "./a"', a: '' });
  fs.truncateSync(at('a'), 2 ** 30);
  assert.match(failure('LIMIT', expand).message, /limits\.fileBytes/);
  failure('LIMIT', () => expand({ limits: { fileBytes: Infinity } }));
  failure('LIMIT', () => expand({ source: '{ abc }', limits: { fileBytes: 6 } }));
  assert.ok(expand({ source: '{ ab }', limits: { fileBytes: 6 } }).text);
});

test('the limit on files holds for each entry alone, and ends a resolver that never runs out', async () => {
  const { at } = project({
    big: '#import "./a"\n#import "./b"\n#import "./c"',
    small: '#import "./c"',
    a: '',
    b: '',
    c: '#import "./d"',
    d: '',
  });
  const [big, small] = await expandAll([at('big'), at('small')], { limits: { files: 3 } });
  assert.deepEqual([big.reason.code, small.value.dependencies], ['LIMIT', [at('c'), at('d')]]);

  let count = 0;
  const resolver = () => ({ path: `/endless/${count++}.graphql`, source: '#import "a"\n#import "b"' });
  await assert.rejects(expand(at('small'), { resolver, limits: { files: 1000 } }), { code: 'LIMIT' });
  assert.ok(count < 4000);
});

/** Files 0 to `count - 1` in memory; `text` gets each number and the next two that exist. */
function chain(count, text, options) {
  const source = (i) =>
    text(
      i,
      [i + 1, i + 2].filter((next) => next < count),
    );
  return expandSync('/chain/0.graphql', {
    ...options,
    source: source(0),
    resolver: (_, to) => ({ path: `/chain/${to}.graphql`, source: source(Number(to)) }),
  });
}

const lines = (next, line) => next.map((n) => `#import ${line(n)}"${n}"\n`).join('');
const spreads = (next, stem = 'F') => next.map((n) => `...${stem}${n}`).join(' ');

test('chains and ladders of 20,000 files neither overflow nor follow every path', () => {
  const shapes = {
    whole: (i, next) => `${lines(next, () => '')}fragment F${i} on T { id ${spreads(next)} }`,
    named: (i, next) =>
      `${lines(next, (n) => `F${n} from `)}fragment F${i} on T { id ${spreads(next)} } fragment Unused${i} on T { id }`,
    renamed: (i, next) =>
      `${lines(next.slice(0, 1), (n) => `F${n} as G${n} from `)}fragment F${i} on T { id ${spreads(next.slice(0, 1), 'G')} }`,
    types: (i, next) => `${lines(next.length ? next : [0], (n) => `T${n} from `)}type T${i} { next: T${next[0] ?? 0} }`,
  };
  for (const [name, text] of Object.entries(shapes)) {
    const { document, warnings } = chain(20_000, text);
    assert.deepEqual([document.definitions.length, warnings], [name === 'named' ? 20_001 : 20_000, []], name);
  }
});

test('a ladder of partial imports does not look for a stray fragment along every path', () => {
  const text = (i, next) => {
    const own = ['A', 'B'].map((stem) => `fragment ${stem}${i} on T { ...Stray ${spreads(next, stem)} }`).join(' ');
    const last = i === 0 ? '#import Other from "1"\n#import Stray from "199"\n' : '';
    const imports = lines(next, (n) => `A${n} from `) + lines(next, (n) => `B${n} from `);
    return i === 199 ? `${own} fragment Stray on T { id }` : `${imports}${last}${own} fragment Other on T { id }`;
  };
  assert.equal(chain(200, text).document.definitions.length, 402);
});

test('thousands of warnings down a long chain stay small, and an error there has its whole chain', () => {
  const { warnings } = chain(
    5000,
    (i, next) => `${lines(next.slice(0, 1), () => '')}fragment F${i} on T { ...Absent${i} }`,
  );
  assert.equal(warnings.length, 5000);
  assert.ok(warnings.every(({ message, importChain }) => message.length < 1000 && importChain.length < 70));
  const error = failure('SYNTAX', () => chain(5000, (_, next) => lines(next.slice(0, 1), () => '') || '{'));
  assert.equal(error.importChain.length, 5000);
});

test('a ring of 20,000 types in one file comes out whole', () => {
  const ring = Array.from({ length: 20_000 }, (_, i) => `type T${i} { next: T${(i + 1) % 20_000} }`).join('\n');
  assert.equal(importSchema('# import T0 from "ring"', { ring }, { out: 'DocumentNode' }).definitions.length, 20_000);
});

test('the deepest input that is let through also fits in a worker with a small stack', async () => {
  const depth = onWasm.skip ? 1000 : 400;
  const deepest = `${'{ a'.repeat(depth)}(b: ${'{a:'.repeat(depth)}1${'}'.repeat(depth)})${'}'.repeat(depth)}`;
  const code = `
    const { parentPort, workerData: { main, deepest } } = require('node:worker_threads');
    const run = (source) => {
      try {
        const resolver = () => ({ path: '/b.graphql', source: 'fragment B on T' + source });
        const options = { source: '#import B as C from "b"\\n' + source, resolver, limits: { nesting: 1e9 } };
        const { document, text } = require(main).expandSync('a.graphql', options);
        return text.length > 0 && document.definitions.length;
      } catch (error) {
        return error.code ?? error.message;
      }
    };
    parentPort.postMessage([run(deepest), run('{ a'.repeat(1e6))]);`;
  const workerData = { main: require.resolve('../..'), deepest };
  const [result] = await once(
    new Worker(code, { eval: true, workerData, resourceLimits: { stackSizeMb: 1.25 } }),
    'message',
  );
  assert.deepEqual(result, [2, 'LIMIT']);
});

test('a panic in the core becomes an exception, on the calling thread and off it', async () => {
  const unknownKind = [0, undefined, '', Uint32Array.of(63, 0, 0, 1), ''];
  assert.throws(() => native.run('{}', null, [unknownKind]), /index out of bounds/);
  await assert.rejects(native.runInBackground('{}', null, Array(200).fill(unknownKind)), /index out of bounds/);
  assert.equal(parse('{ a }').definitions.length, 1);
});
