import { sql, type Sql } from './sql';
import { eventTable, type StoredEvent } from './tables/events';

export function eventsById(db: Sql, ids: readonly string[]): Promise<StoredEvent[]> {
  return eventTable.query(db, sql`id IN ${ids}`).getMany();
}

export async function lastEventPosition(db: Sql, accountId: string): Promise<number> {
  return (await eventTable.in(db).maximum('position', { accountId })) ?? 0;
}
