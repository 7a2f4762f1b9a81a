// The example app in Chromium. Run by `npm run test:browser`; CHROMIUM names a browser that is not on the PATH.
const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const { chromium } = require('playwright-core');
const { installExample } = require('../support/example.js');
const { change, eventually, settle } = require('./support.js');

/** The browser can reach nothing but the dev server. */
const FLAGS = ['--disable-gpu', '--disable-quic', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'];

function findChromium() {
  const names = ['chromium', 'chromium-browser', 'google-chrome'];
  const places = names.flatMap((name) =>
    process.env.PATH.split(path.delimiter).map((folder) => path.join(folder, name)),
  );
  const found = process.env.CHROMIUM ?? places.find((place) => fs.existsSync(place));
  assert.ok(found, 'Chromium is not on the PATH. Install it, or set CHROMIUM to its executable.');
  return found;
}

test('the example shows a field that is added to a fragment, and an error until it is mended', async (t) => {
  const root = installExample();
  const { createServer } = await import('vite');
  const server = await createServer({ root, logLevel: 'silent', server: { host: '127.0.0.1', port: 0 } });
  t.after(() => server.close());
  await server.listen();
  const browser = await chromium.launch({ executablePath: findChromium(), args: FLAGS });
  t.after(() => browser.close());
  const page = await browser.newPage();

  const save = async (fields) => {
    await settle();
    change(root, { 'src/boat.graphql': `fragment Boat on Boat {\n  ${fields}\n}\n` });
  };
  const showsRow = (cells) => async () =>
    assert.deepEqual(await page.locator('tr:last-child td').allTextContents(), cells);
  const overlay = page.locator('vite-error-overlay .message-body');
  const showsError = async () => assert.match((await overlay.allTextContents()).join(), /boat\.graphql:2:9[\s\S]*\^/);

  await page.goto(server.resolvedUrls.local[0]);
  await eventually(showsRow(['2', 'Pequod']));
  await page.evaluate(() => Object.assign(window, { isFirstLoad: true }));

  await save('id name captain');
  await eventually(showsRow(['2', 'Pequod', 'Ahab']));
  assert.equal(await page.evaluate(() => window.isFirstLoad), true, 'the page was reloaded');
  await eventually(() =>
    assert.match(fs.readFileSync(path.join(root, 'src/boats.graphql.d.ts'), 'utf8'), /captain: string/),
  );

  await save('id(id:)');
  await eventually(showsError);
  await save('id length');
  await eventually(showsRow(['2', '32.5']));
  assert.equal(await overlay.count(), 0);
});
