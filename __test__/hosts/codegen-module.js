// `types --out-file` in place of GraphQL Code Generator's module, in the matrix.
const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const graphql = require('graphql');
const { gqlImport } = require('../support/command.js');
const { seeded } = require('../support/random.js');
const { times } = require('../types/generate.js');
const { generate, read, SCHEMA, tsconfig } = require('../types/support.js');
const { app, change, documented, installed, REPOSITORY, succeed } = require('./support.js');

const ts = require(installed('typescript'));

const codegen = (root) => succeed(root, [installed('.bin/graphql-codegen')]);

/** Compiles `files` into js/, and gives the exports of each. The first must have no error. */
function compile(root, files) {
  const options = { strict: true, module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022, types: [] };
  const paths = files.map((file) => path.join(root, file));
  const program = ts.createProgram(paths, { ...options, skipLibCheck: true, rootDir: root, outDir: `${root}/js` });
  const errors = ts
    .getPreEmitDiagnostics(program, program.getSourceFile(paths[0]))
    .map((it) => ts.flattenDiagnosticMessageText(it.messageText, '\n'));
  assert.deepEqual(errors, []);
  program.emit();
  const checker = program.getTypeChecker();
  const symbolsOf = (file) => checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)));
  const typeOf = (it) =>
    checker.getDeclaredTypeOfSymbol(it.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(it) : it);
  return { checker, exported: paths.map((file) => new Map(symbolsOf(file).map((it) => [it.name, typeOf(it)]))) };
}

const PIECES = 'a B id ID Id html HTML X y 2 10 _ __ Query query Fragment Doc URL'.split(' ');

/** Names of every shape, of which no two are the same but for case and underscores. */
function randomNames(random, count) {
  return times(count, (i) => {
    const pieces = () => times(random.below(4), () => random.pick(PIECES)).join('');
    return `${random.pick(['n', 'N', '_n', 'NN'])}${pieces()}z${i}${random.pick(['z', 'Z', '_'])}${pieces()}`;
  });
}

function randomProject(random) {
  const names = randomNames(random, 240);
  const take = (count) => names.splice(0, count);
  const [enums, inputs, objects] = [take(10), take(10), take(10)];
  const sdl = [
    ...enums.map((name) => `enum ${name} { ${take(5).join(' ')} }`),
    ...inputs.map((name, i) => `input ${name} { a: ${enums[i]} b: [Int!] = [] }`),
    ...objects.map(
      (name, i) =>
        `type ${name} { ${take(3)
          .map((field) => `${field}(in: ${inputs[i]}, n: Int! = 1): [${enums[i]}]!`)
          .join(' ')} }`,
    ),
  ];
  const documents = [
    ...take(60).map((name, i) => `query ${name}($in: ${inputs[i % 10]}) { echo(in${i % 10}: $in) }`),
    ...take(60).map((name) => `fragment ${name} on Boat { id flag }`),
    'mutation launchMutation { launch { ...Part } } fragment Part on Boat { name }',
    'subscription Subscribed { arrived { id } }',
    'query Find($by: By!, $where: Where) { find(by: $by, where: $where) { ... on Boat { name } } }',
  ];
  const echo = `extend type Query { echo(${inputs.map((name, i) => `in${i}: ${name}`).join(' ')}): Int }`;
  return { 'schema.graphql': [SCHEMA, ...sdl, echo].join('\n'), 'documents.graphql': documents.join('\n') };
}

const CHOICES = [
  [{}, []],
  [{ namingConvention: 'keep' }, ['--keep-names']],
  [{ dedupeOperationSuffix: true }, ['--dedupe-suffix']],
];

for (const [seed, [config, flags]] of CHOICES.entries()) {
  test(`the module has the generator's names, types and values with ${JSON.stringify(config)}`, async () => {
    const generates = {
      'operations.ts': { plugins: ['typescript-operations', 'typed-document-node'], config },
      'types.ts': { plugins: ['typescript'], config: { ...config, enumsAsConst: true } },
    };
    const root = app({
      ...randomProject(seeded(seed + 1)),
      'codegen.json': JSON.stringify({ schema: 'schema.graphql', documents: 'documents.graphql', generates }),
    });
    await codegen(root);
    generate(root, '--out-file', 'ours.ts', '--schema-types', ...flags);
    const { checker, exported } = compile(root, ['ours.ts', 'types.ts', 'operations.ts']);
    const [ours, ...theirs] = exported;
    // Where both plugins have a type, that of the operations counts.
    const wanted = new Map(theirs.flatMap((names) => [...names]));
    wanted.delete('Incremental');
    assert.deepEqual([...ours.keys()].sort(), [...wanted.keys(), 'possibleTypes'].sort());
    const isSame = (a, b) => checker.isTypeAssignableTo(a, b) && checker.isTypeAssignableTo(b, a);
    const differing = [...wanted].filter(([name, type]) => !isSame(type, ours.get(name))).map(([name]) => name);
    // The generic types, and the arguments whose input types take a number for an ID.
    assert.deepEqual(differing.sort(), [
      'InputMaybe',
      'Maybe',
      flags[0] === '--keep-names' ? 'QueryfindArgs' : 'QueryFindArgs',
    ]);

    const [values, ...oracles] = ['ours', 'types', 'operations'].map((name) => require(`${root}/js/${name}.js`));
    const shown = (value) => (value.kind === 'Document' ? value.definitions.map(graphql.print).sort() : value);
    for (const [name, value] of oracles.flatMap(Object.entries))
      assert.deepEqual(shown(values[name]), shown(value), name);
  });
}

test('the app of docs/from-codegen.md runs unchanged after the steps of that page', async () => {
  const root = app({
    ...documented('codegen.yml, before'),
    ...documented('src/app.ts, before and after'),
    'tsconfig.json': tsconfig(),
    'schema.graphql': `scalar DateTime enum boat_status { AT_SEA MOORED }
      type Query { boats(status: boat_status): [Boat!]! } type Boat { name: String! built: DateTime! }`,
    'src/boats.graphql': 'query boats($status: boat_status) { boats(status: $status) { ...hull } }',
    'src/hull.graphql': 'fragment hull on Boat { name built }',
  });
  const run = async () => {
    compile(root, ['src/app.ts']);
    return (await succeed(root, ['js/src/app.js'])).stdout;
  };
  await codegen(root);
  const before = await run();
  assert.match(before, /query boats[\s\S]*fragment hull[\s\S]*AT_SEA/);

  change(root, documented('.graphqlrc.yml, after'));
  const [, steps] = /^```sh\n(npx gql-import check[\s\S]*?)^```/m.exec(read(REPOSITORY, 'docs/from-codegen.md'));
  for (const line of steps.trim().split('\n')) {
    const [command, ...words] = line.replace(/\s+#.*/, '').split(' ');
    if (command === 'rm') for (const file of words) fs.rmSync(path.join(root, file), { recursive: true });
    else assert.equal(gqlImport(root, words.slice(1)).status, 0, line);
  }
  assert.match(read(root, 'src/graphql.ts'), /^\/\/ Generated by gql-import/);
  assert.equal(await run(), before);
});
