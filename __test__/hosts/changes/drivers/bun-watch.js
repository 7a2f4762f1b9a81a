const { background, installed } = require('../../support.js');
const { latest, SERVER } = require('../parts.js');

module.exports = {
  title: 'Bun, `--watch`',
  flag: '--watch',
  without: ['aliased'],
  files: ({ options }) => ({
    'server.js': SERVER,
    'preload.js': `import graphql from 'graphql-import-native/bun';\nBun.plugin(graphql(${JSON.stringify(options)}));`,
  }),
  watch(root, t) {
    const args = [this.flag, '--no-install', '--no-clear-screen', '--preload', './preload.js', 'server.js'];
    return latest(background(t, root, args, { command: installed('@oven/bun-linux-x64/bin/bun') }));
  },
};
