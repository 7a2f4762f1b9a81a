// The table of docs/tools.md against Prettier and graphql-eslint. scripts/matrix runs this.
const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const { app, importInstalled, REPOSITORY, succeed } = require('./support.js');

const page = fs.readFileSync(path.join(REPOSITORY, 'docs/tools.md'), 'utf8');
const rows = [...page.matchAll(/^\| `(.*import.*)` \| ((?:yes|no) .*)\|$/gm)];

// A process for each project, since the plugin keeps the first configuration that it finds.
const LINT = `
  import plugin from '@graphql-eslint/eslint-plugin';
  import { ESLint } from 'eslint';
  const passes = async (rules) => {
    const config = { files: ['*.graphql'], languageOptions: { parser: plugin.parser }, plugins: { '@graphql-eslint': plugin }, rules };
    const linting = new ESLint({ overrideConfigFile: true, overrideConfig: [config] }).lintFiles('harbour.graphql');
    return linting.then(([{ messages }]) => messages.length === 0, () => false);
  };
  const recommended = await passes(plugin.configs['flat/operations-recommended'].rules);
  console.log(JSON.stringify([recommended, await passes({ '@graphql-eslint/require-import-fragment': 'error' })]));`;

async function lint(documents, files) {
  const config = JSON.stringify({ schema: 'schema.gql', documents });
  const { stdout } = await succeed(app({ 'graphql.config.json': config, 'lint.mjs': LINT, ...files }), ['lint.mjs']);
  return JSON.parse(stdout.trim().split('\n').at(-1));
}

async function isKeptByPrettier(text, form) {
  const { format } = await importInstalled('prettier/index.mjs');
  return (await format(text, { parser: 'graphql' }).catch(() => '')).includes(form);
}

test('the page has its table', () => assert.ok(rows.length > 10));

for (const [, form, cells] of rows) {
  test(form, async () => {
    const expected = cells.match(/yes|no/g).map((cell) => cell === 'yes');
    const spread = form.includes('Shell') ? '...Shell' : '...Hull';
    const text = form.startsWith('...')
      ? `query Harbour { boat { ${form} } }`
      : `${form}\nquery Harbour { boat { ${spread} } }`;
    const inDocuments = await lint('*.graphql', {
      'schema.gql': 'type Query { boat: Boat } type Boat { id: ID }',
      'hull.graphql': 'fragment Hull on Boat { id } fragment Keel on Boat { id }',
      'harbour.graphql': text,
    });
    const actual = [await isKeptByPrettier(text, form), ...inDocuments];
    if (expected.length === 4) {
      const [isLoaded] = await lint('harbour.graphql', {
        'schema.gql': `${form}\ntype Query { boat: Hull }`,
        'hull.graphql': 'type Hull { id: ID } type Keel { id: ID }',
        'harbour.graphql': 'query Harbour { boat { id } }',
      });
      actual.push(isLoaded);
    }
    assert.deepEqual(actual, expected);
  });
}
