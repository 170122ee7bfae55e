import { stampsOf } from '../../store/account-stamps';
import { lastEventPosition, lastFeedBatch, publishEvents } from '../../store/events';
import { eventListing, feedListing } from '../../store/listings';
import { type CursorKey, pageOf } from '../../store/paging';
import { isBehindInAccount, isBehindInFeed } from '../../store/pruning/events';
import type { StoredEvent } from '../../store/tables/events';
import type { Caller } from '../../values/access';
import { chunksOf } from '../../values/grouping';
import { text } from '../../values/text';
import type { Core } from '../core';
import { Rejection } from '../errors';

const EVENTS_AT_ONCE = 100;
const ACCOUNTS_AT_ONCE = 1000;

/** So that one request does not wait for all of a long history to be published. */
const BATCHES_AT_ONCE = 20;

const EXPIRED = text(
  'Events that came after this cursor have been pruned. Read the present state, and go on without `after`.',
  'Događaji nakon ovog kursora izbrisani su. Pročitajte sadašnje stanje i nastavite bez `after`.',
);

interface Waiter {
  /** Null for the feed of all accounts. */
  readonly accountId: string | null;
  /** The account's version, or the feed's last batch, before its events were last read. */
  readonly version: number | null;
  wake(version: number): void;
}

/** Follows accounts' events, whichever replica writes them. However many follow, an idle poll reads only versions. */
export class EventFeed {
  private readonly waiters = new Set<Waiter>();

  constructor(private readonly core: Core) {}

  async poll(): Promise<void> {
    for (const waiters of chunksOf([...this.waiters], ACCOUNTS_AT_ONCE)) {
      const accountIds = [...new Set(waiters.flatMap(({ accountId }) => accountId ?? []))];
      const stamps = accountIds.length > 0 ? await stampsOf(this.core.database, accountIds) : [];
      const versions = new Map<string | null, number>(stamps.map(({ id, version }) => [id, version]));
      if (waiters.some(({ accountId }) => accountId === null)) {
        await this.publish();
        versions.set(null, await lastFeedBatch(this.core.database));
      }
      for (const waiter of waiters) {
        const version = versions.get(waiter.accountId);
        if (version !== undefined && version !== waiter.version) waiter.wake(version);
      }
    }
  }

  /** Brings the feed of all accounts up to date, which only its readers pay for. True where more is left to publish. */
  async publish(): Promise<boolean> {
    for (let batch = 0; batch < BATCHES_AT_ONCE; batch++) if (!(await publishEvents(this.core.database))) return false;
    return true;
  }

  /** The feed's key that comes after all that has happened so far. */
  async endOfFeed(): Promise<CursorKey> {
    while (await this.publish());
    return pastBatch(await lastFeedBatch(this.core.database));
  }

  /** A reader is promised that it misses nothing, so it is told where pruning has overtaken its cursor. */
  async requireNoneMissed(
    caller: Caller,
    accountId: string | null,
    after: CursorKey | null,
    types?: readonly string[] | null,
  ): Promise<void> {
    if (!after) return;
    const { database } = this.core;
    const isBehind = accountId
      ? isBehindInAccount(database, accountId, after, types)
      : isBehindInFeed(database, caller, after, types);
    if (await isBehind) throw new Rejection('CURSOR_EXPIRED', EXPIRED);
  }

  lastPosition(accountId: string): Promise<number> {
    return lastEventPosition(this.core.database, accountId);
  }

  /**
   * One account's events after a key or, with none, those of all in the caller's reach, until the signal. More is read
   * only as it is taken, so a slow reader costs no memory.
   */
  async *follow(
    caller: Caller,
    accountId: string | null,
    key: CursorKey,
    signal: AbortSignal,
  ): AsyncGenerator<StoredEvent> {
    const listing = accountId === null ? feedListing(caller) : eventListing(accountId);
    let after = key;
    let version: number | null = null;
    while (!signal.aborted) {
      const { entries, hasNextPage } = await pageOf(this.core.database, listing, { first: EVENTS_AT_ONCE, after });
      yield* entries.map(({ item }) => item);
      after = entries.at(-1)?.key ?? after;
      if (hasNextPage) continue;
      // Other callers' events, which it has passed over, are not gone through again.
      if (accountId === null && version !== null && version >= Number(after[0])) after = pastBatch(version);
      version = await this.changeOf(accountId, version, signal);
    }
  }

  private changeOf(accountId: string | null, version: number | null, signal: AbortSignal): Promise<number | null> {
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

function pastBatch(batch: number): CursorKey {
  return [batch + 1, '', 0];
}
