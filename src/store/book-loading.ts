import { type Book, type BookContents, bookOf, type TableName } from '../book/book';
import { firstDayOf, HOUR, type Period } from '../values/calendar';
import { chunksOf } from '../values/grouping';
import { snakeCase } from '../values/snake-case';
import type { Work } from '../values/work';
import { BOOK_PARTS, PART_NAMES, type PartName } from './book-tables';
import { allOf, type RawRow, sql, type Sql, type Statement, verbatim } from './sql';
import { accountTable } from './tables/accounts';
import { inSlices } from './turns';

export interface StoredBook {
  readonly book: Book;
  readonly version: number;
}

/** So many rows are read between two pauses. */
const ROWS_AT_ONCE = 50;

/**
 * Loads accounts' books, in one round trip for many as for one. A transaction must hold their locks, or be a snapshot.
 * Tallies and buckets that only the periods before `since` need are left out, so it is their open period at the latest.
 */
export async function loadBooks(
  db: Sql,
  accountIds: readonly string[],
  since: Period,
): Promise<Map<string, StoredBook>> {
  const recent: Partial<Record<PartName, Statement>> = {
    tallies: sql`period >= ${since} OR billed_items IS NOT NULL`,
    // A day's margin covers every time zone.
    buckets: sql`expires_at > ${Date.parse(firstDayOf(since)) - 24 * HOUR}`,
  };
  const [accounts = [], ...parts] = await db.rowsOfEach([
    sql`SELECT * FROM account WHERE id IN ${accountIds}`,
    ...PART_NAMES.map((name) => selectionOf(name, accountIds, recent[name])),
  ]);
  return inSlices(booksOf(accounts, parts));
}

/** The oldest period that is open on any of the accounts, or `since` if that is older. */
export function oldestPeriodOf(stamps: readonly { readonly openPeriod: Period }[], since: Period = '9999-12'): Period {
  return stamps.reduce((oldest, { openPeriod }) => (openPeriod < oldest ? openPeriod : oldest), since);
}

/** It empties `parts` as it goes, so that a large book is not held twice. */
function* booksOf(accounts: readonly RawRow[], parts: RawRow[][]): Work<Map<string, StoredBook>> {
  const loaded = new Map<unknown, { version: number; contents: Partial<Record<TableName, object[]>> }>();
  for (const raw of accounts) {
    const { version, versionCopy, changedAt, createdAt, parkedReason, retryAt, inheritedPeriod, ...account } =
      accountTable.read(raw);
    loaded.set(account.id, { version, contents: { accounts: [account] } });
  }
  for (const name of PART_NAMES) {
    const { table } = BOOK_PARTS[name];
    for (const chunk of chunksOf(parts.shift() ?? [], ROWS_AT_ONCE)) {
      for (const raw of chunk) {
        const contents = loaded.get(raw.book_of)?.contents;
        if (contents) (contents[name] ??= []).push(table.read(raw));
      }
      yield;
    }
  }
  const books = new Map<string, StoredBook>();
  for (const [id, { version, contents }] of loaded)
    books.set(String(id), { book: yield* bookOf(contents as BookContents), version });
  return books;
}

function selectionOf(name: PartName, accountIds: readonly string[], only?: Statement): Statement {
  const { table, by } = BOOK_PARTS[name];
  const from = verbatim(table.name);
  if (by === 'accountId')
    return sql`SELECT account_id AS book_of, ${from}.* FROM ${from} WHERE ${allOf(sql`account_id IN ${accountIds}`, only)}`;
  // Most of what an account owns is lines, which need not be looked for in the tables of contracts.
  const kind = by === 'contractId' && sql`owned.subject_id NOT LIKE 'line%'`;
  return sql`SELECT owned.account_id AS book_of, ${from}.* FROM ${from}
    JOIN ownership owned ON owned.subject_id = ${from}.${verbatim(snakeCase(by))}
    WHERE ${allOf(sql`owned.account_id IN ${accountIds}`, kind, only)}`;
}
