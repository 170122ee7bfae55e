import { type Book, type BookContents, bookOf, type BookRows } from '../rules/book/book';
import { firstDayOf, HOUR, type Period } from '../rules/calendar';
import { groupBy } from '../rules/grouping';
import { PART_NAMES, type PartName, partOf } from './book-tables';
import { allOf, sql, type Sql, type Statement, verbatim } from './sql';
import { accountTable } from './tables/accounts';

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
  const raws = await db.rows(
    sql`SELECT account.*, EXISTS (SELECT 1 FROM spend_alert WHERE account_id = account.id) AS has_alerts FROM account WHERE id IN ${accountIds}`,
  );
  const accounts = raws.map((raw) => accountTable.read(raw));
  // Most accounts have no alerts, and are spared the statement.
  const hasAlerts = raws.some((raw) => Number(raw.has_alerts) === 1);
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
    accounts.map(({ version, changedAt, createdAt, parkedReason, retryAt, ...account }) => [
      account.id,
      { accounts: [account] },
    ]),
  );
  for (const name of PART_NAMES.filter((part) => part !== 'alerts' || hasAlerts)) {
    for (const [accountId, rows] of await loadPart(db, name, accountIds, recent[name]))
      Object.assign(contents.get(accountId) ?? {}, { [name]: rows });
  }
  return new Map(accounts.map(({ id, version }) => [id, { book: bookOf(contents.get(id) ?? {}), version }]));
}

async function loadPart<Name extends PartName>(
  db: Sql,
  name: Name,
  accountIds: readonly string[],
  only?: Statement,
): Promise<[string, BookRows[Name][]][]> {
  const { table, by } = partOf(name);
  const from = verbatim(table.name);
  const owner = verbatim(by === 'accountId' ? 'account_id' : 'owned.account_id');
  const join = by === 'accountId' ? verbatim('') : sql`JOIN ownership owned ON owned.subject_id = ${table.column(by)}`;
  const raws = await db.rows(
    sql`SELECT ${owner} AS book_of, ${from}.* FROM ${from} ${join} WHERE ${allOf(sql`${owner} IN ${accountIds}`, only)}`,
  );
  return [...groupBy(raws, (raw) => String(raw.book_of))].map(([accountId, own]) => [
    accountId,
    own.map((raw) => table.read(raw)),
  ]);
}
