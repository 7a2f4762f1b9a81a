const fs = require('node:fs');
const path = require('node:path');
const { executable } = require('../../../support/command.js');
const { background } = require('../../support.js');

module.exports = {
  title: '`gql-import expand --format js --watch`',
  inNpmTest: true,
  files: ({ entries, alias, options }) => ({
    '.graphqlrc.json': JSON.stringify({
      documents: entries,
      extensions: { import: { alias: { ...alias, ...options.alias } } },
    }),
  }),
  watch(root, t) {
    const output = background(t, root, [executable, 'expand', '--format', 'js', '--watch']);
    const { documents } = JSON.parse(fs.readFileSync(path.join(root, '.graphqlrc.json'), 'utf8'));
    return () => output() + documents.map((entry) => fs.readFileSync(path.join(root, `${entry}.js`), 'utf8')).join('');
  },
};
