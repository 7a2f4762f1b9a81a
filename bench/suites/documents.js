// Operations and fragments, beside graphql-import-macro.
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const { createRequire } = require('node:module');
const path = require('node:path');
const { promisify } = require('node:util');
const graphql = require('graphql');
const macro = require('graphql-import-macro');
const ours = require('../..');
const { compare, consume } = require('../measure.js');

const macroGraphql = createRequire(require.resolve('graphql-import-macro'))('graphql');
const readFile = promisify(fs.readFile);
const parseFile = async (file) => macroGraphql.parse(new macroGraphql.Source(await readFile(file, 'utf8'), file));

const inTurn = (items, work) => async () => {
  for (const item of items) consume(await work(item));
};

/** Milliseconds from a new process's first line to its expanded document. */
const inNewProcess = (code, file) => () => {
  const script = `const file = process.argv[1], start = performance.now();
    (${code}).then((document) => { const ms = document.definitions.length && performance.now() - start; console.log(String(ms)); })`;
  return Number(execFileSync(process.execPath, ['-e', script, file], { cwd: path.join(__dirname, '../..') }));
};

module.exports = async ({ files, alias }) => {
  const options = { alias };
  const locate = (from, to) => {
    const key = Object.keys(alias).find((each) => to.startsWith(`${each}/`));
    return key ? path.join(alias[key], to.slice(key.length)) : path.join(path.dirname(from), to);
  };
  const resolver = (from, to) => parseFile(locate(from, to));
  const through = (library) => async (file) => library.processDocumentImports(await parseFile(file), resolver);
  const theirs = through(macro);
  const succeeds = (promise) => promise.then(Boolean, () => false);
  const [entries, withoutAlias] = [[], []];
  for (const file of files.filter((each) => ours.expandSync(each, options).dependencies.length > 0)) {
    if (await succeeds(theirs(file))) entries.push(file);
    const document = await parseFile(file);
    if (await succeeds(macro.processDocumentImports(document))) withoutAlias.push(document);
  }
  const reads = entries.flatMap((file) => [file, ...ours.expandSync(file, options).dependencies]);
  const batch = async (use) => (await ours.expandAll(entries, options)).map(({ value }) => use(value));

  await compare(
    `expand, ${entries.length} entries in turn`,
    inTurn(entries, theirs),
    inTurn(entries, async (file) => (await ours.expand(file, options)).document),
  );
  const toPaths = { resolver: async (from, to) => ({ path: locate(from, to) }) };
  await compare(
    'expand, with a resolver that returns paths',
    inTurn(entries, theirs),
    inTurn(entries, async (file) => (await ours.expand(file, toPaths)).document),
  );
  await compare(
    'expandSync, against reading and parsing without linking',
    () => reads.map((file) => consume(graphql.parse(fs.readFileSync(file, 'utf8')))),
    () => entries.map((file) => consume(ours.expandSync(file, options).document)),
  );
  await compare(
    'expandAll, documents',
    () => Promise.all(entries.map(async (file) => consume(await theirs(file)))),
    () => batch(({ document }) => consume(document)),
  );
  await compare(
    'expandAll, text',
    () => Promise.all(entries.map(async (file) => macroGraphql.print(await theirs(file)))),
    () => batch(({ text }) => text.charCodeAt(0)),
  );
  await compare(
    'processDocumentImports, default resolver',
    inTurn(withoutAlias, (document) => macro.processDocumentImports(document)),
    inTurn(withoutAlias, (document) => ours.processDocumentImports(document)),
  );
  await compare(
    'processDocumentImports, a resolver that parses in JS',
    inTurn(entries, theirs),
    inTurn(entries, through(ours)),
  );

  const file = withoutAlias[0].loc.source.name;
  const parsed = `((g) => g.parse(new g.Source(fs.readFileSync(file, 'utf8'), file)))(require('graphql'))`;
  await compare(
    'a new process: load, expand one entry',
    inNewProcess(`require('graphql-import-macro').processDocumentImports(${parsed})`, file),
    inNewProcess(`require('./index.js').expand(file).then((result) => result.document)`, file),
    { selfTimed: true },
  );
};
