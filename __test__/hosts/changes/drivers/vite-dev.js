const { importInstalled } = require('../../support.js');
const { viteFiles } = require('../parts.js');

module.exports = {
  title: 'Vite, dev server',
  inNpmTest: true,
  files: (setup) => viteFiles(setup),
  async watch(root, t) {
    const { createServer } = await importInstalled('vite/dist/node/index.js');
    const server = await createServer({ root, logLevel: 'silent', server: { middlewareMode: true, ws: false } });
    t.after(() => server.close());
    return () => server.ssrLoadModule('/src/app.js').then((module) => JSON.stringify(module.default), String);
  },
};
