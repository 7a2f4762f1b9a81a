import graphql from 'graphql-import-native/vite';
import { api } from './server.js';

const serveApi = {
  name: 'serve-api',
  configureServer(server) {
    server.middlewares.use('/graphql', api);
  },
};

export default { plugins: [graphql(), serveApi] };
