import type { EventEmitter } from 'node:events';
import type { Core } from '../services/core';
import { ENDED, Pace } from '../services/pace';
import { Places } from '../store/places';

const REQUESTS_AT_ONCE = 20;
const HEAVY_REQUESTS_AT_ONCE = 2;
const CONNECTIONS_OF_A_REQUEST = 3;
/** Of the pool. The rest is always there for other callers. */
const CONNECTIONS_OF_A_CALLER = 0.8;

interface Share {
  readonly requests: Places;
  readonly heavyRequests: Places;
  readonly database: Core['database'];
  users: number;
}

/** What one caller may hold of this replica at a time. Whatever it asks for beyond that waits for its own earlier requests. */
export class Shares {
  private readonly shares = new Map<string, Share>();

  constructor(
    private readonly core: Core,
    private readonly poolSize: number,
  ) {}

  /** Runs a request's work on a core of its own, whose pace is stopped if `connection` closes first. */
  async serve<Result>(
    callerId: string,
    connection: EventEmitter,
    work: (core: Core) => Promise<Result>,
  ): Promise<Result> {
    const share = this.shareOf(callerId);
    const pace = new Pace(share.heavyRequests);
    const database = share.database.limitedTo(new Places(CONNECTIONS_OF_A_REQUEST));
    const hangUp = (): void => pace.stop(ENDED);
    share.users += 1;
    connection.once('close', hangUp);
    try {
      return await share.requests.during(() => {
        pace.check();
        return work({ ...this.core, database, pace });
      });
    } finally {
      connection.off('close', hangUp);
      pace.end();
      if (--share.users === 0) this.shares.delete(callerId);
    }
  }

  private shareOf(callerId: string): Share {
    const share = this.shares.get(callerId) ?? {
      requests: new Places(REQUESTS_AT_ONCE),
      heavyRequests: new Places(HEAVY_REQUESTS_AT_ONCE),
      database: this.core.database.limitedTo(
        new Places(Math.max(1, Math.floor(this.poolSize * CONNECTIONS_OF_A_CALLER))),
      ),
      users: 0,
    };
    this.shares.set(callerId, share);
    return share;
  }
}
