import { createClient } from 'graphql-ws';
import { WebSocket } from 'ws';
import { afterTest } from '../support/database';
import { eventually } from './receiver';

export const EVENTS = `subscription ($accountId: ID!, $after: String, $types: [String!]) {
  events(accountId: $accountId, after: $after, types: $types) { type cursor account { name } data { ... on AccountEventData { name } } }
}`;

/** Subscribes with the graphql-ws client, as the caller that `api` is. */
export function subscribe(api, variables, query = EVENTS) {
  const self = {
    results: [],
    error: null,
    closeCode: null,
    names: () => self.results.map(({ data }) => data.events.data.name),
    gets: (count) => eventually(() => self.results.length >= count && self.results),
    fails: () => eventually(() => self.error),
  };
  const client = createClient({
    url: `${api.url.replace('http', 'ws')}/graphql`,
    webSocketImpl: WebSocket,
    connectionParams: api.key ? { authorization: `Bearer ${api.key}` } : {},
    retryAttempts: 0,
    lazyCloseTimeout: 60_000,
    on: { closed: ({ code }) => (self.closeCode = code) },
  });
  afterTest(() => client.dispose().catch(() => undefined));
  const leave = client.subscribe(
    { query, variables },
    { next: (result) => self.results.push(result), error: (error) => (self.error = error), complete: () => undefined },
  );
  return Object.assign(self, { leave });
}

export async function metric(api, series) {
  const lines = (await (await api.withKey(null).fetch('/metrics')).text()).split('\n');
  return Number(lines.find((line) => line.startsWith(`${series} `))?.slice(series.length));
}

export function rename(company, name, options) {
  return company.api.do('updateAccount', { accountId: company.id, name }, options);
}

export async function lastCursor(company) {
  return (await company.read('events(first: 250) { pageInfo { endCursor } }')).events.pageInfo.endCursor;
}
