import { Between, IsNull, MoreThanOrEqual } from 'typeorm';
import type { AccountState } from '../book/account-state';
import type { RatedUsage, UsageKind } from '../book/usage-rows';
import type { Instant } from '../values/calendar';
import type { Money } from '../values/money';
import { millionths } from './columns';
import { allRowsOf } from './paging';
import { type RawRow, sql, type Sql } from './sql';
import { balanceEntryTable } from './tables/ledger';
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

export function saveVoided(db: Sql, records: readonly RatedUsage[]): Promise<void> {
  return usageTable.replace(db, records);
}

/** Those of the records that are an account's. */
export function usageOfAccount(db: Sql, accountId: string, externalIds: readonly string[]): Promise<RatedUsage[]> {
  return usageTable.select(
    db,
    sql`WHERE operator_code = (SELECT operator_code FROM account WHERE id = ${accountId})
      AND external_id IN ${externalIds} AND account_id = ${accountId}`,
  );
}

/** Under any of its owners. */
export function dataOfLine(db: Sql, lineId: string, from: Instant, through: Instant): Promise<RatedUsage[]> {
  const where = [{ lineId, kind: 'DATA', startedAt: Between(from, through), voidedAt: IsNull() } as const];
  return allRowsOf(db, { table: usageTable, where, order: ['startedAt', 'externalId'] });
}

/** BILL-9c: what an account was billed for a line's usage past its balance, and has not had back. */
export async function overdraftsBilled(db: Sql, accountId: string, lineId: string): Promise<Money> {
  const row = await balanceEntryTable
    .query(db, { lineId, accountId }, sql`(kind = 'MOVED_TO_ACCOUNT' AND amount > 0) OR kind = 'OVERDRAFT_RETURNED'`)
    .select('SUM(amount)', 'billed')
    .getRawOne<RawRow>();
  return millionths.read(row?.billed ?? 0);
}

export type UsageSum = Pick<RatedUsage, 'lineId' | 'kind' | 'tariffCode' | 'quantity' | 'cost'>;

/** Some lines' usage of the present period, under the account. */
export async function usageSums(db: Sql, state: AccountState, lineIds: readonly string[]): Promise<UsageSum[]> {
  const { accountId, calendar, period } = state;
  const rows = await usageTable
    .query(db, sql`line_id IN ${lineIds}`, {
      accountId,
      period,
      startedAt: MoreThanOrEqual(calendar.startOfPeriod(period)),
      voidedAt: IsNull(),
    })
    .select('line_id, kind, tariff_code, SUM(quantity) AS quantity, SUM(cost) AS cost')
    .groupBy('line_id, kind, tariff_code')
    .getRawMany<RawRow>();
  return rows.map((row) => ({
    lineId: String(row.line_id),
    kind: row.kind as UsageKind,
    tariffCode: String(row.tariff_code),
    quantity: Number(row.quantity),
    cost: millionths.read(row.cost ?? 0),
  }));
}
