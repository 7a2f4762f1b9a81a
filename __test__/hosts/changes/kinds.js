// The kinds of change that a cache or a watcher must notice. Each has an entry and files of its own, so that noticing
// one cannot hide missing another. Before the change its document has the field `<kind>_old`, and after it `<kind>_new`.

const query = (...paths) => `${paths.map((to) => `#import "${to}"\n`).join('')}query Q { ...F }`;
const old = (kind) => `fragment F on T { ${kind}_old }`;
const fresh = (kind) => `fragment F on T { ${kind}_new }`;
const paths = (key, target) => JSON.stringify({ compilerOptions: { paths: { [key]: [target] } } });
const manifest = (target) => JSON.stringify({ name: 'fleet', version: '1.0.0', exports: { './f.graphql': target } });

/**
 * `files` and `change` are relative to `src/<kind>`. `null` deletes a file and `{ link }` makes a link.
 * `configure` changes the host's configuration instead. With `error`, the host must fail until `mend` is written.
 */
const KINDS = {
  edit: {
    title: 'a fragment two imports away is edited',
    files: {
      'q.graphql': query('./via.graphql'),
      'via.graphql': '#import "./f.graphql"\nfragment Via on T { id }',
      'f.graphql': old('edit'),
    },
    change: { 'f.graphql': fresh('edit') },
  },
  precedence: {
    title: 'a new file takes precedence',
    files: { 'q.graphql': query('./f'), 'f.gql': old('precedence') },
    change: { 'f.graphql': fresh('precedence') },
  },
  aliased: {
    title: "a new file takes precedence behind the host's alias",
    files: { 'q.graphql': query('~/aliased/parts/f'), 'parts/f.gql': old('aliased') },
    change: { 'parts/f.graphql': fresh('aliased') },
  },
  link: {
    title: 'a link to a folder is repointed',
    files: {
      'q.graphql': query('./current/f.graphql'),
      'a/f.graphql': old('link'),
      'b/f.graphql': fresh('link'),
      current: { link: 'a' },
    },
    change: { current: { link: 'b' } },
  },
  filelink: {
    title: 'a link to a file is repointed',
    files: {
      'q.graphql': query('./f.graphql'),
      'a.graphql': old('filelink'),
      'b.graphql': fresh('filelink'),
      'f.graphql': { link: 'a.graphql' },
    },
    change: { 'f.graphql': { link: 'b.graphql' } },
  },
  tsconfig: {
    title: 'the paths of a tsconfig change',
    files: {
      'q.graphql': query('@own/f.graphql'),
      'tsconfig.json': paths('@own/*', './a/*'),
      'a/f.graphql': old('tsconfig'),
      'b/f.graphql': fresh('tsconfig'),
    },
    change: { 'tsconfig.json': paths('@own/*', './b/*') },
  },
  extends: {
    title: 'what a tsconfig extends changes',
    files: {
      'q.graphql': query('@base/f.graphql'),
      'tsconfig.json': '{ "extends": "./base.json" }',
      'base.json': paths('@base/*', './a/*'),
      'a/f.graphql': old('extends'),
      'b/f.graphql': fresh('extends'),
    },
    change: { 'base.json': paths('@base/*', './b/*') },
  },
  exports: {
    title: "a workspace package's exports change",
    files: {
      'q.graphql': query('fleet/f.graphql'),
      'fleet/package.json': manifest('./a.graphql'),
      'fleet/a.graphql': old('exports'),
      'fleet/b.graphql': fresh('exports'),
      'node_modules/fleet': { link: '../fleet' },
    },
    change: { 'fleet/package.json': manifest('./b.graphql') },
  },
  glob: {
    title: 'a new file matches a glob',
    files: { 'q.graphql': '#import "./parts/**/*.graphql"\nquery Q { id }', 'parts/deep/f.graphql': old('glob') },
    change: { 'parts/deep/g.graphql': 'fragment G on T { glob_new }' },
    keepsOld: true,
  },
  delete: {
    title: 'a fragment is deleted, and then restored',
    files: { 'q.graphql': query('./gone.graphql'), 'gone.graphql': old('delete') },
    change: { 'gone.graphql': null },
    error: /q\.graphql:1:\d+/,
    mend: { 'gone.graphql': fresh('delete') },
  },
  broken: {
    title: 'a fragment is broken, and then mended',
    files: { 'q.graphql': query('./f.graphql'), 'f.graphql': old('broken') },
    change: { 'f.graphql': 'fragment F on T {\n  a(\n}' },
    error: /f\.graphql:3:1/,
    mend: { 'f.graphql': fresh('broken') },
  },
  alias: {
    title: "the host's alias changes",
    files: { 'q.graphql': query('host-alias/f.graphql'), 'a/f.graphql': old('alias'), 'b/f.graphql': fresh('alias') },
    configure: { alias: { 'host-alias': 'src/alias/b' } },
  },
  options: {
    title: 'our options change',
    files: {
      'q.graphql': query('our-alias/f.graphql'),
      'a/f.graphql': old('options'),
      'b/f.graphql': fresh('options'),
    },
    configure: { options: { 'our-alias': 'src/options/b' } },
  },
};

/** An entry that is edited until the edit shows, which proves that a watcher has started. */
const WARM_UP = {
  files: { 'q.graphql': query('./f.graphql'), 'f.graphql': old('warm') },
  edit: (round) => ({ 'f.graphql': `fragment F on T { warm_round${round} }` }),
};

module.exports = { KINDS, WARM_UP };
