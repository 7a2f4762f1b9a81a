import { createSchema, createYoga } from 'graphql-yoga';

const typeDefs = `
  type Query { boats: [Boat!]! }
  type Boat { id: ID!, name: String!, length: Float!, captain: String! }
`;

const boats = [
  { id: '1', name: 'Nautilus', length: 70, captain: 'Nemo' },
  { id: '2', name: 'Pequod', length: 32.5, captain: 'Ahab' },
];

export const api = createYoga({ schema: createSchema({ typeDefs, resolvers: { Query: { boats: () => boats } } }) });
