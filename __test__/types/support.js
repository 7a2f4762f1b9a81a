const assert = require('node:assert/strict');
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { app, link } = require('../hosts/support.js');
const { gqlImport } = require('../support/command.js');
const { scratch } = require('../support/scratch.js');

const packageFolder = (name) => path.join(__dirname, '../../node_modules', name);

const SCHEMA = `
  type Query { boat(id: ID): Boat! vessel: Vessel find(by: By, where: Where): [Found!]! lonely: Lonely }
  type Mutation { launch: Boat }
  type Subscription { arrived: Boat! }
  interface Vessel { id: ID! }
  interface Lonely { id: ID! }
  type Boat implements Vessel { id: ID! name: String! length: Float flag: Flag built: Date owner: Person! }
  type Raft implements Vessel { id: ID! logs: [[Int!]]! }
  type Person { id: ID! name: String! }
  union Found = Boat | Raft | Person
  enum Flag { RED BLUE }
  scalar Date
  input By @oneOf { id: ID names: [String!] }
  input Where { not: Where flags: [Flag]! limit: Int! = 5 since: Date }
`;

const COMPILER_OPTIONS = {
  strict: true,
  noEmit: true,
  module: 'preserve',
  target: 'es2022',
  lib: ['es2022'],
  types: [],
};

const tsconfig = (options) => JSON.stringify({ compilerOptions: { ...COMPILER_OPTIONS, ...options } });

/** A TypeScript project in which only graphql is installed. Declarations are checked too. */
function typedProject(files) {
  const root = scratch({ 'tsconfig.json': tsconfig(), ...files });
  link(packageFolder('graphql'), path.join(root, 'node_modules/graphql'));
  return root;
}

/** An app in which graphql and this package are installed. */
function typedApp(files) {
  const root = app(files);
  link(packageFolder('graphql'), path.join(root, 'node_modules/graphql'));
  return root;
}

/** Runs `gql-import types`, which must succeed. */
function generate(root, ...flags) {
  const result = gqlImport(root, ['types', '.', '--schema', 'schema.graphql', ...flags]);
  assert.equal(result.status, 0, result.stderr);
  return result;
}

/** What the compiler objects to, as its lines of output. */
function tsc(root) {
  const compiler = path.join(packageFolder('typescript'), require('typescript/package.json').bin.tsc);
  const options = { cwd: root, encoding: 'utf8', maxBuffer: 1 << 28 };
  const { status, stdout, stderr } = spawnSync(process.execPath, [compiler, '--pretty', 'false'], options);
  const errors = stdout.split(/\r?\n/).filter((line) => /^\S/.test(line));
  assert.equal(status === 0, errors.length === 0, stderr);
  return errors;
}

/** `same<A, B>(true)` compiles only if the two are the same type at every depth, and neither holds an `any`. */
const SAME = `
type Flat<T> = 0 extends 1 & T ? 'any' : unknown extends T ? 'unknown' : T extends object ? { [K in keyof T]: Flat<T[K]> } : T;
type Same<A, B> = [A, B] extends [B, A] ? true : false;
type Keys<T> = T extends (infer Item)[] ? Keys<Item> : string extends keyof T ? never : T extends object ? { [K in keyof T & string]-?: K | \`\${K}.\${Keys<T[K]>}\` }[keyof T & string] : never;
declare function same<A, B>(proof: Same<[Flat<A>, Keys<A>], [Flat<B>, Keys<B>]>): void;
type ResultOf<T> = T extends { __apiType?: (variables: never) => infer Result } ? Result : never;
type VariablesOf<T> = T extends { __apiType?: (variables: infer Variables) => unknown } ? Variables : never;
`;

const read = (root, name) => fs.readFileSync(path.join(root, name), 'utf8');

/** Links are not followed, since they lead to installed packages. */
function declarationsIn(folder, prefix = '') {
  const names = fs.readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    if (entry.isDirectory()) return declarationsIn(path.join(folder, entry.name), `${prefix}${entry.name}/`);
    return /\.d\.(\w+\.)?ts$/.test(entry.name) ? prefix + entry.name : [];
  });
  return names.sort();
}

const isSchemaFile = (name) => /(^|\/)schema-[\da-f]{8}\./.test(name);

const schemaFilesIn = (root) => declarationsIn(root).filter(isSchemaFile);

/** The text of a project's only schema file. */
function readSchemaFile(root) {
  const names = schemaFilesIn(root);
  assert.equal(names.length, 1, `${names}`);
  return read(root, names[0]);
}

module.exports = {
  declarationsIn,
  generate,
  read,
  readSchemaFile,
  SAME,
  SCHEMA,
  schemaFilesIn,
  tsc,
  tsconfig,
  typedApp,
  typedProject,
};
