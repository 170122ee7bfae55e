import { promisify } from 'node:util';
import { ApolloServer, type ApolloServerPlugin, type GraphQLResponse, HeaderMap } from '@apollo/server';
import {
  ApolloServerPluginCacheControlDisabled,
  ApolloServerPluginLandingPageDisabled,
  ApolloServerPluginSchemaReportingDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from '@apollo/server/plugin/disabled';
import express, { type Request, type RequestHandler, type Response } from 'express';
import { getOperationAST, type GraphQLError, type GraphQLFormattedError, OperationTypeNode } from 'graphql';
import { Context, type SharedServices } from '../graphql/context';
import { judgeOperation } from '../graphql/limits';
import { judgeText } from '../graphql/query-text';
import { schema } from '../graphql/schema';
import { executeOperation } from '../graphql/several-mutations';
import type { Core } from '../services/core';
import { inSlices } from '../store/turns';
import type { Caller } from '../values/access';
import { text } from '../values/text';
import { exchangeOf, MOST_BODY_MEGABYTES } from './exchange';
import { type RequestInfo, formatError, formatFault, HttpFault } from './faults';
import { parsedQueries } from './parsed-queries';
import { jsonPieces, sendParts } from './sending';
import type { ServerContext } from './server-context';

/** Reading one that is longer is heavy work in itself. */
const BYTES_OF_A_LIGHT_BODY = 256 * 1024;

class HttpContext extends Context {
  /** A large answer is kept from Apollo, which would make it into one text in one go. Apollo's copy of the context shares this. */
  readonly large: { answer?: object } = {};

  constructor(
    services: SharedServices,
    core: Core,
    caller: Caller,
    readonly exchange: RequestInfo,
    publicUrl: string,
  ) {
    super(services, core, caller, exchange.language, publicUrl);
  }
}

export interface GraphqlRoute {
  readonly handler: RequestHandler;
  stop(): Promise<void>;
}

export async function graphqlRoute(serverContext: ServerContext): Promise<GraphqlRoute> {
  const { services, signIn, settings, shares } = serverContext;
  const apollo = new ApolloServer<HttpContext>({
    schema,
    introspection: true,
    // A key in a header is the only credential, and no other site can make a browser send one.
    csrfPrevention: false,
    includeStacktraceInErrorResponses: false,
    persistedQueries: false,
    documentStore: parsedQueries(),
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

  const readBody = promisify(express.json({ limit: `${MOST_BODY_MEGABYTES}mb` }));
  const handler: RequestHandler = async (request, response) => {
    // It comes first, so that no stranger's body is read.
    const caller = await signIn(request.headers.authorization);
    const publicUrl = settings.PUBLIC_URL ?? `${request.protocol}://${request.host}`;
    response.setHeader('Cache-Control', 'no-store');
    await shares.serve(caller.id, response, async (core) => {
      if (Number(request.headers['content-length']) > BYTES_OF_A_LIGHT_BODY) await core.pace.becomeHeavy();
      await readBody(request, response);
      const { query } = (request.method === 'GET' ? request.query : (request.body ?? {})) as { query?: unknown };
      const tooLarge = typeof query === 'string' && (await core.pace.run(judgeText(query)));
      if (tooLarge) throw new HttpFault(400, 'QUERY_TOO_COMPLEX', text(tooLarge.message, tooLarge.message));
      await core.pace.giveWay();
      await answer(apollo, request, response, new HttpContext(services, core, caller, exchangeOf(request), publicUrl));
    });
  };
  return { handler, stop: () => apollo.stop() };
}

async function answer(
  apollo: ApolloServer<HttpContext>,
  request: Request,
  response: Response,
  context: HttpContext,
): Promise<void> {
  const { method, url } = request;
  const headers = new HeaderMap();
  for (const [name, value] of Object.entries(request.headers)) headers.set(name, String(value));
  const search = url.includes('?') ? url.slice(url.indexOf('?')) : '';
  const {
    status = 200,
    headers: head,
    body,
  } = await apollo.executeHTTPGraphQLRequest({
    httpGraphQLRequest: { method, headers, search, body: request.body ?? {} },
    context: () => Promise.resolve(context),
  });
  for (const [name, value] of head) response.setHeader(name, value);
  response.status(status);
  if (context.large.answer) await sendParts(response, jsonPieces(context.large.answer));
  else if (body.kind === 'complete') response.send(body.string);
  else await sendParts(response, body.asyncIterator);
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
          const { errors, cost } = await inSlices(judgeOperation({ ...request, document }));
          const kind = getOperationAST(document, request.operationName)?.operation;
          const fault =
            (await rateLimit.charge(caller, cost)) ?? (kind === OperationTypeNode.SUBSCRIPTION ? NOT_OVER_HTTP : null);
          if (fault)
            return refusal(
              fault.status,
              [formatFault({ code: fault.code, message: fault.text }, exchange)],
              fault.headers,
            );
          const format = (error: GraphQLError): GraphQLFormattedError => formatError(error, exchange, log);
          if (errors.length > 0) return refusal(400, errors.map(format));
          // Apollo tells why there is no such operation.
          if (!kind) return null;
          const { operationName, variables: variableValues } = request;
          const result = await executeOperation({ schema, document, operationName, variableValues, contextValue });
          const singleResult = { ...result, errors: result.errors?.map(format) };
          // Only variables that do not fit leave no `data` at all.
          if (result.data === undefined) return refusal(400, singleResult.errors ?? []);
          return { http: { headers: new HeaderMap() }, body: { kind: 'single', singleResult } };
        },

        willSendResponse({ errors, response: { body }, contextValue }) {
          if (body.kind !== 'single') return Promise.resolve();
          if (errors) body.singleResult.errors = errors.map((error) => formatError(error, contextValue.exchange, log));
          metrics.failed(body.singleResult.errors);
          if (contextValue.answer.isLarge) [contextValue.large.answer, body.singleResult] = [body.singleResult, {}];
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
