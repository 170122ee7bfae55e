import type { Instant } from '../values/calendar';
import { newId } from './ids';
import { sql, type Sql, type Statement } from './sql';
import { type Delivery, deliveryTable, endpointTable } from './tables/webhooks';

const CANDIDATES = 64;
/** A cluster limits how much one statement may write. */
const ROWS_AT_ONCE = 1000;

/** Those that have waited longest come first. Those that are paused are left out. */
export async function endpointsWithDueDeliveries(db: Sql, now: Instant): Promise<string[]> {
  // Given the bare column, a planner may walk the whole log in the order of its endpoints.
  const rows = await db.rows(
    sql`SELECT endpoint FROM (
        SELECT TRIM(endpoint_id) AS endpoint, MIN(due_at) AS due_at FROM webhook_delivery WHERE due_at <= ${now} GROUP BY endpoint
      ) waiting LEFT JOIN webhook_endpoint ON id = endpoint WHERE COALESCE(paused_until, 0) <= ${now} ORDER BY due_at`,
  );
  return rows.map((row) => String(row.endpoint));
}

/**
 * Takes the first due delivery of each of some accounts, so that an account's events go out one after another.
 * The conditional update is the claim: of two replicas, or two cluster nodes, only one gets each row.
 */
export async function claimDeliveries(
  db: Sql,
  endpointId: string,
  { now, until, most }: { now: Instant; until: Instant; most: number },
): Promise<Delivery[]> {
  const due = await db.rows(
    sql`SELECT id, account_id FROM webhook_delivery WHERE endpoint_id = ${endpointId} AND due_at <= ${now} ORDER BY due_at, position LIMIT ${CANDIDATES}`,
  );
  const ids = due
    .filter((row, index) => due.findIndex((other) => other.account_id === row.account_id) === index)
    .slice(0, most)
    .map((row) => String(row.id));
  if (ids.length === 0) return [];
  const claimId = newId('claim');
  const won = await deliveryTable.update(db, { claimId, dueAt: until }, sql`id IN ${ids} AND due_at <= ${now}`);
  return won > 0 ? deliveryTable.select(db, sql`WHERE id IN ${ids} AND claim_id = ${claimId}`) : [];
}

/** It changes nothing where the claim has passed to another replica, or the delivery was replayed meanwhile. */
export async function releaseDelivery(db: Sql, { id, claimId }: Delivery, changes: Partial<Delivery>): Promise<void> {
  await deliveryTable.update(db, { ...changes, claimId: null }, sql`id = ${id} AND claim_id = ${claimId ?? ''}`);
}

/** A pause is never shortened: the requests of one round may each be told another. */
export async function pauseEndpoint(db: Sql, id: string, until: Instant): Promise<void> {
  await endpointTable.update(db, { pausedUntil: until }, sql`id = ${id} AND COALESCE(paused_until, 0) < ${until}`);
}

export async function disableEndpoint(db: Sql, id: string, now: Instant): Promise<void> {
  await endpointTable.update(db, { disabledAt: now, pausedUntil: null }, sql`id = ${id}`);
}

export async function resumeEndpoint(db: Sql, id: string): Promise<void> {
  await endpointTable.update(db, { disabledAt: null, pausedUntil: null }, sql`id = ${id}`);
}

/** The ids of the deliveries that match, some at a time. Rows that the caller changes meanwhile are not met twice. */
export async function* deliveryIds(db: Sql, where: Statement): AsyncGenerator<string[]> {
  for (let after = ''; ;) {
    const rows = await db.rows(
      sql`SELECT webhook_delivery.id FROM webhook_delivery JOIN account ON account.id = account_id
        WHERE ${where} AND webhook_delivery.id > ${after} ORDER BY webhook_delivery.id LIMIT ${ROWS_AT_ONCE}`,
    );
    if (rows.length === 0) return;
    yield rows.map((row) => String(row.id));
    after = String(rows.at(-1)?.id);
  }
}

/** Ends some of an endpoint's pending deliveries unsent, and says how many. */
export async function abandonDeliveries(db: Sql, endpointId: string, now: Instant): Promise<number> {
  const ids = await someIds(db, sql`endpoint_id = ${endpointId} AND due_at IS NOT NULL`);
  return deliveryTable.update(db, { status: 'FAILED', dueAt: null, claimId: null, finishedAt: now }, sql`id IN ${ids}`);
}

/** Removes some of those finished before an instant, and says how many. */
export async function forgetDeliveries(db: Sql, before: Instant): Promise<number> {
  const ids = await someIds(db, sql`finished_at < ${before}`);
  return ids.length === 0 ? 0 : deliveryTable.delete(db, sql`id IN ${ids} AND finished_at < ${before}`);
}

async function someIds(db: Sql, where: Statement): Promise<string[]> {
  const rows = await db.rows(sql`SELECT id FROM webhook_delivery WHERE ${where} LIMIT ${ROWS_AT_ONCE}`);
  return rows.map((row) => String(row.id));
}
