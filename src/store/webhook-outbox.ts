import { In, IsNull } from 'typeorm';
import { groupBy } from '../values/grouping';
import { newId } from './ids';
import { operatorsOf } from './owners';
import { sql, type Sql } from './sql';
import type { StoredEvent } from './tables/events';
import { type Delivery, deliveryTable, endpointTable } from './tables/webhooks';
import { DUE_AT_ONCE } from './webhook-queue';

export const EVERY_ACCOUNT = '*';

/** In the transaction that writes the events, so that neither exists without the other. Without endpoints it is one indexed read. */
export async function queueDeliveries(db: Sql, events: readonly StoredEvent[]): Promise<void> {
  if (events.length === 0) return;
  const accountIds = [...new Set(events.map(({ accountId }) => accountId))];
  // A new account is granted to whoever opens it only after its first events are written.
  const opener = events.find(({ type }) => type === 'account.opened' || type === 'account.imported')?.actor?.id;
  const ofAll = opener ? [EVERY_ACCOUNT, opener] : [EVERY_ACCOUNT];
  const listeners = await db.rows(
    sql`SELECT endpoint_id, source FROM webhook_source WHERE source IN ${[...accountIds, ...ofAll]}
      UNION ALL SELECT endpoint_id, account_id FROM account_grant JOIN webhook_source ON source = caller_id WHERE account_id IN ${accountIds}`,
  );
  if (listeners.length === 0) return;

  const listenersOf = groupBy(listeners, (row) => String(row.endpoint_id));
  const endpoints = await endpointTable.in(db).findBy({ id: In([...listenersOf.keys()]), disabledAt: IsNull() });
  const operators = endpoints.some(({ operatorCode }) => operatorCode !== null)
    ? await operatorsOf(db, accountIds)
    : null;
  const deliveries = endpoints.flatMap(({ id, operatorCode, eventTypes }) => {
    const sources = new Set(listenersOf.get(id)?.map(({ source }) => source));
    const hearsAll = ofAll.some((source) => sources.has(source));
    return events
      .filter(({ accountId }) => hearsAll || sources.has(accountId))
      .filter(({ accountId }) => operatorCode === null || operatorCode === operators?.get(accountId))
      .filter(({ type }) => eventTypes?.includes(type) ?? true)
      .map((event) => deliveryOf(event, id));
  });
  await deliveryTable.insert(db, deliveries);
}

function deliveryOf({ id, accountId, occurredAt, position }: StoredEvent, endpointId: string): Delivery {
  return {
    id: newId('delivery'),
    endpointId,
    eventId: id,
    accountId,
    occurredAt,
    position,
    attempts: [],
    ...DUE_AT_ONCE,
  };
}
