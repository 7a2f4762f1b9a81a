// Runs Next.js, for its row of the table and for next.js.
const { background, eventually, installed, majorOf } = require('../support.js');

const NEXT = installed('next/dist/bin/next');

/** Turbopack is the default from version 16 on. */
function flagsFor(bundler) {
  return majorOf('next') >= 16 === (bundler === 'turbopack') ? [] : [`--${bundler}`];
}

/** Next.js asks the registry for its newest version. Here that request fails at once, without leaving. */
const OFFLINE = {
  'offline.cjs': `const { fetch } = globalThis;
    globalThis.fetch = (url, ...rest) =>
      /^https:/.test(url.url ?? url) ? Promise.reject(new Error('offline')) : fetch(url, ...rest);`,
};

const ENV = { NODE_OPTIONS: '--require ./offline.cjs' };

/** Resolves to a function that gives the page, or after a failure what the server has printed too. */
async function serve(t, root, bundler) {
  const args = [NEXT, 'dev', ...flagsFor(bundler), '--hostname', '127.0.0.1', '--port', '0'];
  const output = background(t, root, args, { env: ENV });
  const url = await eventually(() => {
    const found = /http:\/\/127\.0\.0\.1:[1-9]\d*/.exec(output());
    if (!found) throw new Error(output());
    return found[0];
  });
  return async () => {
    const response = await fetch(url);
    return (response.ok ? '' : output()) + (await response.text());
  };
}

module.exports = { ENV, flagsFor, NEXT, OFFLINE, serve };
