// Nothing becomes `any` in silence.
const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const { installed, link } = require('../hosts/support.js');
const { gqlImport } = require('../support/command.js');
const { scratch } = require('../support/scratch.js');
const { declarationsIn, generate, SAME, tsc, tsconfig, typedProject } = require('./support.js');

const FILES = {
  'schema.graphql': 'scalar Day\ntype Query { day(on: Day, within: Range): Day! } input Range { from: Day! }',
  'src/a.graphql': 'query A($on: Day!, $within: Range!) { day(on: $on, within: $within) }',
};

function findings(root, ...flags) {
  const args = ['types', 'src', '--schema', 'schema.graphql', '--format', 'json', ...flags];
  const { status, stdout, stderr } = gqlImport(root, args);
  assert.notEqual(status, 2, stderr);
  return JSON.parse(stdout).map(({ severity, code, message }) => `${severity} ${code} ${message}`);
}

const packageWith = (name, files) =>
  Object.fromEntries(Object.entries(files).map(([file, text]) => [`node_modules/${name}/${file}`, text]));

const SOURCES = {
  'package.json': '{ "imports": { "#days": "./src/days.ts" } }',
  'tsconfig.json': tsconfig({
    skipLibCheck: true,
    lib: ['es2022', 'dom'],
    types: ['clock'],
    paths: { '@/*': ['./src/*'] },
  }),
  'src/days.ts':
    'export type Day = 1; type Hidden = 2; export { type Hidden as Shown }; export default class { a = 1 }',
  'src/index.ts': "export * from './days';",
  'src/ambient.d.ts':
    "type Ambient = 1; declare namespace Space { type Inner = 1 } declare module 'virtual' { type Day = 1 }",
  'src/augments.ts': 'declare global { interface Augmented { a: 1 } } export type Local = 1;',
  ...packageWith('@types/clock', { 'index.d.ts': 'interface Tick { a: 1 }' }),
  ...packageWith('typed', { 'package.json': '{ "types": "main.d.ts" }', 'main.d.ts': 'export type Day = 1;' }),
  ...packageWith('beside', {
    'package.json': '{ "exports": "./a.mjs" }',
    'a.mjs': '',
    'a.d.mts': 'export type Day = 1;',
  }),
  ...packageWith('untyped', { 'index.js': '' }),
  ...packageWith('@scope/apart', { 'index.js': '' }),
  ...packageWith('@types/scope__apart', { 'index.d.ts': 'export type Day = 1;' }),
};

const SOUND = `string Date HTMLElement Intl.Locale Ambient Space.Inner Augmented Tick ./src/days#Day ./src/days#Shown
  ./src/days#default ./src#Day @/days#Day #days#Day typed#Day beside#Day @scope/apart#Day virtual#Day`
  .split(/\s+/)
  .concat('{ [Key in "a"]: Key }', 'Date extends infer Found ? Found : never');

const UNSOUND = {
  UNDEFINED: ['DayValue', 'Local', 'Nowhere.Inner', 'strng'],
  UNKNOWN_NAME: ['./src/days#Hidden', '@/days#Dya', 'typed#default'],
  NOT_FOUND: ['absent#Day', 'untyped#Day', '@/absent#Day'],
};

test('a mapping gets a warning exactly if the compiler takes it for any', () => {
  const cases = [
    ...SOUND.map((type) => [type]),
    ...Object.entries(UNSOUND).flatMap(([code, types]) => types.map((type) => [type, code])),
  ];
  const each = (make) => cases.map((it, i) => make(`S${i}`, ...it));
  const root = typedProject({
    ...SOURCES,
    'schema.graphql': `${each((name) => `scalar ${name}`).join(' ')} type Query { ${each((name) => `${name}: ${name}!`).join(' ')} }`,
    'src/a.graphql': `query A { ${each((name) => name).join(' ')} }`,
    'src/uses.ts': `import type { AQuery } from './a.graphql';
      ${each((name, _, code) => `${code ? '' : '// @ts-expect-error\n'}export const ${name}: AQuery['${name}'] = Symbol();`).join('\n')}`,
  });
  link(installed('typescript'), path.join(root, 'node_modules/typescript'));
  const told = findings(root, ...each((name, type) => `--scalar=${name}=${type}`));
  assert.deepEqual(
    told.map((line) => /^warning (\w+) .*The scalar "(\w+)" would be any/.exec(line)?.slice(1).join(' ')).sort(),
    each((name, _, code) => (code ? `${code} ${name}` : []))
      .flat()
      .sort(),
  );
  assert.match(told.join('\n'), /"strng"\.\nDid you mean "string"/);
  assert.deepEqual(tsc(root), []);
});

test('a mapping that is not one type is refused, and nothing is written', () => {
  const root = typedProject(FILES);
  for (const type of ['Record<string', 'string; type B = 1', '1); type B = (1', 'string // day', 'class', './src#A<']) {
    fs.writeFileSync(path.join(root, 'src/index.ts'), '');
    for (const flags of [[], ['--out-file', 'a.ts']]) {
      const args = ['types', 'src', '--schema', 'schema.graphql', '--scalar', `Day=${type}`, ...flags];
      const { status, stderr } = gqlImport(root, args);
      assert.match(stderr, /Day is mapped to something that is not a TypeScript type/, type);
      assert.equal(status, 2);
    }
  }
  assert.deepEqual(declarationsIn(root), []);
  assert.ok(!fs.existsSync(path.join(root, 'a.ts')));
});

test('a package that cannot find graphql gets one warning, unless its documents are strings', () => {
  const root = scratch({
    ...FILES,
    'src/deep/b.graphql': '{ day }',
    'src/own/c.graphql': '{ day }',
    'src/own/package.json': '{}',
  });
  link(installed('graphql'), path.join(root, 'src/own/node_modules/graphql'));
  const [only, ...others] = findings(root);
  assert.match(
    only,
    /^warning NOT_FOUND .*a\.graphql\.d\.ts:1:1: The package "graphql" cannot be found.*\nAdd graphql/,
  );
  assert.deepEqual(others, []);
  assert.equal(findings(root, '--out-file', 'a.ts', '!**/{deep,own}/**').length, 1);
  assert.deepEqual(findings(root, '--out-file', 'a.ts', '!**/{deep,own}/**', '--output', 'string'), []);
});

test('a mapping for a scalar that the schema lacks is a warning, and an error with --strict', () => {
  const root = typedProject(FILES);
  assert.match(
    findings(root, '--scalar', 'Dya=string').join(),
    /^warning VALIDATION .*no such scalar.*\nDid you mean "Day"/,
  );
  assert.ok(declarationsIn(root).includes('src/a.graphql.d.ts'));
  assert.match(findings(root, '--scalar', 'Dya=string', '--strict').join(), /^error VALIDATION/);
});

test('--strict-scalars refuses a custom scalar that is not mapped', () => {
  const root = typedProject(FILES);
  assert.match(
    findings(root, '--strict-scalars').join(),
    /^error VALIDATION .*schema\.graphql:1:1: The scalar "Day" is not/,
  );
  assert.deepEqual(declarationsIn(root), []);
  assert.deepEqual(findings(root, '--strict-scalars', '--scalar', 'Day=unknown'), []);
});

test('a scalar may have one type in variables and another in results', () => {
  const types = { scalars: { Day: { input: './src/days#Day', output: 'string' } } };
  const checks = (from) => `import type { AQuery, AQueryVariables } from '${from}';${SAME}
    same<AQuery, { day: string }>(true);
    same<AQueryVariables, { on: 1; within: { from: 1 } }>(true);`;
  const root = typedProject({
    ...FILES,
    '.graphqlrc.json': JSON.stringify({ extensions: { import: { types } } }),
    'src/days.ts': 'export type Day = 1;',
    'src/declared.ts': checks('./a.graphql'),
    'src/whole.ts': `${checks('../graphql')} same<import('../graphql').Scalars['Day'], { input: 1; output: string }>(true);`,
  });
  generate(root);
  generate(root, '--out-file', 'graphql.ts', '--schema-types');
  assert.deepEqual(tsc(root), []);
});
