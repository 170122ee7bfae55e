import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import express from 'express';
import type { Logger } from 'pino';
import type { Core } from '../services/core';
import { doAllDueWork } from '../services/time/catching-up';
import { type Job, runInBackground } from './background';
import { answerFaults, logRequests, noSuchRoute } from './exchange';
import { explorerRoutes } from './explorer/routes';
import { fileRoutes } from './files/routes';
import { graphqlRoute } from './graphql-route';
import { healthRoutes } from './health';
import type { Settings } from './settings';
import { signInWith } from './sign-in';

const GRACE_MS = 10_000;

export interface RunningServer {
  /** Without a trailing slash. */
  readonly url: string;
  /** Lets the requests and the jobs under way finish. The database stays open, for whoever opened it to close. */
  stop(): Promise<void>;
}

export async function startServer(core: Core, settings: Settings, log: Logger): Promise<RunningServer> {
  const signIn = signInWith(core, settings);
  const graphql = await graphqlRoute(core, signIn, settings);

  const app = express().disable('x-powered-by').disable('etag');
  app.use(logRequests(log));
  app.all('/graphql', graphql.handlers);
  app.use(healthRoutes(core), fileRoutes(core, signIn), explorerRoutes());
  app.use(noSuchRoute, answerFaults(log));

  const server = createServer(app).listen(settings.PORT, settings.HOST);
  await once(server, 'listening');
  const stopJobs = runInBackground(jobsOf(core), log);

  const { address, family, port } = server.address() as AddressInfo;
  return {
    url: `http://${family === 'IPv6' ? `[${address}]` : address}:${port}`,
    async stop() {
      await Promise.all([drain(server), stopJobs()]);
      await graphql.stop();
    },
  };
}

function jobsOf(core: Core): Job[] {
  return [{ name: 'due work', everyMs: 5000, run: (signal) => doAllDueWork(core, signal) }];
}

/** A connection that is kept alive is closed as soon as it falls idle. */
async function drain(server: Server): Promise<void> {
  const sweep = setInterval(() => server.closeIdleConnections(), 50);
  const deadline = setTimeout(() => server.closeAllConnections(), GRACE_MS);
  await once(server.close(), 'close');
  clearInterval(sweep);
  clearTimeout(deadline);
}
