const { background, eventually } = require('../../support.js');
const { files } = require('../metro-row.js');

const SERVE = `const Metro = require('metro');
  Metro.loadConfig({ port: 0 }).then(async (config) => {
    const started = await Metro.runServer({ ...config, server: { ...config.server, port: 0 } }, { host: '127.0.0.1' });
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
