import { ApolloClient, ApolloLink, HttpLink, InMemoryCache, makeVar } from '@apollo/client';
import { ErrorLink } from '@apollo/client/link/error';
import { GraphQLWsLink } from '@apollo/client/link/subscriptions';
import { OperationTypeNode } from 'graphql';
import { createClient } from 'graphql-ws';
import { language } from '../words/language';
import { SERVER } from './addresses';
import { failureOf } from './failure';
import generated from './operations';

const ENDPOINT = new URL('graphql', SERVER).href;
const LONGEST_RETRY_MS = 10_000;

/** Why the server no longer takes the key or the token. */
export const signedOutBecause = makeVar<string | null>(null);
export const isConnected = makeVar(true);

let currentSecret = (): string => '';

export function requestHeaders(): Record<string, string> {
  return { authorization: `Bearer ${currentSecret()}`, 'accept-language': language };
}

/** `secret` is asked for each request, as a token is renewed while the page lives. */
export function connect(secret: () => string): ApolloClient {
  currentSecret = secret;
  const signing = new ApolloLink((operation, forward) => {
    operation.setContext({ headers: requestHeaders() });
    return forward(operation);
  });
  const signingOut = new ErrorLink(({ error }) => {
    const { code, message } = failureOf(error);
    if (code === 'UNAUTHENTICATED') signedOutBecause(message);
  });
  const link = ApolloLink.split(
    ({ operationType }) => operationType === OperationTypeNode.SUBSCRIPTION,
    socketLink(),
    ApolloLink.from([signingOut, signing, new HttpLink({ uri: ENDPOINT })]),
  );
  return new ApolloClient({
    link,
    cache: cache(),
    devtools: { enabled: false },
    defaultOptions: { watchQuery: { fetchPolicy: 'cache-and-network', nextFetchPolicy: nextFetchPolicy } },
  });
}

/** A screen asks the server as it opens and when its variables change, and otherwise follows the cache. */
const nextFetchPolicy: ApolloClient.WatchQueryOptions['nextFetchPolicy'] = (policy, { reason, initialFetchPolicy }) =>
  reason === 'variables-changed' ? initialFetchPolicy : policy === 'cache-and-network' ? 'cache-first' : policy;

function socketLink(): ApolloLink {
  return new GraphQLWsLink(
    createClient({
      url: ENDPOINT.replace(/^http/, 'ws'),
      connectionParams: requestHeaders,
      lazyCloseTimeout: 5000,
      retryAttempts: Infinity,
      shouldRetry: () => true,
      retryWait: (retries) => new Promise((go) => setTimeout(go, Math.min(500 * 2 ** retries, LONGEST_RETRY_MS))),
      on: {
        connected: () => isConnected(true),
        closed: (event) => (event as CloseEvent).code !== 1000 && isConnected(false),
      },
    }),
  );
}

function cache(): InMemoryCache {
  return new InMemoryCache({
    possibleTypes: { ...generated.possibleTypes, Anything: ['.*'] },
    typePolicies: {
      // Two screens may ask for different parts of a price, which has no id.
      Anything: { merge: true },
      Operator: { keyFields: ['code'] },
      // These are as they were at some moment, so one id may have several values.
      Actor: { keyFields: false },
      Charge: { keyFields: false },
      Query: {
        fields: {
          account: (known: unknown, { args, toReference }) =>
            known === undefined ? toReference({ __typename: 'Account', id: args?.id as string }) : known,
        },
      },
    },
  });
}
