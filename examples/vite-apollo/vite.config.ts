import graphql from 'graphql-import-native/vite';
import { defineConfig, type Plugin } from 'vite';
import { api } from './server.ts';

const serveApi: Plugin = {
  name: 'serve-api',
  configureServer(server) {
    server.middlewares.use('/graphql', api);
  },
};

export default defineConfig({
  plugins: [graphql({ types: { schema: 'schema.graphql', typename: true } }), serveApi],
});
