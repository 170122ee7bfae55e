import type { Instant } from '../../values/calendar';
import { sql, type Statement } from '../sql';
import { idempotencyTable } from '../tables/access';
import { deliveryTable } from '../tables/webhooks';
import { type Pruner, pruneWhere, type Pruning, withKeysOf } from './pruner';

/** Never null, so that it can be negated. */
export function finishedBefore(before: Instant): Statement {
  return sql`finished_at IS NOT NULL AND finished_at < ${before}`;
}

/** One that is replayed meanwhile is pending again, and stays. */
export function pruneDeliveries(pruner: Pruner, before: Instant): Pruning {
  const old = finishedBefore(before);
  return pruneWhere(pruner, deliveryTable, old, (rows) =>
    deliveryTable.delete(pruner.database, sql`${withKeysOf(deliveryTable, rows)} AND ${old}`),
  );
}

/** Those of some accounts or, with null, those that name none. A key that was pruned and used again meanwhile stays. */
export function pruneIdempotencyKeys(pruner: Pruner, accountIds: readonly string[] | null, before: Instant): Pruning {
  const old = sql`created_at < ${before}`;
  const own = accountIds ? sql`account_id IN ${accountIds}` : sql`account_id IS NULL`;
  return pruneWhere(pruner, idempotencyTable, sql`${own} AND ${old}`, (rows) =>
    idempotencyTable.delete(pruner.database, sql`${withKeysOf(idempotencyTable, rows)} AND ${old}`),
  );
}
