// Runs the `js` blocks of the core pages. Each `console.log(…); // text` must print that text.
const assert = require('node:assert/strict');
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');

const root = path.join(__dirname, '..');
const read = (page) => fs.readFileSync(path.join(root, page), 'utf8');

for (const page of ['docs/api.md', 'docs/errors.md', 'docs/schemas.md']) {
  test(`the examples of ${page} print what they say`, () => {
    const blocks = [...read(page).matchAll(/^```js\n(.*?)^```/gms)].map((match) => match[1]);
    assert.ok(blocks.length > 0);
    for (const code of blocks) {
      const expected = [...code.matchAll(/console\.log\(.*\); \/\/ (.*)/g)].map((match) => match[1]);
      const printed = execFileSync(process.execPath, ['-e', `(async () => {${code}})()`], {
        cwd: root,
        encoding: 'utf8',
      });
      assert.deepEqual(printed.trimEnd().split('\n'), expected, code);
    }
  });
}

test('every link between pages leads to a file, and to a heading in it', () => {
  const docs = fs.readdirSync(path.join(root, 'docs'), { recursive: true }).filter((name) => name.endsWith('.md'));
  const anchorOf = (heading) =>
    heading
      .toLowerCase()
      .replace(/^#+ |[^\w -]/g, '')
      .replaceAll(' ', '-');
  const broken = ['README.md', 'CONTRIBUTING.md', ...docs.map((name) => path.join('docs', name))].flatMap((page) =>
    [...read(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].flatMap(([link, file, anchor]) => {
      const target = file ? path.join(path.dirname(page), file) : page;
      const headings = () =>
        read(target)
          .match(/^#+ .*/gm)
          .map(anchorOf);
      return fs.existsSync(path.join(root, target)) && (!anchor || headings().includes(anchor))
        ? []
        : `${page}: ${link}`;
    }),
  );
  assert.deepEqual(broken, []);
});
