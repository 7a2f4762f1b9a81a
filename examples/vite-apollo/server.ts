import { readFileSync } from 'node:fs';
import { createSchema, createYoga } from 'graphql-yoga';

const typeDefs = readFileSync(new URL('schema.graphql', import.meta.url), 'utf8');

const boats = [
  { id: '1', name: 'Nautilus', length: 70, captain: 'Nemo' },
  { id: '2', name: 'Pequod', length: 32.5, captain: 'Ahab' },
];

export const api = createYoga({ schema: createSchema({ typeDefs, resolvers: { Query: { boats: () => boats } } }) });
