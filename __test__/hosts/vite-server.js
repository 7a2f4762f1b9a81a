const { importInstalled } = require('./support.js');

const loadVite = () => importInstalled('vite/dist/node/index.js');

/** A dev server, and the messages that it sends to pages. */
async function serve(t, root, settings = {}) {
  const vite = await loadVite();
  const server = await vite.createServer({
    root,
    logLevel: 'silent',
    server: { host: '127.0.0.1', port: 0 },
    ...settings,
  });
  t.after(() => server.close());
  await server.listen();
  const origin = `http://127.0.0.1:${server.httpServer.address().port}`;
  const channels = new Set([server.ws, server.environments?.client.hot ?? server.ws]);
  const sent = [...channels].map((channel) => t.mock.method(channel, 'send').mock);
  return {
    server,
    get: async (url) => (await fetch(origin + url)).text(),
    messages: () => sent.flatMap(({ calls }) => calls.map((call) => call.arguments[0])),
  };
}

/** Runs a module of the server as a page would, with all that it imports. It takes no cycles. */
async function runAsPage(get, url) {
  const toDataUrl = async (path) => {
    let code = await get(path);
    for (const [whole, keyword, , next] of code.matchAll(/\b(from|import) ?(["'])([/.][^"']+)\2/g)) {
      const { pathname, search } = new URL(next, `file://${path}`);
      const data = await toDataUrl(pathname + search);
      code = code.replace(whole, () => `${keyword} "${data}"`);
    }
    return `data:text/javascript;base64,${Buffer.from(code.replace(/^\/\/# sourceMappingURL=.*/gm, '')).toString('base64')}`;
  };
  return import(await toDataUrl(url));
}

module.exports = { loadVite, runAsPage, serve };
