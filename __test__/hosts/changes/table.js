// Runs one row of the table: one host, warm or watching, against every kind of change.
//
// A driver, in drivers/, has:
//   title       the row's name in docs/caches.md
//   inNpmTest   whether `npm test` runs it on the repository's own hosts. The matrix names the drivers that it runs.
//   holes       the kinds that this host cannot notice. That is tested too, and docs/caches.md must name them.
//   patience    the seconds for which a change is waited for, if not the usual
//   without     the kinds that make no sense for it, such as `alias` where it has no aliases
//   files(setup)  its configuration, as files. `setup` has `root`, `entries` (the GraphQL files), `alias` (for the
//                 host; absolute folders) and `options` (ours; JSON). src/app.js exports an array of all documents.
// and one of:
//   run(root)       for a cache: runs the host once. Resolves to any text that holds the documents or the error.
//   watch(root, t)  for a watcher: starts it, and resolves to a function that gives such a text for its latest result.
const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { setTimeout: sleep } = require('node:timers/promises');
const { withLinks } = require('../../support/platform.js');
const { app, change, eventually, settle } = require('../support.js');
const { KINDS, WARM_UP } = require('./kinds.js');

const mapEntries = (record, map) => Object.fromEntries(Object.entries(record).map(map));

/** Hosts distrust files as new as their cache, which would hide what the cache misses. */
function age(root) {
  for (const name of fs.readdirSync(root, { recursive: true })) {
    if (!name.startsWith('node_modules')) fs.lutimesSync(path.join(root, name), 1e9, 1e9);
  }
}

class Project {
  #alias = { '~': 'src', 'host-alias': 'src/alias/a' };
  #options = { 'our-alias': 'src/options/a' };

  constructor(driver, kinds) {
    this.driver = driver;
    const names = [...kinds, 'warm'];
    this.entries = names.map((name) => `src/${name}/q.graphql`);
    const imports = names.map((kind, i) => `import d${i} from './${kind}/q.graphql';\n`).join('');
    this.root = app({ 'src/app.js': `${imports}export default [${names.map((_, i) => `d${i}`).join(', ')}];\n` });
    for (const kind of kinds) this.write(kind, KINDS[kind].files);
    this.write('warm', WARM_UP.files);
    this.configure({});
    age(this.root);
  }

  write(kind, files) {
    change(path.join(this.root, 'src', kind), files);
  }

  /** Writes only the files that differ. */
  configure({ alias, options }) {
    const { root, entries } = this;
    const absolute = (record) => mapEntries(record, ([key, folder]) => [key, path.join(root, folder)]);
    const files = this.driver.files({
      root,
      entries,
      alias: absolute(Object.assign(this.#alias, alias)),
      options: { alias: absolute(Object.assign(this.#options, options)) },
    });
    for (const [name, text] of Object.entries(files)) if (text !== this.files?.[name]) change(root, { [name]: text });
    this.files = files;
  }

  apply(kind) {
    if (KINDS[kind].configure) this.configure(KINDS[kind].configure);
    else this.write(kind, KINDS[kind].change);
  }
}

const excerpt = (text) =>
  String(text)
    .match(/\b[a-z]+_(?:old|new)\b/g)
    ?.join(' ') ?? String(text).slice(0, 3000);

function assertShows(text, pattern) {
  assert.ok(pattern.test(text), `Expected ${pattern} in: ${excerpt(text)}`);
}

const assertOld = (text, kind) => assertShows(text, new RegExp(`${kind}_old`));

function assertNew(text, kind) {
  assertShows(text, new RegExp(`\\b${kind}_new`));
  if (!KINDS[kind].keepsOld) assert.ok(!new RegExp(`\\b${kind}_old`).test(text), `${kind}_old is still there`);
}

const isHole = ({ driver }, kind) => driver.holes?.includes(kind) === true;

const titleOf = (project, kind) => KINDS[kind].title + (isHole(project, kind) ? ', which goes unnoticed' : '');

/** A run is slow, so the changes that touch only their own entry share one. */
async function testCache(t, project, kinds) {
  const run = () => project.driver.run(project.root);
  const first = await run();
  for (const kind of kinds) assertOld(first, kind);
  const together = kinds.filter((kind) => !KINDS[kind].error && !KINDS[kind].configure);
  for (const kind of together) project.apply(kind);
  const second = await run();
  for (const kind of together) {
    await t.test(titleOf(project, kind), () => (isHole(project, kind) ? assertOld : assertNew)(second, kind));
  }
  for (const kind of kinds.filter((kind) => !together.includes(kind))) {
    await t.test(KINDS[kind].title, async () => {
      const { error, mend } = KINDS[kind];
      project.apply(kind);
      if (error) {
        const failure = await run();
        project.write(kind, mend);
        assertShows(failure, error);
      }
      assertNew(await run(), kind);
    });
  }
}

/** A watcher does not say when it has started, so one file is edited, ever more rarely, until the last edit shows. */
async function warmUp(project, look) {
  for (let round = 0; ; round++) {
    await settle();
    project.write('warm', WARM_UP.edit(round));
    const shows = async () => assertShows(await look(), new RegExp(`warm_round${round}`));
    try {
      return await eventually(shows, project.driver.patience ?? 4 * 2 ** round);
    } catch (error) {
      if (round === 3) throw error;
    }
  }
}

/** How long a change must go unnoticed to count as a hole. */
const QUIET_MS = 2500;

/** Each change is made once. The holes come last, since a build that another change starts may well see them. */
async function testWatcher(t, project, kinds) {
  const look = await project.driver.watch(project.root, t);
  await eventually(async () => {
    const first = await look();
    for (const kind of kinds) assertOld(first, kind);
  });
  await warmUp(project, look);
  const expect = async (act, check) => {
    await settle();
    act();
    await eventually(async () => check(await look()), project.driver.patience);
  };
  for (const kind of kinds.filter((kind) => !isHole(project, kind))) {
    await t.test(KINDS[kind].title, async () => {
      const { error, mend } = KINDS[kind];
      const apply = () => project.apply(kind);
      if (error) await expect(apply, (text) => assertShows(text, error));
      await expect(error ? () => project.write(kind, mend) : apply, (text) => assertNew(text, kind));
    });
  }
  for (const kind of kinds.filter((kind) => isHole(project, kind))) {
    await t.test(titleOf(project, kind), async () => {
      await sleep(QUIET_MS);
      project.apply(kind);
      await sleep(QUIET_MS);
      assertOld(await look(), kind);
    });
  }
}

/** A watcher is started with one configuration. The cache is what outlives a change to it. */
const appliesTo = (driver, kind) => !driver.without?.includes(kind) && !(driver.watch && KINDS[kind].configure);

const needsLinks = (kind) => Object.values(KINDS[kind].files).some((content) => typeof content.link === 'string');

/** `CHANGES=edit,link` runs only those columns. */
function testRow(t, driver) {
  const chosen =
    process.env.CHANGES?.split(',') ?? Object.keys(KINDS).filter((kind) => !(withLinks.skip && needsLinks(kind)));
  const kinds = chosen.filter((kind) => appliesTo(driver, kind));
  return (driver.watch ? testWatcher : testCache)(t, new Project(driver, kinds), kinds);
}

module.exports = { appliesTo, testRow };
