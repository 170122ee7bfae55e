import type { Caller } from '../values/access';
import type { Instant, Period } from '../values/calendar';
import { inReachOf } from './reach';
import { allOf, type RawRow, sql, type Sql } from './sql';
import { type AccountVersioning, accountTable } from './tables/accounts';

/** The little that has to be read of an account to know whether its book, loaded earlier, can be used. */
export interface AccountStamp extends Omit<AccountVersioning, 'createdAt' | 'inheritedPeriod'> {
  readonly id: string;
  readonly dueAt: Instant;
  readonly openPeriod: Period;
}

const COLUMNS = sql`id, version, changed_at, due_at, open_period, parked_reason, retry_at`;

/** With a caller, only those in its reach. */
export async function stampsOf(db: Sql, accountIds: readonly string[], caller?: Caller): Promise<AccountStamp[]> {
  return (
    await db.rows(
      sql`SELECT ${COLUMNS} FROM account WHERE ${allOf(sql`id IN ${accountIds}`, caller && inReachOf(caller))}`,
    )
  ).map(stampOf);
}

/**
 * Must be a transaction's first statement. Galera does not carry `SELECT ... FOR UPDATE` to other nodes, but it does
 * refuse the later of two transactions that updated one row. The rows are locked in id order.
 */
export async function lockAccounts(db: Sql, accountIds: readonly string[], now: Instant): Promise<AccountStamp[]> {
  if (accountIds.length === 0) return [];
  await db.queue(
    sql`UPDATE account SET version = version + 1, changed_at = CASE WHEN changed_at < ${now} THEN ${now} ELSE changed_at END WHERE id IN ${accountIds.toSorted()}`,
  );
  return stampsOf(db, accountIds);
}

/** The accounts whose due work is the oldest, leaving out those parked until after `retryBy`, in wall time. */
export async function mostOverdue(db: Sql, now: Instant, retryBy: Instant, limit: number): Promise<AccountStamp[]> {
  const rows = await db.rows(
    sql`SELECT ${COLUMNS} FROM account WHERE due_at <= ${now} AND (retry_at IS NULL OR retry_at <= ${retryBy}) ORDER BY due_at, created_at, id LIMIT ${limit}`,
  );
  return rows.map(stampOf).filter(({ dueAt }, _index, [first]) => dueAt === first?.dueAt);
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

function stampOf(raw: RawRow): AccountStamp {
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
