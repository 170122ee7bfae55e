import type { SharedServices } from '../graphql/context';
import type { Core } from '../services/core';
import { EventFeed } from '../services/events/event-feed';
import { Metrics } from './metrics';
import { RateLimit } from './rate-limit';
import type { Settings } from './settings';
import { Shares } from './shares';
import { type SignIn, signInWith } from './sign-in';

/** What every way into one server shares: HTTP, WebSockets and files. */
export interface ServerContext {
  readonly settings: Settings;
  readonly services: SharedServices;
  readonly signIn: SignIn;
  readonly rateLimit: RateLimit;
  readonly shares: Shares;
  readonly metrics: Metrics;
}

export function serverContextOf(core: Core, settings: Settings): ServerContext {
  return {
    settings,
    services: { core, feed: new EventFeed(core), allowPrivateWebhooks: settings.WEBHOOK_ALLOW_PRIVATE },
    signIn: signInWith(core, settings),
    rateLimit: new RateLimit(core, settings.RATE_LIMIT),
    shares: new Shares(core, settings.DATABASE_POOL_SIZE),
    metrics: new Metrics(core),
  };
}

/** For routes with a flat cost. It is never more than the whole limit, as their callers cannot ask for less. */
export function charging({ signIn, rateLimit, settings }: ServerContext, cost: number): SignIn {
  return async (authorization) => {
    const caller = await signIn(authorization);
    const fault = await rateLimit.charge(caller, Math.min(cost, settings.RATE_LIMIT));
    if (fault) throw fault;
    return caller;
  };
}
