import { ApolloServer, type ApolloServerPlugin, type GraphQLResponse, HeaderMap } from '@apollo/server';
import {
  ApolloServerPluginCacheControlDisabled,
  ApolloServerPluginLandingPageDisabled,
  ApolloServerPluginSchemaReportingDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from '@apollo/server/plugin/disabled';
import { expressMiddleware } from '@as-integrations/express5';
import express, { type Request, type RequestHandler } from 'express';
import { getOperationAST, type GraphQLError, type GraphQLFormattedError, OperationTypeNode } from 'graphql';
import { Context, type SharedServices } from '../graphql/context';
import { judgeOperation } from '../graphql/limits';
import { judgeText } from '../graphql/query-text';
import { schema } from '../graphql/schema';
import { executeSeveralMutations } from '../graphql/several-mutations';
import type { Caller } from '../values/access';
import { text } from '../values/text';
import { exchangeOf, MOST_BODY_MEGABYTES } from './exchange';
import { type RequestInfo, formatError, formatFault, HttpFault } from './faults';
import type { ServerContext } from './server-context';

class HttpContext extends Context {
  constructor(
    services: SharedServices,
    caller: Caller,
    readonly exchange: RequestInfo,
    publicUrl: string,
  ) {
    super(services, caller, exchange.language, publicUrl);
  }
}

export interface GraphqlRoute {
  readonly handlers: RequestHandler[];
  stop(): Promise<void>;
}

export async function graphqlRoute(serverContext: ServerContext): Promise<GraphqlRoute> {
  const { services, signIn, settings } = serverContext;
  const apollo = new ApolloServer<HttpContext>({
    schema,
    introspection: true,
    // A key in a header is the only credential, and no other site can make a browser send one.
    csrfPrevention: false,
    includeStacktraceInErrorResponses: false,
    persistedQueries: false,
    stopOnTerminationSignals: false,
    // `judgeOperation` validates, after it has checked the size.
    dangerouslyDisableValidation: true,
    plugins: [
      guards(serverContext),
      ApolloServerPluginCacheControlDisabled(),
      ApolloServerPluginLandingPageDisabled(),
      ApolloServerPluginSchemaReportingDisabled(),
      ApolloServerPluginUsageReportingDisabled(),
    ],
  });
  await apollo.start();

  const contexts = new WeakMap<Request, HttpContext>();
  // It comes first, so that no stranger's body is read.
  const admit: RequestHandler = async (request, response, next) => {
    contexts.set(
      request,
      new HttpContext(
        services,
        await signIn(request.headers.authorization),
        exchangeOf(request),
        settings.PUBLIC_URL ?? `${request.protocol}://${request.host}`,
      ),
    );
    response.setHeader('Cache-Control', 'no-store');
    next();
  };
  const withBody: RequestHandler = (request, _response, next) => {
    request.body ??= {};
    const { query } = (request.method === 'GET' ? request.query : request.body) as { query?: unknown };
    const tooLarge = typeof query === 'string' && judgeText(query);
    if (tooLarge) throw new HttpFault(400, 'QUERY_TOO_COMPLEX', text(tooLarge.message, tooLarge.message));
    next();
  };
  const run = expressMiddleware(apollo, { context: ({ req }) => Promise.resolve(contexts.get(req) as HttpContext) });
  return {
    handlers: [admit, express.json({ limit: `${MOST_BODY_MEGABYTES}mb` }), withBody, run],
    stop: () => apollo.stop(),
  };
}

const NOT_OVER_HTTP = new HttpFault(
  400,
  'BAD_REQUEST',
  text(
    'A subscription needs a WebSocket to /graphql, with the graphql-ws protocol.',
    'Za pretplatu je potreban WebSocket na /graphql, s protokolom graphql-ws.',
  ),
);

function guards({ services, rateLimit, metrics }: ServerContext): ApolloServerPlugin<HttpContext> {
  const { log } = services.core;
  return {
    requestDidStart: () =>
      Promise.resolve({
        async responseForOperation({ document, request, contextValue }) {
          const { caller, exchange } = contextValue;
          const { errors, cost } = judgeOperation({ ...request, document });
          const fault =
            (await rateLimit.charge(caller, cost)) ??
            (getOperationAST(document, request.operationName)?.operation === OperationTypeNode.SUBSCRIPTION
              ? NOT_OVER_HTTP
              : null);
          if (fault)
            return refusal(
              fault.status,
              [formatFault({ code: fault.code, message: fault.text }, exchange)],
              fault.headers,
            );
          const format = (error: GraphQLError): GraphQLFormattedError => formatError(error, exchange, log);
          if (errors.length > 0) return refusal(400, errors.map(format));
          const { operationName, variables: variableValues } = request;
          const result = await executeSeveralMutations({
            schema,
            document,
            operationName,
            variableValues,
            contextValue,
          });
          if (!result) return null;
          const singleResult = { ...result, errors: result.errors?.map(format) };
          return { http: { headers: new HeaderMap() }, body: { kind: 'single', singleResult } };
        },

        willSendResponse({ errors, response: { body }, contextValue }) {
          if (body.kind !== 'single') return Promise.resolve();
          if (errors) body.singleResult.errors = errors.map((error) => formatError(error, contextValue.exchange, log));
          metrics.failed(body.singleResult.errors);
          return Promise.resolve();
        },
      }),
  };
}

function refusal(status: number, errors: GraphQLFormattedError[], headers: HttpFault['headers'] = {}): GraphQLResponse {
  const head = new HeaderMap();
  for (const [name, value] of Object.entries(headers)) head.set(name, value);
  return { http: { status, headers: head }, body: { kind: 'single', singleResult: { errors } } };
}
