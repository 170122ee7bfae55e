import type { Sql } from './sql';
import { grantTable } from './tables/access';

export function grantAccounts(db: Sql, callerId: string, accountIds: readonly string[]): Promise<void> {
  const grants = accountIds.map((accountId) => ({ callerId, accountId }));
  return grantTable.insert(db, grants);
}
