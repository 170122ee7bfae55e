import { AccountState } from '../../book/account-state';
import { type Book, emptyBook, mergeBooks } from '../../book/book';
import { Draft } from '../../book/draft';
import { type Catalog, type Operator, operatorOf } from '../../book/operator';
import type { Touched } from '../../book/touched';
import { announce } from '../../rules/upkeep/announcing';
import { type AccountStamp, lockAccounts } from '../../store/account-stamps';
import { loadBooks, oldestPeriodOf } from '../../store/book-loading';
import { accountsConcerned, writeBooks } from '../../store/book-writing';
import { newId } from '../../store/ids';
import { writeJournals } from '../../store/journal-writing';
import { updatePortfolio } from '../../store/portfolio-writing';
import type { Transaction } from '../../store/sql';
import { inSlices } from '../../store/turns';
import type { Actor } from '../../values/access';
import type { Instant, Period } from '../../values/calendar';
import type { Core } from '../core';

export interface TransactionScope {
  readonly accountIds: readonly string[];
  readonly now: Instant;
  readonly actor: Actor | null;
  /** The accounts share one book, and one draft. */
  readonly together?: boolean;
  /** Each account has a book of its own, loaded afresh, and work on one that concerns another fails. */
  readonly apart?: boolean;
  /** The oldest period whose usage an account's book must have. */
  readonly since?: (accountId: string) => Period | undefined;
}

/** A draft, with the contracts and lines of its account that it touched. */
export interface Concluded {
  readonly draft: Draft;
  readonly touched: Touched;
}

/** Thrown to run the work again with more accounts locked. */
class MoreAccountsNeeded extends Error {
  constructor(readonly accountIds: readonly string[]) {
    super();
  }
}

const SETTINGS = { dryRun: false, newId };

/**
 * Runs work in a transaction whose first statement locks the accounts. Where it turns out to concern further accounts,
 * as it may around a transfer, it runs again with those locked too.
 */
export async function inAccountTransaction<Result>(
  core: Core,
  scope: TransactionScope,
  work: (transaction: AccountTransaction) => Promise<Result>,
): Promise<Result> {
  try {
    return await core.database.transaction(async (db) =>
      work(new AccountTransaction(core, scope, db, await lockAccounts(db, scope.accountIds, scope.now))),
    );
  } catch (error) {
    if (!(error instanceof MoreAccountsNeeded) || scope.apart) throw error;
    return inAccountTransaction(
      core,
      { ...scope, accountIds: [...scope.accountIds, ...error.accountIds], together: true },
      work,
    );
  }
}

export function stateOf(catalog: Catalog, book: Book, accountId: string, now: Instant): AccountState {
  return new AccountState(book, accountId, operatorOf(catalog, book.accounts.require(accountId).operatorCode), now);
}

/** For an account that may be about to be opened. */
export function stateWithoutAccount(operator: Operator, now: Instant, book: Book = emptyBook()): AccountState {
  return new AccountState(book, newId('account'), operator, now);
}

/** Locked accounts, and the drafts on them. Nothing is kept unless `commit` is called. */
export class AccountTransaction {
  private readonly drafts = new Map<string, Draft>();
  private readonly roots: Draft[] = [];

  constructor(
    private readonly core: Core,
    private readonly scope: TransactionScope,
    readonly db: Transaction,
    readonly stamps: readonly AccountStamp[],
  ) {}

  /** No write is dated before an earlier one, whatever this replica's clock says. */
  get now(): Instant {
    return this.stamps.reduce((latest, stamp) => Math.max(latest, stamp.changedAt), this.scope.now);
  }

  get allDrafts(): Draft[] {
    return [...this.drafts.values()];
  }

  private get usesCache(): boolean {
    return !this.scope.together && !this.scope.apart;
  }

  async load(now: Instant = this.now): Promise<void> {
    const books = await this.books();
    const shared = this.scope.together ? await inSlices(mergeBooks([...books.values()])) : undefined;
    for (const accountId of this.scope.accountIds) {
      const book = shared ?? books.get(accountId);
      if (!book) throw new Error(`There is no account ${accountId}.`);
      const root = shared && this.roots[0];
      if (root) this.drafts.set(accountId, root.as(accountId));
      else this.start(stateOf(this.core.catalog, book, accountId, now));
    }
  }

  /** It shares the book of the locked accounts, if there are any. */
  startWithoutAccount(operator: Operator): Draft {
    const state = stateWithoutAccount(operator, this.now, this.roots[0]?.before.book);
    this.roots.length = 0;
    const draft = this.start(state);
    for (const accountId of this.scope.accountIds) this.drafts.set(accountId, draft.as(accountId));
    return draft;
  }

  private start(state: AccountState): Draft {
    const draft = Draft.on(state, SETTINGS);
    this.roots.push(draft);
    this.drafts.set(state.accountId, draft);
    return draft;
  }

  draftOf(accountId: string): Draft {
    const draft = this.drafts.get(accountId);
    if (!draft) throw new Error(`The account ${accountId} is not locked.`);
    return draft;
  }

  async write(concluded: readonly Concluded[]): Promise<void> {
    for (const { draft, touched } of concluded) await inSlices(announce(draft, touched));
    for (const root of this.roots) {
      const others = [...(await inSlices(accountsConcerned(root)))].filter(
        (accountId) => !(this.scope.together ? this.drafts.has(accountId) : accountId === root.accountId),
      );
      if (others.length > 0) throw new MoreAccountsNeeded(others.filter((accountId) => !this.drafts.has(accountId)));
    }
    await writeBooks(this.db, this.roots, this.core.wallTime());
    const openPeriods = new Map(this.stamps.map(({ id, openPeriod }) => [id, openPeriod]));
    await updatePortfolio(
      this.db,
      concluded.map(({ draft }) => draft),
      openPeriods,
    );
    const versions = new Map(this.stamps.map(({ id, version }) => [id, version]));
    await writeJournals(
      this.db,
      this.roots.map(({ journal }) => journal),
      { actor: this.scope.actor, versions },
    );
  }

  async commit(): Promise<void> {
    await this.db.commit();
    for (const { id, version, openPeriod } of this.stamps) {
      const draft = this.drafts.get(id);
      // A shared book holds other accounts' rows, and after a closing a fresh one is smaller.
      if (draft && this.usesCache && draft.account.openPeriod === openPeriod)
        this.core.books.set(id, { book: draft.result, version });
      else this.core.books.forget(id);
    }
  }

  /** A cached book may be behind on what its account has handed over, so accounts that share one load it afresh. */
  private async books(): Promise<Map<string, Book>> {
    const books = new Map<string, Book>();
    let oldest = oldestPeriodOf(this.stamps);
    for (const { id, version, openPeriod } of this.stamps) {
      const since = this.scope.since?.(id) ?? openPeriod;
      const cached = this.usesCache && since >= openPeriod && this.core.books.get(id, version - 1);
      if (cached) books.set(id, cached);
      else if (since < oldest) oldest = since;
    }
    const missing = this.stamps.map(({ id }) => id).filter((id) => !books.has(id));
    if (missing.length > 0) for (const [id, { book }] of await loadBooks(this.db, missing, oldest)) books.set(id, book);
    return books;
  }
}
