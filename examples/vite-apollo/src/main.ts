import { ApolloClient, HttpLink, InMemoryCache } from '@apollo/client';
import { Boats } from './boats.graphql';

const client = new ApolloClient({ link: new HttpLink({ uri: '/graphql' }), cache: new InMemoryCache() });

function row(tag: 'th' | 'td', values: unknown[]) {
  const element = document.createElement('tr');
  for (const value of values) element.appendChild(document.createElement(tag)).textContent = String(value);
  return element;
}

const fill = (selector: string, ...content: (Node | string)[]) =>
  document.querySelector(selector)?.replaceChildren(...content);

async function show(query: typeof Boats) {
  try {
    // `data` has the fields that the query selects, and no others.
    const { data } = await client.query({ query });
    const boats = (data?.boats ?? []).map(({ __typename, ...fields }) => fields);
    fill('h1', `In the harbour: ${boats.map((boat) => boat.name).join(' and ')}`);
    fill('table', row('th', Object.keys(boats[0])), ...boats.map((boat) => row('td', Object.values(boat))));
    fill('[role=alert]');
  } catch (error) {
    fill('[role=alert]', String(error));
  }
}

show(Boats);
import.meta.hot?.accept('./boats.graphql', (module) => module && show(module.Boats));
