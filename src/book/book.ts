import { finish, mapEach, type Work } from '../values/work';
import type { Account, Ownership, UnbilledCharge } from './account-rows';
import type { SpendAlert } from './alert-rows';
import type {
  BudgetEntry,
  Commitment,
  Contract,
  HolderEntry,
  ScheduledChange,
  SuperNumberEntry,
  Suspension,
  TariffEntry,
} from './contract-rows';
import type { Bucket, InstalmentPlan, Line, NumberEntry, OptionSpan, Payoff, Placement } from './line-rows';
import { type Row, Rows } from './rows';
import type { Tally } from './usage-rows';

export interface BookRows {
  accounts: Account;
  ownerships: Ownership;
  lines: Line;
  numbers: NumberEntry;
  placements: Placement;
  options: OptionSpan;
  buckets: Bucket;
  instalmentPlans: InstalmentPlan;
  payoffs: Payoff;
  contracts: Contract;
  tariffs: TariffEntry;
  holders: HolderEntry;
  superNumbers: SuperNumberEntry;
  suspensions: Suspension;
  commitments: Commitment;
  budgetEntries: BudgetEntry;
  changes: ScheduledChange;
  charges: UnbilledCharge;
  tallies: Tally;
  alerts: SpendAlert;
}

export type TableName = keyof BookRows;
export type Tables = { readonly [Name in TableName]: Rows<BookRows[Name]> };
export type BookContents = { [Name in TableName]?: BookRows[Name][] };

/**
 * All that the rules need to know of an account: its lines and contracts with their whole history, and what has
 * not been invoiced yet. What grows without end (invoices, usage, events, balance entries) is not in it.
 */
export type Book = Tables & {
  /** No row has a higher `seq`. */
  readonly lastSeq: number;
};

/** What `book.table.of(key)` finds a row by. */
const KEYS: { readonly [Name in TableName]: (row: BookRows[Name]) => (string | null)[] } = {
  accounts: () => [],
  ownerships: (row) => [row.subjectId, row.changeId],
  lines: () => [],
  numbers: (row) => [row.lineId, row.phoneNumber],
  placements: (row) => [row.lineId, row.contractId, row.teamId, row.changeId],
  options: (row) => [row.lineId, row.contractId],
  buckets: (row) => [row.lineId],
  instalmentPlans: (row) => [row.lineId, row.commitmentId],
  payoffs: (row) => [row.planId, row.changeId],
  contracts: (row) => [row.changeId],
  tariffs: (row) => [row.contractId, row.changeId],
  holders: (row) => [row.contractId, row.changeId],
  superNumbers: (row) => [row.contractId],
  suspensions: (row) => [row.contractId],
  commitments: (row) => [row.contractId, row.formerContractId && `former ${row.formerContractId}`, row.changeId],
  budgetEntries: (row) => [row.contractId, row.commitmentId],
  changes: (row) => [row.contractId],
  charges: (row) => [row.contractId, row.changeId],
  tallies: (row) => [row.contractId],
  alerts: (row) => [row.accountId, row.lineId, row.teamId],
};

export const TABLE_NAMES = Object.keys(KEYS) as TableName[];

export function emptyBook(): Book {
  return finish(bookOf({}));
}

export function* bookOf(contents: BookContents): Work<Book> {
  const book: Record<string, unknown> = {};
  let lastSeq = 0;
  // eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters -- it ties the keys to one kind of row
  const tableOf = <Name extends TableName>(name: Name): Work<unknown> => Rows.from(KEYS[name], contents[name] ?? []);
  for (const name of TABLE_NAMES) {
    const rows: readonly Row[] = contents[name] ?? [];
    lastSeq = rows.reduce((last, row) => Math.max(last, row.seq ?? 0), lastSeq);
    book[name] = yield* tableOf(name);
  }
  return assemble(lastSeq, (name) => (book as Tables)[name]);
}

/** One book for a request that spans accounts. */
export function* mergeBooks(books: readonly Book[]): Work<Book> {
  if (books.length === 1 && books[0]) return books[0];
  const parts = yield* mapEach(TABLE_NAMES, (name) => [name, books.flatMap((book): Row[] => book[name].all())]);
  const merged = yield* bookOf(Object.fromEntries(parts) as BookContents);
  return { ...merged, lastSeq: Math.max(0, ...books.map((book) => book.lastSeq)) };
}

export function forkBook(book: Book): Book {
  const tables: Tables = book;
  return assemble(book.lastSeq, (name) => tables[name].fork());
}

/** Makes the changes that forks made, one after another. Returns the book. */
export function absorbInto(book: Book, forks: readonly Tables[]): Book {
  const tables: Tables = book;
  // eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters -- it ties the two tables to one kind of row
  const absorb = <Name extends TableName>(name: Name, fork: Tables): void => tables[name].absorb(fork[name]);
  for (const fork of forks) for (const name of TABLE_NAMES) absorb(name, fork);
  return book;
}

export function flattenBook(book: Tables, lastSeq: number): Book {
  return assemble(lastSeq, (name) => book[name].flatten());
}

function assemble(lastSeq: number, make: <Name extends TableName>(name: Name) => Rows<BookRows[Name]>): Book {
  const book: Record<string, unknown> = { lastSeq };
  for (const name of TABLE_NAMES) book[name] = make(name);
  return book as unknown as Book;
}
