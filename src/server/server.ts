import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import cors from 'cors';
import express, { type RequestHandler } from 'express';
import type { Logger } from 'pino';
import type { Core } from '../services/core';
import { doAllDueWork } from '../services/time/catching-up';
import { finishErasures } from '../services/time/erasing';
import { prune } from '../services/time/pruning';
import { Dispatcher } from '../services/webhooks/dispatcher';
import { type Job, runInBackground } from './background';
import { answerFaults, logRequests, noSuchRoute } from './exchange';
import { explorerRoutes } from './explorer/routes';
import { fileRoutes } from './files/routes';
import { charging, type ServerContext, serverContextOf } from './server-context';
import { graphqlRoute } from './graphql-route';
import { healthRoutes } from './health';
import { portalRoutes } from './portal/routes';
import { agesOf, type Settings } from './settings';
import { serveSockets } from './sockets';

const GRACE_MS = 10_000;
/** An import reads its body only as fast as it rates. */
const LONGEST_UPLOAD_MS = 3_600_000;
const HEADERS_MS = 60_000;
const COST_OF_A_FILE = 10_000;

export interface RunningServer {
  /** Without a trailing slash. */
  readonly url: string;
  /** Lets the requests and the jobs under way finish. The database stays open, for whoever opened it to close. */
  stop(): Promise<void>;
}

export async function startServer(core: Core, settings: Settings, log: Logger): Promise<RunningServer> {
  const serverContext = serverContextOf(core, settings);
  const { metrics, shares } = serverContext;
  const graphql = await graphqlRoute(serverContext);

  const app = express().disable('x-powered-by').disable('etag');
  app.use(logRequests(log, metrics));
  if (settings.CORS_ORIGINS.length > 0) app.use(allowOrigins(settings.CORS_ORIGINS));
  app.all('/graphql', graphql.handler);
  app.get('/metrics', metrics.route);
  app.use(
    healthRoutes(core),
    fileRoutes({ core, shares, signIn: charging(serverContext, COST_OF_A_FILE) }),
    explorerRoutes(),
  );
  app.use('/portal', portalRoutes(settings));
  app.use(noSuchRoute, answerFaults(log));

  // A proxy that sends a request down a connection just as it is closed here answers 502, so the proxy must close first.
  // To a connection that has not carried a request yet, it is the wait for headers that applies.
  const keepAliveTimeout = settings.KEEP_ALIVE_SECONDS * 1000;
  const headersTimeout = Math.max(keepAliveTimeout, HEADERS_MS);
  const server = createServer({ requestTimeout: LONGEST_UPLOAD_MS, keepAliveTimeout, headersTimeout }, app);
  const stopSockets = serveSockets(server, serverContext);
  await once(server.listen(settings.PORT, settings.HOST), 'listening');
  const dispatcher = new Dispatcher(core, settings.WEBHOOK_ALLOW_PRIVATE, (result) => metrics.attempted(result));
  const stopJobs = runInBackground(jobsOf(serverContext, dispatcher), log);

  const { address, family, port } = server.address() as AddressInfo;
  return {
    url: `http://${family === 'IPv6' ? `[${address}]` : address}:${port}`,
    async stop() {
      await Promise.all([drain(server), stopSockets(), stopJobs().then(() => dispatcher.stop())]);
      await graphql.stop();
    },
  };
}

function jobsOf({ services: { core, feed }, rateLimit, settings }: ServerContext, dispatcher: Dispatcher): Job[] {
  return [
    { name: 'due work', everyMs: 5000, run: (signal) => doAllDueWork(core, signal) },
    { name: 'subscriptions', everyMs: 200, run: () => feed.poll() },
    { name: 'webhooks', everyMs: 250, run: () => dispatcher.dispatch() },
    { name: 'pruning', everyMs: 3_600_000, run: (signal) => prune(core, agesOf(settings), { signal }) },
    { name: 'erasures', everyMs: 600_000, run: (signal) => finishErasures(core, signal) },
    { name: 'rate limit', everyMs: 600_000, run: () => rateLimit.forgetPast() },
  ];
}

/** A browser signs in with a header and never with a cookie, so credentials stay off. */
function allowOrigins(origins: string[]): RequestHandler {
  return cors({
    origin: origins.includes('*') ? '*' : origins,
    methods: ['GET', 'POST'],
    exposedHeaders: ['Retry-After', 'X-Request-Id', 'Content-Disposition'],
    maxAge: 7200,
  });
}

/** A connection that is kept alive is closed as soon as it falls idle. */
async function drain(server: Server): Promise<void> {
  const sweep = setInterval(() => server.closeIdleConnections(), 50);
  const deadline = setTimeout(() => server.closeAllConnections(), GRACE_MS);
  await once(server.close(), 'close');
  clearInterval(sweep);
  clearTimeout(deadline);
}
