// Imports nothing, so that it loads even in an ES module whose bundler has left no `require`.

export const BUNDLED = `graphql-import-native has been bundled, which leaves its addon behind.
Make it external, and deploy node_modules with the server:
  esbuild   --external:graphql-import-native
  webpack   externalsType: 'commonjs', externals: [/^graphql-import-native/]
  ncc       --external graphql-import-native --external graphql-import-native/toolkit
  Next.js   serverExternalPackages: ['graphql-import-native']
  Rollup    external: [/^graphql-import-native/]
  Vite      ssr: { external: ['graphql-import-native'] }
Or expand the files at build time, with a loader or "gql-import expand", and the server does not need it.`;
