const path = require('node:path');
const { OFFLINE, serve } = require('../next-row.js');

module.exports = {
  title: 'Turbopack, dev server',
  files({ root, alias, options }) {
    const aliases = Object.entries(alias).map(([key, folder]) => [`${key}/*`, `./${path.relative(root, folder)}/*`]);
    const rule = { loaders: [{ loader: 'graphql-import-native/webpack', options }], as: '*.js' };
    const turbopack = { rules: { '*.graphql': rule }, resolveAlias: Object.fromEntries(aliases) };
    return {
      ...OFFLINE,
      'next.config.js': `module.exports = ${JSON.stringify({ turbopack })};`,
      'app/route.js': "import documents from '../src/app.js';\nexport const GET = () => Response.json(documents);",
    };
  },
  watch: (root, t) => serve(t, root, 'turbopack'),
};
