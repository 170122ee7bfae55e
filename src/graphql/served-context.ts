import type { Caller } from '../rules/access';
import type { Language } from '../rules/text';
import type { Core } from '../services/core';
import type { EventFeed } from '../services/events/event-feed';
import { Context } from './context';

/** What a running server has for all its requests. */
export interface Facilities {
  readonly core: Core;
  readonly feed: EventFeed;
  readonly allowPrivateWebhooks: boolean;
}

/** One request to a running server, or one event of a subscription. */
export class ServedContext extends Context {
  constructor(
    readonly facilities: Facilities,
    caller: Caller,
    language: Language,
    publicUrl: string,
  ) {
    super(facilities.core, caller, language, publicUrl);
  }
}

export interface SubscriptionContext extends ServedContext {
  /** Given when the subscription ends, for whatever reason. */
  readonly ended: AbortSignal;
}
