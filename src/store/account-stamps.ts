import { IsNull, Not } from 'typeorm';
import type { Caller } from '../values/access';
import type { Instant } from '../values/calendar';
import { inReachOf } from './reach';
import { allOf, sql, type Sql } from './sql';
import { type RowOf, Table } from './table';
import { accountTable } from './tables/accounts';

const { id, version, changedAt, dueAt, openPeriod, parkedReason, retryAt } = accountTable.shape.columns;
const stampTable = new Table(accountTable.name, {
  columns: { id, version, changedAt, dueAt, openPeriod, parkedReason, retryAt },
  key: ['id'],
});

/** The little that has to be read of an account to know whether its book, loaded earlier, can be used. */
export type AccountStamp = RowOf<typeof stampTable>;

/** With a caller, only those in its reach. */
export function stampsOf(db: Sql, accountIds: readonly string[], caller?: Caller): Promise<AccountStamp[]> {
  return stampTable.selectByKey(db, sql`WHERE ${allOf(sql`id IN ${accountIds}`, caller && inReachOf(caller))}`);
}

/**
 * Must be a transaction's first statement. Galera does not carry `SELECT ... FOR UPDATE` to other nodes, but it does
 * refuse the later of two transactions that updated one row. The rows are locked in id order.
 */
export async function lockAccounts(db: Sql, accountIds: readonly string[], now: Instant): Promise<AccountStamp[]> {
  if (accountIds.length === 0) return [];
  await db.queue(
    sql`UPDATE account SET version_copy = version + 1, version = version + 1, changed_at = CASE WHEN changed_at < ${now} THEN ${now} ELSE changed_at END WHERE id IN ${accountIds.toSorted()}`,
  );
  return stampsOf(db, accountIds);
}

/** The accounts whose due work is the oldest, leaving out those parked until after `retryBy`, in wall time. */
export async function mostOverdue(db: Sql, now: Instant, retryBy: Instant, limit: number): Promise<AccountStamp[]> {
  const stamps = await stampTable.select(
    db,
    sql`WHERE due_at <= ${now} AND (retry_at IS NULL OR retry_at <= ${retryBy}) ORDER BY due_at, created_at, id LIMIT ${limit}`,
  );
  return stamps.filter((stamp) => stamp.dueAt === stamps[0]?.dueAt);
}

/** How many lines and contracts their books hold between them. */
export async function sizeOfAccounts(db: Sql, accountIds: readonly string[]): Promise<number> {
  const [row] = await db.rows(sql`SELECT COUNT(*) AS size FROM ownership WHERE account_id IN ${accountIds}`);
  return Number(row?.size);
}

export async function parkAccount(db: Sql, id: string, dueAt: Instant, cause: string, retryAt: Instant): Promise<void> {
  await accountTable.in(db).update({ id, dueAt }, { parkedReason: cause.slice(0, 400).toWellFormed(), retryAt });
}

export async function retryParkedAccounts(db: Sql): Promise<void> {
  await accountTable.in(db).update({ retryAt: Not(IsNull()) }, { retryAt: 0 });
}

export async function unparkAccount(db: Sql, id: string): Promise<void> {
  await accountTable.in(db).update({ id }, { parkedReason: null, retryAt: null });
}
