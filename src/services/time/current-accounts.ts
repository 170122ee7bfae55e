import type { Caller } from '../../values/access';
import type { AccountState } from '../../book/account-state';
import type { Instant } from '../../values/calendar';
import { type AccountStamp, stampsOf } from '../../store/account-stamps';
import { loadBooks, oldestPeriodOf } from '../../store/book-loading';
import { stateOf } from '../transactions/account-transaction';
import type { Core } from '../core';
import { catchUp } from './catching-up';

export interface CurrentAccount {
  readonly state: AccountState;
  readonly stamp: AccountStamp;
}

/**
 * Accounts as they are now, with any overdue work done first. With a caller, only those in its reach.
 * An account whose book is cached costs one statement, shared with all the others.
 */
export async function currentAccounts(
  core: Core,
  accountIds: readonly string[],
  now: Instant,
  caller?: Caller,
): Promise<Map<string, CurrentAccount>> {
  const stamps = await currentStamps(core, accountIds, now, caller);
  const books = await core.books.all(stamps, (missing) => loadBooks(core.database, missing, oldestPeriodOf(stamps)));
  return new Map(
    stamps.flatMap((stamp) => {
      const book = books.get(stamp.id);
      return book
        ? [[stamp.id, { stamp, state: stateOf(core.catalog, book, stamp.id, Math.max(now, stamp.changedAt)) }]]
        : [];
    }),
  );
}

/** A parked account is read as it stands until its next try is due. */
export async function currentStamps(
  core: Core,
  accountIds: readonly string[],
  now: Instant,
  caller?: Caller,
): Promise<AccountStamp[]> {
  const stamps = await stampsOf(core.database, accountIds, caller);
  const overdue = stamps.filter(({ dueAt, retryAt }) => dueAt <= now && (retryAt ?? 0) <= core.wallTime());
  for (const stamp of overdue) await catchUp(core, stamp, now);
  return overdue.length > 0 ? stampsOf(core.database, accountIds, caller) : stamps;
}
