import type { Caller } from '../../rules/access';
import type { AccountState } from '../../rules/book/account-state';
import type { Book } from '../../rules/book/book';
import type { Instant } from '../../rules/calendar';
import { type Head, headsOf } from '../../store/account-heads';
import { loadBooks } from '../../store/book-loading';
import { stateOf } from '../changes/unit';
import type { Core } from '../core';
import { catchUp } from '../time/catching-up';

export interface CurrentAccount {
  readonly state: AccountState;
  readonly head: Head;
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
  const heads = await currentHeads(core, accountIds, now, caller);
  const books = new Map<string, Book | undefined>(heads.map(({ id, version }) => [id, core.books.get(id, version)]));
  const missing = heads.map(({ id }) => id).filter((id) => !books.get(id));
  if (missing.length > 0) {
    for (const [id, stored] of await core.database.snapshot((db) => loadBooks(db, missing))) {
      core.books.set(id, stored);
      books.set(id, stored.book);
    }
  }
  return new Map(
    heads.flatMap((head) => {
      const book = books.get(head.id);
      return book
        ? [[head.id, { head, state: stateOf(core.catalog, book, head.id, Math.max(now, head.changedAt)) }]]
        : [];
    }),
  );
}

/** A parked account is read as it stands until its next try is due. */
export async function currentHeads(
  core: Core,
  accountIds: readonly string[],
  now: Instant,
  caller?: Caller,
): Promise<Head[]> {
  const heads = await headsOf(core.database, accountIds, caller);
  const overdue = heads.filter(({ dueAt, retryAt }) => dueAt <= now && (retryAt ?? 0) <= core.wallTime());
  for (const head of overdue) await catchUp(core, head, now);
  return overdue.length > 0 ? headsOf(core.database, accountIds, caller) : heads;
}
