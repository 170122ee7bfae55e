import type { Ownership } from '../../book/account-rows';
import type { Instant } from '../../values/calendar';
import { chunksOf, groupBy } from '../../values/grouping';
import { sql, type Sql } from '../../store/sql';
import { type ApiKey, apiKeyTable } from '../../store/tables/access';

const KEYS_AT_ONCE = 5000;

export async function revokeKeys(db: Sql, ids: readonly string[], revokedAt: Instant): Promise<void> {
  if (ids.length > 0) await apiKeyTable.update(db, { revokedAt }, sql`id IN ${ids} AND revoked_at IS NULL`);
}

/** A generation is revoked before the next is looked for, so that none can go on issuing behind the search. */
export async function revokeWithDescendants(db: Sql, id: string, now: Instant): Promise<void> {
  for (let generation = [id]; generation.length > 0;) {
    const issued: ApiKey[][] = [];
    for (const ids of chunksOf(generation, KEYS_AT_ONCE)) {
      await revokeKeys(db, ids, now);
      issued.push(await apiKeyTable.select(db, sql`WHERE issuer_id IN ${ids}`));
    }
    generation = issued.flat().map((key) => key.id);
  }
}

/** A line's key reaches nothing once the line has left its account. This keeps it so when the line is handed back. */
export async function revokeKeysOfFormerUsers(db: Sql, handovers: readonly Ownership[], now: Instant): Promise<void> {
  for (const [accountId, arrivals] of groupBy(handovers, (handover) => handover.accountId)) {
    const keys = await apiKeyTable.select(
      db,
      sql`JOIN account_grant ON caller_id = api_key.id
        WHERE account_id = ${accountId} AND line_id IN ${arrivals.map(({ subjectId }) => subjectId)}`,
    );
    await revokeKeys(
      db,
      keys.map(({ id }) => id),
      now,
    );
  }
}
