const { background } = require('../../support.js');
const { latest, MARK } = require('../parts.js');

module.exports = {
  title: '`node --watch`, `require`',
  inNpmTest: true,
  without: ['aliased'],
  files: ({ entries }) => ({
    'server.js': `console.log(${JSON.stringify(MARK)});
      console.log(${JSON.stringify(entries)}.map((entry) => require('./' + entry).loc.source.body).join());
      setInterval(() => {}, 1e6);`,
  }),
  watch: (root, t) => latest(background(t, root, ['--watch', '-r', 'graphql-import-native/register', 'server.js'])),
};
