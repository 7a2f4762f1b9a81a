// Runs Apollo's own manifest tool.
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { scratch } = require('./scratch.js');

const tool = path.join(__dirname, '../../node_modules/@apollo/generate-persisted-query-manifest/cli.js');

/** Gives a function that makes the manifest of `documents`, which are globs from `cwd`. */
function apolloTool(cwd, documents) {
  const folder = scratch();
  const [config, output] = ['config.json', 'manifest.json'].map((name) => path.join(folder, name));
  fs.writeFileSync(config, JSON.stringify({ documents, output }));
  return () => {
    execFileSync(process.execPath, [tool, '--config', config], { cwd, stdio: 'pipe' });
    return JSON.parse(fs.readFileSync(output, 'utf8'));
  };
}

module.exports = { apolloTool };
