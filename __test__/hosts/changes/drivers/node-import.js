const { background } = require('../../support.js');
const { latest, SERVER } = require('../parts.js');

module.exports = {
  title: '`node --watch`, `import`',
  without: ['aliased'],
  files: () => ({ 'package.json': '{ "type": "module" }', 'server.js': SERVER }),
  watch: (root, t) =>
    latest(background(t, root, ['--watch', '--import', 'graphql-import-native/register', 'server.js'])),
};
