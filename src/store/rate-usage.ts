import { LessThan, Not } from 'typeorm';
import type { Sql } from './sql';
import { type RateUsage, rateUsageTable } from './tables/access';

export async function spentOnOtherReplicas(
  db: Sql,
  { minute, callerId, replicaId }: Omit<RateUsage, 'cost'>,
): Promise<number> {
  return (await rateUsageTable.in(db).sum('cost', { minute, callerId, replicaId: Not(replicaId) })) ?? 0;
}

export async function saveRateUsage(db: Sql, usage: RateUsage): Promise<void> {
  await rateUsageTable.in(db).upsert(usage, ['minute', 'callerId', 'replicaId']);
}

export async function forgetRateUsage(db: Sql, beforeMinute: number): Promise<void> {
  await rateUsageTable.in(db).delete({ minute: LessThan(beforeMinute) });
}
