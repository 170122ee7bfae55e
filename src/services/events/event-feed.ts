import { stampsOf } from '../../store/account-stamps';
import { lastEventPosition } from '../../store/events';
import { eventListing } from '../../store/listings';
import { pageOf } from '../../store/paging';
import type { StoredEvent } from '../../store/tables/events';
import { chunksOf } from '../../values/grouping';
import type { Core } from '../core';

const EVENTS_AT_ONCE = 100;
const ACCOUNTS_AT_ONCE = 1000;

interface Waiter {
  readonly accountId: string;
  /** The account's version before its events were last read. */
  readonly version: number | null;
  wake(version: number): void;
}

/** Follows accounts' events, whichever replica writes them. However many follow, an idle poll reads only versions. */
export class EventFeed {
  private readonly waiters = new Set<Waiter>();

  constructor(private readonly core: Core) {}

  async poll(): Promise<void> {
    for (const waiters of chunksOf([...this.waiters], ACCOUNTS_AT_ONCE)) {
      const stamps = await stampsOf(this.core.database, [...new Set(waiters.map(({ accountId }) => accountId))]);
      const versions = new Map(stamps.map(({ id, version }) => [id, version]));
      for (const waiter of waiters) {
        const version = versions.get(waiter.accountId);
        if (version !== undefined && version !== waiter.version) waiter.wake(version);
      }
    }
  }

  lastPosition(accountId: string): Promise<number> {
    return lastEventPosition(this.core.database, accountId);
  }

  /** The events after a position, until the signal. More is read only as it is taken, so a slow reader costs no memory. */
  async *follow(accountId: string, after: number, signal: AbortSignal): AsyncGenerator<StoredEvent> {
    let position = after;
    let version: number | null = null;
    while (!signal.aborted) {
      const request = { first: EVENTS_AT_ONCE, after: [position] };
      const { entries, hasNextPage } = await pageOf(this.core.database, eventListing(accountId), request);
      yield* entries.map(({ item }) => item);
      position = entries.at(-1)?.item.position ?? position;
      if (!hasNextPage) version = await this.changeOf(accountId, version, signal);
    }
  }

  private changeOf(accountId: string, version: number | null, signal: AbortSignal): Promise<number | null> {
    return new Promise((resolve) => {
      const wake = (next: number | null): void => {
        this.waiters.delete(waiter);
        signal.removeEventListener('abort', end);
        resolve(next);
      };
      const end = (): void => wake(version);
      const waiter = { accountId, version, wake };
      this.waiters.add(waiter);
      signal.addEventListener('abort', end);
      if (signal.aborted) end();
    });
  }
}
