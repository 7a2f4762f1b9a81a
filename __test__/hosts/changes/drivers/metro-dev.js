const { background, eventually } = require('../../support.js');
const { files } = require('../metro-row.js');

// Metro does not watch by default where CI is set.
const SERVE = `const Metro = require('metro');
  Metro.loadConfig({ port: 0 }).then(async (config) => {
    const options = { host: '127.0.0.1', watch: true };
    const started = await Metro.runServer({ ...config, server: { ...config.server, port: 0 } }, options);
    const server = started.httpServer ?? started;
    if (!server.listening) await require('node:events').once(server, 'listening');
    console.log('port', server.address().port);
  });`;

module.exports = {
  title: 'Metro, dev server',
  files: (setup) => ({ ...files(setup), 'serve.js': SERVE }),
  async watch(root, t) {
    const output = background(t, root, ['serve.js']);
    const port = await eventually(() => {
      const found = /port (\d+)/.exec(output());
      if (!found) throw new Error(output());
      return found[1];
    });
    return async () => (await fetch(`http://127.0.0.1:${port}/src/app.bundle?platform=ios&dev=true`)).text();
  },
};
