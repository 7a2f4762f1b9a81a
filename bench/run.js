// Usage: npm run bench -- [SUITE...] [--corpus DIR] [--alias KEY=DIR]...
// Each file in suites/ exports one async function, which prints its rows through measure.js.
const { fork } = require('node:child_process');
const { once } = require('node:events');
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

async function runSuite(name) {
  const project = values.corpus ? corpusProject(values.corpus, values.alias) : generatedProject();
  console.log(`\n${name}: ${project.files.length} files from ${values.corpus ?? 'the generated project'}`);
  await require(`./suites/${name}.js`)(project);
}

async function main() {
  const unknown = positionals.filter((name) => !suites.includes(name));
  if (unknown.length > 0) throw new Error(`No suite "${unknown[0]}". Suites: ${suites.join(', ')}`);
  if (process.send) return runSuite(positionals[0]);
  console.log(`Node ${process.version}, ${os.availableParallelism()} cores, ${os.cpus()[0].model}`);
  const flags = [
    ...(values.corpus ? [`--corpus=${values.corpus}`] : []),
    ...values.alias.map((pair) => `--alias=${pair}`),
  ];
  // Each suite has a process of its own, because the heap that a bundler leaves slows whatever runs after it.
  for (const name of positionals.length > 0 ? positionals : suites) {
    const [status] = await once(fork(__filename, [name, ...flags]), 'exit');
    if (status !== 0) process.exitCode = 1;
  }
}

main().catch((error) => {
  console.error(error);
  process.exitCode = 1;
});
