import type { Caller } from '../rules/access';
import type { Instant, Period } from '../rules/calendar';
import { inReachOf } from './reach';
import { allOf, type RawRow, sql, type Sql } from './sql';
import { type AccountHead, accountTable } from './tables/accounts';

/** The little that has to be read of an account to know whether its book, loaded earlier, can be used. */
export interface Head extends Omit<AccountHead, 'createdAt' | 'inheritedPeriod'> {
  readonly id: string;
  readonly dueAt: Instant;
  readonly openPeriod: Period;
}

const COLUMNS = sql`id, version, changed_at, due_at, open_period, parked_reason, retry_at`;

/** With a caller, only those in its reach. */
export async function headsOf(db: Sql, accountIds: readonly string[], caller?: Caller): Promise<Head[]> {
  return (
    await db.rows(
      sql`SELECT ${COLUMNS} FROM account WHERE ${allOf(sql`id IN ${accountIds}`, caller && inReachOf(caller))}`,
    )
  ).map(headOf);
}

/**
 * Must be a transaction's first statement. Galera does not carry `SELECT ... FOR UPDATE` to other nodes, but it does
 * refuse the later of two transactions that updated one row. The rows are locked in id order.
 */
export async function lockAccounts(db: Sql, accountIds: readonly string[], now: Instant): Promise<Head[]> {
  if (accountIds.length === 0) return [];
  await db.queue(
    sql`UPDATE account SET version = version + 1, changed_at = CASE WHEN changed_at < ${now} THEN ${now} ELSE changed_at END WHERE id IN ${accountIds.toSorted()}`,
  );
  return headsOf(db, accountIds);
}

/** The accounts whose due work is the oldest, leaving out those parked until after `retryBy`, in wall time. */
export async function mostOverdue(db: Sql, now: Instant, retryBy: Instant, limit: number): Promise<Head[]> {
  const rows = await db.rows(
    sql`SELECT ${COLUMNS} FROM account WHERE due_at <= ${now} AND (retry_at IS NULL OR retry_at <= ${retryBy}) ORDER BY due_at, created_at, id LIMIT ${limit}`,
  );
  return rows.map(headOf).filter(({ dueAt }, _index, [first]) => dueAt === first?.dueAt);
}

export async function parkAccount(
  db: Sql,
  accountId: string,
  dueAt: Instant,
  reason: string,
  retryAt: Instant,
): Promise<void> {
  await accountTable.update(
    db,
    { parkedReason: reason.slice(0, 400).toWellFormed(), retryAt },
    sql`id = ${accountId} AND due_at = ${dueAt}`,
  );
}

export async function retryParkedAccounts(db: Sql): Promise<void> {
  await accountTable.update(db, { retryAt: 0 }, sql`retry_at IS NOT NULL`);
}

export async function unparkAccount(db: Sql, accountId: string): Promise<void> {
  await accountTable.update(db, { parkedReason: null, retryAt: null }, sql`id = ${accountId}`);
}

function headOf(raw: RawRow): Head {
  return {
    id: String(raw.id),
    version: Number(raw.version),
    changedAt: Number(raw.changed_at),
    dueAt: Number(raw.due_at),
    openPeriod: String(raw.open_period),
    parkedReason: raw.parked_reason == null ? null : String(raw.parked_reason),
    retryAt: raw.retry_at == null ? null : Number(raw.retry_at),
  };
}
