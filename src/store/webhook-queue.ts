import { In, IsNull, LessThanOrEqual, Not, type FindOperator, type FindOptionsWhere } from 'typeorm';
import type { Instant } from '../values/calendar';
import { groupBy } from '../values/grouping';
import { newId } from './ids';
import { allPagesOf, Listing, queryOf } from './paging';
import { sql, type Sql } from './sql';
import { deliveryTable, type Delivery } from './tables/webhooks';

const CANDIDATES = 64;
/** A cluster limits how much one statement may write. */
const ROWS_AT_ONCE = 1000;

export const DUE_AT_ONCE = { status: 'PENDING', failures: 0, dueAt: 0, claimId: null, finishedAt: null } as const;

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
  const [deliveries, dueAt, claimId] = [deliveryTable.in(db), LessThanOrEqual(now), newId('claim')];
  const due = await deliveries.find({
    select: { id: true, accountId: true },
    where: { endpointId, dueAt },
    order: { dueAt: 'ASC', position: 'ASC' },
    take: CANDIDATES,
  });
  const ids = [...groupBy(due, ({ accountId }) => accountId).values()].slice(0, most).map(([first]) => first?.id);
  if (ids.length === 0) return [];
  const { affected } = await deliveries.update({ id: In(ids), dueAt }, { claimId, dueAt: until });
  return affected ? deliveries.findBy({ id: In(ids), claimId }) : [];
}

/** It changes nothing where the claim has passed to another replica, or the delivery was replayed meanwhile. */
export async function releaseDelivery(db: Sql, { id, claimId }: Delivery, changes: Partial<Delivery>): Promise<void> {
  await deliveryTable.in(db).update({ id, claimId: claimId ?? '' }, { ...changes, claimId: null });
}

export function countDeliveries(db: Sql, among: Listing<Delivery>, ids: readonly string[]): Promise<number> {
  return queryOf(db, among)
    .andWhere({ id: In(ids) })
    .getCount();
}

/** Makes those named due at once, or else all that have not been accepted, and says how many. */
export async function requeueDeliveries(db: Sql, among: Listing<Delivery>, ids?: readonly string[]): Promise<number> {
  const where = [...among.where, ids ? { id: In(ids) } : { status: Not('DELIVERED' as const) }];
  let requeued = 0;
  for await (const page of allPagesOf(db, { ...among, where, order: ['id'], newestFirst: false }, ROWS_AT_ONCE))
    requeued += (await deliveryTable.in(db).update({ id: idsOf(page) }, DUE_AT_ONCE)).affected ?? 0;
  return requeued;
}

/** Ends some of an endpoint's pending deliveries unsent. */
export async function abandonDeliveries(db: Sql, endpointId: string, now: Instant): Promise<void> {
  const id = idsOf(await someOf(db, { endpointId, dueAt: Not(IsNull()) }));
  await deliveryTable.in(db).update({ id }, { status: 'FAILED', dueAt: null, claimId: null, finishedAt: now });
}

function someOf(db: Sql, where: FindOptionsWhere<Delivery>): Promise<Pick<Delivery, 'id'>[]> {
  return deliveryTable.in(db).find({ select: { id: true }, where, take: ROWS_AT_ONCE });
}

function idsOf(deliveries: readonly Pick<Delivery, 'id'>[]): FindOperator<string> {
  return In(deliveries.map(({ id }) => id)) as FindOperator<string>;
}
