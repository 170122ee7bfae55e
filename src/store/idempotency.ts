import type { Sql } from './sql';
import { type IdempotencyRecord, idempotencyTable } from './tables/access';

export function idempotencyRecordOf(db: Sql, callerId: string, keyHash: string): Promise<IdempotencyRecord | null> {
  return idempotencyTable.in(db).findOneBy({ callerId, keyHash });
}

/** The key is unique in the database, which also settles a race where there is no account to lock. */
export async function addIdempotencyRecord(db: Sql, record: IdempotencyRecord): Promise<void> {
  await idempotencyTable.in(db).insert(record);
}
