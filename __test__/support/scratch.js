const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');

const root = fs.realpathSync.native(fs.mkdtempSync(path.join(os.tmpdir(), 'gql-import-')));
process.on('exit', () => fs.rmSync(root, { recursive: true, force: true }));

function writeFiles(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), content);
  }
}

/** Writes `files` into a new folder, which is removed when the process ends. */
function scratch(files = {}) {
  const folder = fs.mkdtempSync(path.join(root, 'case-'));
  writeFiles(folder, files);
  return folder;
}

module.exports = { scratch, writeFiles };
