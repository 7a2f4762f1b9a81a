const path = require('node:path');
const { detailsOf } = require('../../dist/core/errors.js');
const { runSync } = require('../../dist/core/run.js');
const { scratch } = require('../support/scratch.js');

/** What `check --schema` finds in `files`, which map names to texts, each as `{ code, rule, place, details }`. */
function validate(sdl, files, { options = {}, ...validation } = {}) {
  const folder = scratch(files);
  const entries = [
    { path: path.join(folder, 'schema.graphqls'), source: sdl },
    ...Object.keys(files).map((name) => path.join(folder, name)),
  ];
  const task = { schemaParts: 1, noText: true, noTree: true };
  const all = runSync({ entries, options, job: { check: validation }, task }).flatMap((it) => [
    ...it.errors,
    ...it.warnings,
  ]);
  return all.map(detailsOf).map((details) => {
    const { code, rule, file, line, column } = details;
    return { code, rule, place: `${path.basename(file)}:${line}:${column}`, details };
  });
}

module.exports = { validate };
