const { importInstalled } = require('../../support.js');

module.exports = {
  title: 'Vite, dev server',
  files: ({ alias, options }) => ({
    'vite.config.mjs': `import graphql from 'graphql-import-native/vite';
      export default { plugins: [graphql(${JSON.stringify(options)})], resolve: ${JSON.stringify({ alias })} };`,
  }),
  async watch(root, t) {
    const { createServer } = await importInstalled('vite/dist/node/index.js');
    const server = await createServer({ root, logLevel: 'silent', server: { middlewareMode: true, ws: false } });
    t.after(() => server.close());
    return () => server.ssrLoadModule('/src/app.js').then((module) => JSON.stringify(module.default), String);
  },
};
