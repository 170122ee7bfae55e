import type { Instant } from '../../values/calendar';
import type { Caller } from '../../values/access';
import { lastFeedBatch } from '../events';
import { keepSettledAtIssue } from '../invoices';
import type { CursorKey } from '../paging';
import { inReachOf } from '../reach';
import { allOf, sql, type Sql, type Statement } from '../sql';
import { eventTable, type StoredEvent } from '../tables/events';
import { type PrunedEvent, prunedEventTable } from '../tables/retention';
import { type Pruner, type Pruning, ROWS_AT_ONCE } from './pruner';

/**
 * Takes each account's events from the oldest on, up to the first that happened at or after `before`, or that has a
 * webhook delivery, which may yet be sent or replayed. A dry run overlooks the deliveries that are `alsoPruned`.
 */
export async function* pruneEvents(
  { database, dryRun }: Pruner,
  accountIds: readonly string[],
  before: Instant,
  alsoPruned: Statement,
): Pruning {
  const accounts = await database.rows(
    sql`SELECT id FROM account WHERE id IN ${accountIds}
      AND (SELECT occurred_at FROM event WHERE account_id = account.id ORDER BY position LIMIT 1) < ${before}`,
  );
  for (const { id } of accounts) {
    const own = sql`account_id = ${String(id)}`;
    for (let after: number | undefined = -1; after !== undefined;) {
      const next: Statement = sql`WHERE ${own} AND position > ${after} ORDER BY position LIMIT ${ROWS_AT_ONCE}`;
      const events = await eventTable.select(database, next);
      // Read second: a delivery is committed with its event, so none of these can have one that is not seen.
      const [held] = await database.rows(
        sql`SELECT MIN(position) AS position FROM webhook_delivery WHERE ${allOf(own, dryRun && sql`NOT (${alsoPruned})`)}`,
      );
      const firstKept = Number(held?.position ?? Infinity);
      const end = events.findIndex(({ occurredAt, position }) => occurredAt >= before || position >= firstKept);
      const old = end < 0 ? events : events.slice(0, end);
      if (old.length > 0) yield dryRun ? old.length : await database.atomically((db) => removeEvents(db, own, old));
      after = old[ROWS_AT_ONCE - 1]?.position;
    }
  }
}

async function removeEvents(db: Sql, own: Statement, events: readonly StoredEvent[]): Promise<number> {
  await keepSettledAtIssue(db, events);
  const removed = await eventTable.delete(db, sql`${own} AND position IN ${events.map(({ position }) => position)}`);
  const nextBatch = (await lastFeedBatch(db)) + 1;
  // Another replica may have got further meanwhile.
  const known = await prunedEventTable.select(db, sql`WHERE ${own}`);
  const last = new Map<string, PrunedEvent>();
  for (const { accountId, type, position, feedBatch } of [...known, ...events]) {
    if (position > (last.get(type)?.position ?? -1))
      last.set(type, { accountId, type, position, feedBatch: feedBatch ?? nextBatch });
  }
  await prunedEventTable.replace(db, [...last.values()]);
  return removed;
}

/** Whether events that come after an account's cursor have been pruned. */
export function isBehindInAccount(
  db: Sql,
  accountId: string,
  [position = 0]: CursorKey,
  types?: readonly string[] | null,
): Promise<boolean> {
  return prunedEventTable.query(db, { accountId }, sql`position > ${position}`, ofTypes(types)).getExists();
}

/**
 * The same for the feed. That is not in order of time, so a reader who began after a pruning passes gaps too. It is
 * told apart by its cursor, whose own event is still there.
 */
export function isBehindInFeed(
  db: Sql,
  caller: Caller,
  [batch = 0, accountId = '', position = 0]: CursorKey,
  types?: readonly string[] | null,
): Promise<boolean> {
  const beyond = sql`feed_batch >= ${batch} AND (feed_batch, account_id, position) > (${batch}, ${accountId}, ${position})`;
  const isGone = sql`NOT EXISTS (SELECT 1 FROM event own WHERE own.account_id = ${accountId} AND own.position = ${position})`;
  return prunedEventTable
    .query(db, isGone, beyond, ofTypes(types), inReachOf(caller))
    .innerJoin('account', 'account', 'account.id = pruned_event.accountId')
    .getExists();
}

function ofTypes(types?: readonly string[] | null): Statement | null {
  return types ? sql`type IN ${types}` : null;
}
