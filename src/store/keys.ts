import { In, IsNull } from 'typeorm';
import { Ownership } from '../book/account-rows';
import { Instant } from '../values/calendar';
import { chunksOf, groupBy } from '../values/grouping';
import { sql, type Sql } from './sql';
import { type ApiKey, apiKeyTable, grantTable } from './tables/access';

const KEYS_AT_ONCE = 5000;

export async function addKey(db: Sql, key: ApiKey, accountIds: readonly string[]): Promise<void> {
  await apiKeyTable.in(db).insert(key);
  await grantAccounts(db, key.id, accountIds);
}

export async function grantAccounts(db: Sql, callerId: string, accountIds: readonly string[]): Promise<void> {
  await grantTable.in(db).insert(accountIds.map((accountId) => ({ callerId, accountId })));
}

/** By hand, as every request signs in. */
export async function keyWithHash(db: Sql, secretHash: string): Promise<ApiKey | undefined> {
  return (await apiKeyTable.selectByKey(db, sql`WHERE secret_hash = ${secretHash}`))[0];
}

export function keysById(db: Sql, ids: readonly string[]): Promise<ApiKey[]> {
  return apiKeyTable.query(db, sql`id IN ${ids}`).getMany();
}

export async function revokeKeys(db: Sql, ids: readonly string[], revokedAt: Instant): Promise<void> {
  if (ids.length > 0) await apiKeyTable.in(db).update({ id: In(ids), revokedAt: IsNull() }, { revokedAt });
}

/** A generation is revoked before the next is looked for, so that none can go on issuing behind the search. */
export async function revokeWithDescendants(db: Sql, id: string, now: Instant): Promise<void> {
  for (let generation = [id]; generation.length > 0;) {
    const issued: ApiKey[][] = [];
    for (const ids of chunksOf(generation, KEYS_AT_ONCE)) {
      await revokeKeys(db, ids, now);
      issued.push(await apiKeyTable.in(db).findBy({ issuerId: In(ids) }));
    }
    generation = issued.flat().map((key) => key.id);
  }
}

/** A line's key reaches nothing once the line has left its account. This keeps it so when the line is handed back. */
export async function revokeKeysOfFormerUsers(db: Sql, handovers: readonly Ownership[], now: Instant): Promise<void> {
  for (const [accountId, arrivals] of groupBy(handovers, (handover) => handover.accountId)) {
    const keys = await apiKeyTable
      .query(db, { lineId: In(arrivals.map(({ subjectId }) => subjectId)) })
      .innerJoin('account_grant', 'held', 'held.callerId = api_key.id AND held.accountId = :accountId', { accountId })
      .getMany();
    const ids = keys.map(({ id }) => id);
    await revokeKeys(db, ids, now);
  }
}
