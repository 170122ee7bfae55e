import type { Caller } from '../../values/access';
import type { AccountState } from '../../book/account-state';
import type { Book } from '../../book/book';
import type { Instant } from '../../values/calendar';
import { type AccountStamp, stampsOf } from '../../store/account-stamps';
import { loadBooks } from '../../store/book-loading';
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
  const books = new Map<string, Book | undefined>(stamps.map(({ id, version }) => [id, core.books.get(id, version)]));
  const missing = stamps.map(({ id }) => id).filter((id) => !books.get(id));
  if (missing.length > 0) {
    for (const [id, stored] of await core.database.snapshot((db) => loadBooks(db, missing))) {
      core.books.set(id, stored);
      books.set(id, stored.book);
    }
  }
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
