import { sql, type Sql } from './sql';
import { type IdempotencyRecord, idempotencyTable } from './tables/access';

export async function idempotencyRecordOf(
  db: Sql,
  callerId: string,
  keyHash: string,
): Promise<IdempotencyRecord | null> {
  return (await idempotencyTable.select(db, sql`WHERE caller_id = ${callerId} AND key_hash = ${keyHash}`))[0] ?? null;
}

/** The key is unique in the database, which also settles a race where there is no account to lock. */
export async function addIdempotencyRecord(db: Sql, record: IdempotencyRecord): Promise<void> {
  await idempotencyTable.insert(db, [record]);
}
