import { IsNull } from 'typeorm';
import type { Database } from './database';
import { sql, type Sql } from './sql';
import { eventTable, feedTable, type StoredEvent } from './tables/events';

const EVENTS_PER_BATCH = 1000;

export function eventsById(db: Sql, ids: readonly string[]): Promise<StoredEvent[]> {
  return eventTable.query(db, sql`id IN ${ids}`).getMany();
}

export async function lastEventPosition(db: Sql, accountId: string): Promise<number> {
  return (await eventTable.in(db).maximum('position', { accountId })) ?? 0;
}

/**
 * Gives the next batch number to some events that are committed and have none. Publishers take turns, so batches commit in
 * order, and an event that commits late joins a later one. That is why no reader of the feed can skip it. False once
 * none is left.
 */
export async function publishEvents(database: Database): Promise<boolean> {
  const waiting = { feedBatch: IsNull() };
  if (!(await eventTable.in(database).existsBy(waiting))) return false;
  return database.atomically(async (db) => {
    const feed = feedTable.in(db);
    if (!(await feed.increment({ id: 1 }, 'lastBatch', 1)).affected) await feed.insert({ id: 1, lastBatch: 1 });
    const events = await eventTable.in(db).find({
      select: { id: true },
      where: waiting,
      order: { feedBatch: 'ASC', accountId: 'ASC', position: 'ASC' },
      take: EVENTS_PER_BATCH,
    });
    await db.run(
      sql`UPDATE event SET feed_batch = ${await lastFeedBatch(db)} WHERE id IN ${events.map(({ id }) => id)}`,
    );
    return events.length === EVENTS_PER_BATCH;
  });
}

export async function lastFeedBatch(db: Sql): Promise<number> {
  return (await feedTable.in(db).findOneBy({ id: 1 }))?.lastBatch ?? 0;
}
