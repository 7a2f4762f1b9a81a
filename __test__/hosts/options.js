// Each documented option, and each kind of answer from a resolver. Every host and mode must give what `expand` gives.
const assert = require('node:assert/strict');
const fs = require('node:fs');
const { createRequire } = require('node:module');
const path = require('node:path');
const { parse, print } = require('graphql');
const { expand } = require('../..');
const { app } = require('./support.js');

const ANSWERS = ['path', 'source', 'named', 'bare', 'promise'];

const FILES = {
  'src/app.js': "import a from './a.graphql';\nimport b from './b.graphql';\nexport default [a, b];",
  'src/a.graphql': `${ANSWERS.map((answer) => `#import "answer:${answer}"\n`).join('')}
#import "ours/aliased"
#import "mapped/twin.graphql"
query A { ...Path ...Source ...Named ...Bare ...Promise ...Aliased ...Mapped ...Twin ...Nowhere }
fragment Twin on T { own }`,
  'src/b.graphql': '# import * from "./types.graphql"\ntype Query { id: ID }',
  'src/types.graphql': 'type Unused { id: ID }',
  'lib/path.graphql': 'fragment Path on T { path }',
  'lib/aliased.gql': 'fragment Aliased on T { aliased }\nfragment Idle on T { idle }',
  'lib/twin.graphql': 'fragment Mapped on T { ...Twin }\nfragment Twin on T { other }',
  'paths.json': '{ "compilerOptions": { "paths": { "mapped/*": ["./lib/*"] } } }',
};

/** `more` is source text, spread over the options. */
const optionsFile = (more, isSync) => `const { appendFileSync } = require('node:fs');
  const { join } = require('node:path');
  const { parse, Source } = require(${JSON.stringify(require.resolve('graphql'))});
  const at = (name) => join(__dirname, name);
  const answers = {
    path: () => ({ path: at('lib/path.graphql') }),
    source: () => ({ path: at('lib/absent.graphql'), source: '#import "./path"\\nfragment Source on T { source }' }),
    named: () => parse(new Source('fragment Named on T { named }', 'shared:named')),
    bare: () => parse('fragment Bare on T { bare }', { noLocation: true }),
    promise: ${isSync ? '' : 'async '}() => ({ path: 'shared:promise', source: 'fragment Promise on T { promise }' }),
  };
  module.exports = {
    resolver: (from, to) => answers[to.replace('answer:', '')]?.(),
    alias: { ours: at('lib') },
    tsconfig: at('paths.json'),
    prune: true,
    onConflict: 'rename',
    schemaMode: 'merge',
    onWarning: ({ code }) => appendFileSync(at('warnings.txt'), code),
    ...${more},
  };`;

const CASES = [
  { title: 'all that changes the result', more: '{ noLocation: true }' },
  { title: 'text as output', more: '{ output: "string" }' },
  { title: 'strict', more: '{ strict: true }', error: /Nowhere/ },
  { title: 'root', more: '{ root: at("src") }', error: /outside/ },
  { title: 'limits', more: '{ limits: { files: 2 } }', error: /more than 2 files/ },
  {
    title: 'a resolver that throws',
    more: '{ resolver() { throw new Error("no such shelf"); } }',
    error: /no such shelf/,
  },
  { title: 'a resolver that returns junk', more: '{ resolver: () => 7 }', error: /resolver returns/ },
];

/** A package as the project in `root` sees it. */
const requireIn = (root, request) => createRequire(path.join(root, 'package.json'))(request);

/**
 * `load(root)` resolves to the default export of src/app.js, under the options that ./options.cjs exports.
 * A slow host may take only the first `count` cases.
 */
async function testOptions(t, load, { files, isSync = false, count } = {}) {
  for (const { title, more, error } of CASES.slice(0, count)) {
    await t.test(title, async () => {
      const root = app({ ...FILES, ...files, 'options.cjs': optionsFile(more, isSync) });
      if (error) return assert.rejects(async () => load(root), error);
      const exported = await load(root);
      assert.match(fs.readFileSync(path.join(root, 'warnings.txt'), 'utf8'), /^(UNDEFINED)+$/);
      const { output, ...options } = requireIn(root, './options.cjs');
      for (const [i, name] of ['a', 'b'].entries()) {
        const { text } = await expand(path.join(root, `src/${name}.graphql`), options);
        assert.match(text, name === 'a' ? /Twin_2/ : /Unused/);
        assert.equal(print(output ? parse(exported[i]) : exported[i]), text);
        assert.equal(exported[i].loc, undefined);
      }
    });
  }
}

/** Paths that only the host's settings explain. The field `wrong` marks a file that must not be taken. */
const HOST_PATHS = {
  'src/app.js': "export { default } from './q.graphql';",
  'src/q.graphql':
    '#import "~/parts/**/*.graphql"\n#import "~/deck"\n#import "./hull"\n#import "~/mast"\nquery Q { id }',
  'src/parts/a.graphql': 'fragment A on T { a }',
  'src/parts/deep/b.graphql': 'fragment B on T { b }',
  'src/deck/index.graphql': 'fragment Deck on T { deck }',
  'src/hull.graphql': 'fragment Wrong on T { wrong }',
  'src/hull.web.graphql': 'fragment Hull on T { hull }',
  'src/mast.graphql': 'fragment Wrong on T { wrong }',
  'src/mast.web.graphql': 'fragment Mast on T { mast }',
};

const HOST_ENDINGS = ['.web.graphql', '.graphql', '.js'];

function assertHostPaths({ definitions }) {
  assert.equal(definitions.map(({ name }) => name.value).join(), 'Q,A,B,Deck,Hull,Mast');
}

/** The rules for `external` that libraries use, and the bluntest possible. */
const EXTERNALS = {
  'a function for bare names': (id) => !id.startsWith('.') && !path.isAbsolute(id),
  'a function for all but its own files': (id) => !/^\.|src[\\/]/.test(id),
  'an expression for bare names': [/^(?![A-Z]:)[^./]/, 'node:os'],
  'an expression for our name': /^graphql|^node:/,
};

const LIBRARY_FILES = {
  'src/app.js': "export { default } from './q.graphql';\nexport { EOL } from 'node:os';",
  'src/q.graphql': '#import "~/f.graphql"\nquery Q { ...F }',
  'src/f.graphql': 'fragment F on T { bundled }',
};

/** A plugin that leaves every bare name out of the bundle before ours is asked. */
const externalizer = {
  name: 'externalizer',
  enforce: 'pre',
  resolveId: {
    order: 'pre',
    handler: (id) => (/^[a-z][a-z]/.test(id) && !id.startsWith('src') ? { id, external: true } : null),
  },
};

module.exports = {
  assertHostPaths,
  EXTERNALS,
  externalizer,
  HOST_ENDINGS,
  HOST_PATHS,
  LIBRARY_FILES,
  requireIn,
  testOptions,
};
