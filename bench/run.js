// Usage: npm run bench -- [SUITE...] [--corpus DIR] [--alias KEY=DIR]...
// Each file in suites/ exports one async function, which prints its rows through measure.js.
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { parseArgs } = require('node:util');
const { corpusProject, generatedProject } = require('./project.js');

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { corpus: { type: 'string' }, alias: { type: 'string', multiple: true, default: [] } },
});
const suites = fs.readdirSync(path.join(__dirname, 'suites')).map((file) => path.basename(file, '.js'));

async function main() {
  const unknown = positionals.filter((name) => !suites.includes(name));
  if (unknown.length > 0) throw new Error(`No suite "${unknown[0]}". Suites: ${suites.join(', ')}`);
  const project = values.corpus ? corpusProject(values.corpus, values.alias) : generatedProject();
  console.log(`Node ${process.version}, ${os.availableParallelism()} cores, ${os.cpus()[0].model}`);
  console.log(`${project.files.length} files from ${values.corpus ?? 'the generated project'}`);
  for (const name of positionals.length > 0 ? positionals : suites) {
    console.log(`\n${name}`);
    await require(`./suites/${name}.js`)(project);
  }
}

main().catch((error) => {
  console.error(error);
  process.exitCode = 1;
});
