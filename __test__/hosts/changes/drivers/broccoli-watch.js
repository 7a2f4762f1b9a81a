const { background, installed } = require('../../support.js');
const { latest, MARK } = require('../parts.js');

module.exports = {
  title: 'Broccoli, watch mode',
  inNpmTest: true,
  files: ({ alias, options }) => ({
    'watch.js': `const fs = require('node:fs');
      const { Builder, Watcher } = require(${JSON.stringify(installed('broccoli'))});
      const GraphQLFilter = require('graphql-import-native/broccoli');
      const options = ${JSON.stringify({ keepExtension: true, alias: { ...alias, ...options.alias } })};
      const builder = new Builder(new GraphQLFilter('src', options));
      const watcher = new Watcher(builder, builder.watchedSourceNodeWrappers);
      const read = (kind) => fs.readFileSync(builder.outputPath + '/' + kind + '/q.graphql.js', 'utf8');
      const kinds = () => fs.readdirSync(builder.outputPath).filter((name) => !name.includes('.'));
      watcher.on('buildSuccess', () => console.log(${JSON.stringify(MARK)}, kinds().map(read).join()));
      watcher.on('buildFailure', (error) => console.log(${JSON.stringify(MARK)}, error.message));
      process.on('SIGTERM', () => builder.cleanup().then(() => process.exit()));
      watcher.start();`,
  }),
  watch: (root, t) => latest(background(t, root, ['watch.js'])),
};
