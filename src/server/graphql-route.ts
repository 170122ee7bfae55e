import { ApolloServer, type ApolloServerPlugin, HeaderMap } from '@apollo/server';
import {
  ApolloServerPluginCacheControlDisabled,
  ApolloServerPluginLandingPageDisabled,
  ApolloServerPluginSchemaReportingDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from '@apollo/server/plugin/disabled';
import { expressMiddleware } from '@as-integrations/express5';
import express, { type Request, type RequestHandler } from 'express';
import { Context } from '../graphql/context';
import { costOf, judgeCost, judgeDocument, MOST_TOKENS } from '../graphql/limits';
import { schema } from '../graphql/schema';
import type { Caller } from '../rules/access';
import type { Core } from '../services/core';
import { exchangeOf, MOST_BODY_MEGABYTES } from './exchange';
import { type Exchange, formatError } from './faults';
import type { Settings } from './settings';
import type { SignIn } from './sign-in';

class HttpContext extends Context {
  constructor(
    core: Core,
    caller: Caller,
    readonly exchange: Exchange,
    publicUrl: string,
  ) {
    super(core, caller, exchange.language, publicUrl);
  }
}

export interface GraphqlRoute {
  readonly handlers: RequestHandler[];
  stop(): Promise<void>;
}

export async function graphqlRoute(core: Core, signIn: SignIn, settings: Settings): Promise<GraphqlRoute> {
  const apollo = new ApolloServer<HttpContext>({
    schema,
    introspection: true,
    // A key in a header is the only credential, and no other site can make a browser send one.
    csrfPrevention: false,
    includeStacktraceInErrorResponses: false,
    persistedQueries: false,
    stopOnTerminationSignals: false,
    parseOptions: { maxLexicalTokens: MOST_TOKENS },
    // `judgeDocument` validates, after it has checked the size.
    dangerouslyDisableValidation: true,
    plugins: [
      guards(core),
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
        core,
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
    next();
  };
  const run = expressMiddleware(apollo, { context: ({ req }) => Promise.resolve(contexts.get(req) as HttpContext) });
  return {
    handlers: [admit, express.json({ limit: `${MOST_BODY_MEGABYTES}mb` }), withBody, run],
    stop: () => apollo.stop(),
  };
}

function guards({ log }: Core): ApolloServerPlugin<HttpContext> {
  return {
    requestDidStart: () =>
      Promise.resolve({
        responseForOperation({ document, request, contextValue }) {
          let errors = judgeDocument(document);
          if (errors.length === 0) errors = judgeCost(costOf(document, request.variables, request.operationName));
          if (errors.length === 0) return Promise.resolve(null);
          const singleResult = { errors: errors.map((error) => formatError(error, contextValue.exchange, log)) };
          return Promise.resolve({
            http: { status: 400, headers: new HeaderMap() },
            body: { kind: 'single', singleResult },
          });
        },

        willSendResponse({ errors, response: { body }, contextValue }) {
          if (errors && body.kind === 'single')
            body.singleResult.errors = errors.map((error) => formatError(error, contextValue.exchange, log));
          return Promise.resolve();
        },
      }),
  };
}
