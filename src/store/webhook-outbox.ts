import { groupBy } from '../rules/grouping';
import { newId } from './ids';
import { type RawRow, sql, type Sql } from './sql';
import type { StoredEvent } from './tables/events';
import { type Delivery, deliveryTable, endpointTable } from './tables/partners';

export const EVERY_ACCOUNT = '*';

/** In the transaction that writes the events, so that neither exists without the other. Without endpoints it is one indexed read. */
export async function queueDeliveries(db: Sql, events: readonly StoredEvent[]): Promise<void> {
  if (events.length === 0) return;
  const listeners = await listenersTo(db, events);
  if (listeners.length === 0) return;
  const eventsOf = groupBy(events, ({ accountId }) => accountId);
  const deliveries = listeners.flatMap((listener) => {
    const types = endpointTable.shape.columns.eventTypes.read(listener.event_types ?? null);
    return (eventsOf.get(String(listener.account_id)) ?? [])
      .filter(({ type }) => types?.includes(type) ?? true)
      .map((event) => deliveryOf(event, String(listener.endpoint_id)));
  });
  await deliveryTable.insert(db, deliveries);
}

/** Each pair of an account and an endpoint that listens to it, once. */
async function listenersTo(db: Sql, events: readonly StoredEvent[]): Promise<RawRow[]> {
  const accountIds = [...new Set(events.map(({ accountId }) => accountId))];
  // A new account is granted to whoever opens it only after its first events are written.
  const opener = events.find(({ type }) => type === 'account.opened' || type === 'account.imported')?.actor?.id;
  const columns = sql`account.id AS account_id, endpoint_id, event_types`;
  const endpoints = sql`JOIN webhook_endpoint endpoint ON endpoint.id = endpoint_id
    WHERE account.id IN ${accountIds} AND COALESCE(endpoint.operator_code, account.operator_code) = account.operator_code`;
  const rows = await db.rows(
    sql`SELECT ${columns} FROM account
      CROSS JOIN webhook_source ON source IN (account.id, account.operator_code, ${EVERY_ACCOUNT}, ${opener ?? EVERY_ACCOUNT}) ${endpoints}
      UNION ALL SELECT ${columns} FROM account JOIN account_grant ON account_grant.account_id = account.id
      JOIN webhook_source ON source = caller_id ${endpoints}`,
  );
  return [...new Map(rows.map((row) => [[row.account_id, row.endpoint_id].join(), row])).values()];
}

function deliveryOf({ id, accountId, occurredAt, position }: StoredEvent, endpointId: string): Delivery {
  return {
    id: newId('delivery'),
    endpointId,
    eventId: id,
    accountId,
    occurredAt,
    position,
    status: 'PENDING',
    failures: 0,
    dueAt: 0,
    claimId: null,
    finishedAt: null,
    attempts: [],
  };
}
