import { type Book, type BookContents, bookOf } from '../book/book';
import { firstDayOf, HOUR, type Period } from '../values/calendar';
import { snakeCase } from '../values/snake-case';
import { groupEach, mapEach, type Work } from '../values/work';
import { BOOK_PARTS, PART_NAMES, type PartName } from './book-tables';
import { allOf, sql, type Sql, type Statement, verbatim } from './sql';
import { accountTable } from './tables/accounts';
import { inSlices } from './turns';

export interface StoredBook {
  readonly book: Book;
  readonly version: number;
}

/**
 * Loads accounts' books, by as many statements for many as for one. `db` must hold their locks, or be a snapshot.
 * Tallies and buckets that only a closed period needs are left out, unless `since` reaches back to it.
 */
export async function loadBooks(
  db: Sql,
  accountIds: readonly string[],
  since?: Period,
): Promise<Map<string, StoredBook>> {
  const accounts = await accountTable.select(db, sql`WHERE id IN ${accountIds}`);
  const oldest = accounts.reduce(
    (first, { openPeriod }) => (openPeriod < first ? openPeriod : first),
    since ?? '9999-12',
  );
  const recent: Partial<Record<PartName, Statement>> = {
    tallies: sql`period >= ${oldest} OR billed_items IS NOT NULL`,
    // A day's margin covers every time zone.
    buckets: sql`expires_at > ${Date.parse(firstDayOf(oldest)) - 24 * HOUR}`,
  };

  const contents = new Map<string, BookContents>(
    accounts.map(
      ({ version, versionCopy, changedAt, createdAt, parkedReason, retryAt, inheritedPeriod, ...account }) => [
        account.id,
        { accounts: [account] },
      ],
    ),
  );
  const parts = await db.rowsOfEach(PART_NAMES.map((name) => selectionOf(name, accountIds, recent[name])));
  function* read(): Work<Map<string, StoredBook>> {
    for (const name of PART_NAMES) {
      const { table } = BOOK_PARTS[name];
      for (const [accountId, own] of yield* groupEach(parts.shift() ?? [], (raw) => String(raw.book_of)))
        Object.assign(contents.get(accountId) ?? {}, { [name]: yield* mapEach(own, (raw) => table.read(raw)) });
    }
    const books = new Map<string, StoredBook>();
    for (const { id, version } of accounts) books.set(id, { book: yield* bookOf(contents.get(id) ?? {}), version });
    return books;
  }
  return inSlices(read());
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
