// The reader that bundles carry, held to the core on generated documents.
const assert = require('node:assert/strict');
const path = require('node:path');
const { test } = require('node:test');
const { gzipSync } = require('node:zlib');
const { Kind, parse, visit } = require('graphql');
const { expandSync } = require('../..');
const { compileSync } = require('../../dist/hosts/shared/compile.js');
const { emitCommonJs, emitEsModule, exportsOf, RUNTIME_FILE } = require('../../dist/module/emit.js');
const { readDefinition } = require('../../dist/module/runtime.js');
const { definitionGenerator } = require('../support/generate-document.js');
const { seeded } = require('../support/random.js');

const FILE = path.resolve('a.graphql');
const contentsOf = (source, options = {}) => compileSync([{ path: FILE, source }], options)[0].finish(() => {});

/** JSON shows the order of the keys, and the deep comparison a key that is present but `undefined`. */
function assertSame(actual, expected, source) {
  assert.equal(JSON.stringify(actual), JSON.stringify(expected), source);
  assert.deepEqual(actual, JSON.parse(JSON.stringify(expected)), source);
}

function assertRead(source, options) {
  const { definitions } = expandSync(FILE, { ...options, source, noLocation: true }).document;
  assertSame(contentsOf(source, options).texts.map(readDefinition), definitions, source);
  return definitions;
}

function executables(seed, count) {
  const generate = definitionGenerator(seeded(seed));
  const found = [];
  while (found.length < count) {
    const source = generate();
    try {
      if (parse(source).definitions.every((definition) => definition.selectionSet)) found.push(source);
    } catch {
      // Some of the generated block strings end early.
    }
  }
  return found;
}

test('generated operations and fragments are read as the core parses them', () => {
  const seen = new Set();
  for (const source of executables(10, 1200)) {
    visit(assertRead(source)[0], { enter: ({ kind }) => void seen.add(kind) });
  }
  const ofSchemas = /^(?!Operation|Fragment|Variable).*(Definition|Extension)$|^OperationType|Coordinate$|^Document$/;
  assert.deepEqual(
    Object.values(Kind).filter((kind) => !seen.has(kind) && !ofSchemas.test(kind)),
    [],
  );
});

test('so are fragment variables and arguments', () => {
  // A module leaves out a fragment's variables when it has none, and keeps graphql 16's other empty lists.
  const isKept = (key, value) =>
    !Array.isArray(value) || value.length > 0 || /^(?:values|fields|selections)$/.test(key);
  const written = (nodes) => JSON.stringify(nodes, (key, value) => (isKept(key, value) ? value : undefined));
  const all = [{ allowLegacyFragmentVariables: true }, { experimentalFragmentArguments: true }, { graphqlVersion: 17 }];
  const texts = all.map((options) => {
    const generate = definitionGenerator(seeded(11), options);
    const sources = Array.from({ length: 400 }, generate);
    return sources.map((source) => {
      let definitions;
      try {
        ({ definitions } = expandSync(FILE, { ...options, source, noLocation: true }).document);
      } catch (error) {
        assert.match(error.code, /SYNTAX|CONFLICT/);
      }
      if (!definitions?.every((definition) => definition.selectionSet)) return '';
      const { texts } = contentsOf(source, options);
      assert.equal(written(texts.map(readDefinition)), written(definitions), source);
      return texts.join('');
    });
  });
  assert.match(texts[0].join(), /fragment \w+\(/);
  assert.match(texts[1].join(), /\.\.\.\w+\(/);
});

test('every short block string keeps its value, at every indent', () => {
  const pieces = ['a', ' ', '\t', '\n', '" ', '\\ ', '\\"""'];
  let texts = [''];
  for (let length = 0; length < 4; length++)
    texts = ['', ...texts.flatMap((text) => pieces.map((piece) => text + piece))];
  for (const text of [...texts, '\\\n', '  a"\n', ` ${'x'.repeat(80)}`, '\\\\"""', '\\""""\n']) {
    const block = `"""${text}"""`;
    assertRead(`${block} query Q(${block} $v: S = ${block}) { a { b(c: [${block}, "", ${block}]) } }`);
  }
});

test('every character of a string keeps its value', () => {
  const escapes = Array.from({ length: 0x2100 }, (_, code) => `\\u{${code.toString(16)}}`);
  assertRead(`{ a(b: "${escapes.join('')}\\uD83D\\uDE00\\u{10FFFF}\\uFEFF\\\\") }`);
});

test('a string of several megabytes is read', () => {
  const text = 'ab c'.repeat(2 ** 21);
  const [{ value: plain }, { value: block }] = readDefinition(`{a(b:"${text}" c:"""${text}""")}`).selectionSet
    .selections[0].arguments;
  assert.ok(plain.value === text && block.value === text);
});

test('every form of a module exports the same documents, with and without locations', async () => {
  const source = 'query A { ...F } fragment F on T { f(a: "é") } fragment A on T { a } scalar S';
  for (const noLocation of [false, true]) {
    const contents = contentsOf(source, { noLocation });
    const run = (code) => {
      const module = {};
      new Function('module', 'require', code)(module, require);
      return module.exports;
    };
    const made = exportsOf(contents);
    assert.equal(made.A.loc?.source.body, noLocation ? undefined : 'query A{...F}fragment F on T{f(a:"é")}');
    assert.equal('loc' in made, !noLocation);
    assertSame(made.definitions, parse(source, { noLocation: true }).definitions);
    const namespace = await import(`data:text/javascript,${encodeURIComponent(emitEsModule(contents))}`);
    for (const other of [run(emitCommonJs(contents)), run(emitCommonJs(contents, RUNTIME_FILE)), namespace]) {
      for (const name of ['A', 'F', '_queries', '_fragments']) assertSame(other[name], made[name]);
      assertSame(other.default.definitions, made.definitions);
      assertSame([other.default.loc ?? null], [made.loc ?? null]);
    }
  }
});

test('an operation is shipped as its text, and the reader stays small', () => {
  assert.equal(
    emitCommonJs(contentsOf('query A { a }'), 'r'),
    'module.exports = require("r").load(["query A{a}"], [[0]]);\n',
  );
  assert.ok(gzipSync(`${readDefinition}`).length < 1024);
});
