const { background, installed } = require('../../support.js');
const { latest, SERVER } = require('../parts.js');

module.exports = {
  title: '`tsx watch`',
  // It fails when a file is deleted, as it must, but then waits for a key and not for the file.
  without: ['aliased', 'delete'],
  holes: ['link', 'filelink', 'glob'],
  files: () => ({ 'package.json': '{ "type": "module" }', 'server.js': SERVER }),
  watch(root, t) {
    const args = ['watch', '--clear-screen=false', '--import', 'graphql-import-native/register', 'server.js'];
    return latest(background(t, root, [installed('tsx/dist/cli.mjs'), ...args]));
  },
};
