import { ApolloClient, HttpLink, InMemoryCache } from '@apollo/client';
import { Boats } from './boats.graphql';

const client = new ApolloClient({ link: new HttpLink({ uri: '/graphql' }), cache: new InMemoryCache() });

function row(tag, values) {
  const element = document.createElement('tr');
  for (const value of values) element.appendChild(document.createElement(tag)).textContent = value;
  return element;
}

async function show(query) {
  const alert = document.querySelector('[role=alert]');
  try {
    const { boats } = (await client.query({ query })).data;
    const fields = Object.keys(boats[0]).filter((field) => field !== '__typename');
    const cells = (boat) => fields.map((field) => boat[field]);
    document.querySelector('table').replaceChildren(row('th', fields), ...boats.map((boat) => row('td', cells(boat))));
    alert.textContent = '';
  } catch (error) {
    alert.textContent = error.message;
  }
}

show(Boats);
import.meta.hot?.accept('./boats.graphql', (module) => module && show(module.Boats));
