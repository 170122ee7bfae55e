import { IsNull, LessThan, Or } from 'typeorm';
import { Instant } from '../values/calendar';
import { type Sql } from './sql';
import { endpointTable, sourceTable, type WebhookEndpoint } from './tables/webhooks';

export function endpointById(db: Sql, id: string): Promise<WebhookEndpoint | null> {
  return endpointTable.in(db).findOneBy({ id });
}

export function countEndpointsOf(db: Sql, ownerId: string): Promise<number> {
  return endpointTable.in(db).countBy({ ownerId });
}

export async function addEndpoint(db: Sql, endpoint: WebhookEndpoint, sources: readonly string[]): Promise<void> {
  await endpointTable.in(db).insert(endpoint);
  await sourceTable.in(db).insert(sources.map((source) => ({ source, endpointId: endpoint.id })));
}

export async function removeEndpoint(db: Sql, id: string): Promise<void> {
  await endpointTable.in(db).delete({ id });
  await stopQueueingFor(db, id);
}

export async function stopQueueingFor(db: Sql, endpointId: string): Promise<void> {
  await sourceTable.in(db).delete({ endpointId });
}

/** With a `secret`, only while the endpoint still has it. False where nothing matched. */
export async function updateEndpoint(
  db: Sql,
  which: { id: string; secret?: string },
  changes: Partial<WebhookEndpoint>,
): Promise<boolean> {
  return (await endpointTable.in(db).update(which, changes)).affected === 1;
}

/** A pause is never shortened: the requests of one round may each be told another. */
export async function pauseEndpoint(db: Sql, id: string, until: Instant): Promise<void> {
  await endpointTable.in(db).update({ id, pausedUntil: Or(IsNull(), LessThan(until)) }, { pausedUntil: until });
}
