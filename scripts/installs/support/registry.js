const { once } = require('node:events');
const path = require('node:path');
const { runServer } = require('verdaccio');
const { scratch } = require('../../../__test__/support/scratch.js');
const { gatherBinaries } = require('./binaries.js');
const { root, run } = require('./tools.js');

/** Starts Verdaccio on loopback. Our packages live only there; all others come from the registry that npm is set to. */
async function startRegistry() {
  const folder = scratch();
  const upstream = (await run(['npm', 'config', 'get', 'registry'])).trim();
  const app = await runServer({
    self_path: folder,
    configPath: path.join(folder, 'config.yaml'),
    storage: path.join(folder, 'storage'),
    auth: { htpasswd: { file: path.join(folder, 'htpasswd') } },
    uplinks: { upstream: { url: upstream, timeout: '3m', maxage: '1h', max_fails: 1000 } },
    packages: {
      'graphql-import-native*': { access: '$all', publish: '$all' },
      '@graphql-import-native/*': { access: '$all', publish: '$all' },
      '**': { access: '$all', proxy: 'upstream' },
    },
    max_body_size: '100mb',
    web: { enable: false },
    log: { type: 'stdout', format: 'json', level: 'fatal' },
  });
  const server = app.listen(0, '127.0.0.1');
  await once(server, 'listening');
  const address = `//127.0.0.1:${server.address().port}/`;
  return {
    url: `http:${address}`,
    /** Points each package manager here. npm will not publish without a token, though none is checked. */
    env: {
      npm_config_registry: `http:${address}`,
      [`npm_config_${address}:_authToken`]: 'anonymous',
      YARN_NPM_REGISTRY_SERVER: `http:${address}`,
      YARN_UNSAFE_HTTP_WHITELIST: '127.0.0.1',
      YARN_NPM_MINIMAL_AGE_GATE: '0',
    },
    stop() {
      server.close();
      server.closeAllConnections();
    },
  };
}

/** Publishes a release of the clone to the registry that `env` names. */
const publish = (env) => run(['node', 'scripts/release/publish.js', gatherBinaries()], { cwd: root, env });

module.exports = { publish, startRegistry };
