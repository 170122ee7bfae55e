import { RatedUsage } from '../book/usage-rows';
import { sql, type Sql } from './sql';
import { usageTable } from './tables/usage';

export function usageWithIds(db: Sql, operatorCode: string, externalIds: readonly string[]): Promise<RatedUsage[]> {
  return usageTable.select(db, sql`WHERE operator_code = ${operatorCode} AND external_id IN ${externalIds}`);
}

export function addUsage(db: Sql, records: readonly RatedUsage[]): Promise<void> {
  return usageTable.insert(db, records);
}

/** Writes those of the stored records that `rated` has with another result. */
export function saveRerated(db: Sql, stored: readonly RatedUsage[], rated: readonly RatedUsage[]): Promise<void> {
  const before = new Map(stored.map((usage) => [usage.externalId, usage]));
  const differs = (usage: RatedUsage, old?: RatedUsage): boolean =>
    !!old && (old.covered !== usage.covered || old.usageClass !== usage.usageClass || !old.cost.equals(usage.cost));
  return usageTable.replace(
    db,
    rated.filter((usage) => differs(usage, before.get(usage.externalId))),
  );
}
