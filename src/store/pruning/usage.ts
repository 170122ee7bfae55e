import { In } from 'typeorm';
import type { Account } from '../../book/account-rows';
import { type Catalog, operatorOf } from '../../book/operator';
import type { RatedUsage } from '../../book/usage-rows';
import type { Instant, Period } from '../../values/calendar';
import { chunksOf, groupBy } from '../../values/grouping';
import { sum } from '../../values/money';
import { lockAccounts } from '../account-stamps';
import { isPrepaidTariff } from '../checks/prepaid';
import type { Database } from '../database';
import { sql, type Sql } from '../sql';
import { accountTable } from '../tables/accounts';
import { prunedUsageTable } from '../tables/retention';
import { tallyTable, usageTable } from '../tables/usage';
import { type Pruner, pruneWhere, type Pruning, withKeysOf } from './pruner';

/** Named one by one, so that MySQL reads only the old end of each line's records. */
const LINES_AT_ONCE = 200;

type Horizon = Pick<Account, 'id' | 'operatorCode'> & { readonly keptFrom: Period; readonly isNew: boolean };

/**
 * BILL-30: takes the whole periods that ended by `before` and have nothing left to invoice. An account refuses a
 * period's usage before the first of its records goes, so none that is sent again can be billed twice.
 */
export async function* pruneUsage(
  pruner: Pruner,
  catalog: Catalog,
  accountIds: readonly string[],
  before: Instant,
): Pruning {
  const { database, dryRun } = pruner;
  let horizons = await horizonsOf(database, catalog, accountIds, before);
  if (!dryRun && horizons.some(({ isNew }) => isNew)) {
    horizons = await moveHorizons(database, catalog, accountIds, before);
    yield 0;
  }
  for (const group of groupBy(horizons, ({ operatorCode, keptFrom }) => `${operatorCode} ${keptFrom}`).values()) {
    const [first] = group;
    if (!first) continue;
    const own = sql`account_id IN ${group.map(({ id }) => id)}`;
    const start = operatorOf(catalog, first.operatorCode).calendar.startOfPeriod(first.keptFrom);
    const lines = await database.rows(
      sql`SELECT DISTINCT subject_id FROM ownership WHERE ${own} AND subject_id LIKE 'line%'`,
    );
    for (const chunk of chunksOf(lines, LINES_AT_ONCE)) {
      const old = sql`line_id IN ${chunk.map((row) => String(row.subject_id))} AND started_at < ${start} AND ${own}`;
      yield* pruneWhere(pruner, usageTable, old, (records) => removeRecords(database, catalog, records));
    }
    if (dryRun) continue;
    const tallies = pruneWhere(pruner, tallyTable, sql`${own} AND period < ${first.keptFrom}`);
    // They are no records, and so are not counted.
    while (!(await tallies.next()).done) yield 0;
  }
}

async function horizonsOf(db: Sql, catalog: Catalog, ids: readonly string[], before: Instant): Promise<Horizon[]> {
  const rows = await db.rows(
    sql`SELECT id, operator_code, open_period, usage_kept_from,
        (SELECT MIN(period) FROM usage_tally WHERE account_id = account.id AND billed_items IS NOT NULL) AS late_period
      FROM account WHERE id IN ${ids}`,
  );
  return rows.map((row) => {
    const [operatorCode, stored] = [String(row.operator_code), String(row.usage_kept_from ?? '')];
    const wanted = operatorOf(catalog, operatorCode).calendar.periodOf(Math.max(0, before));
    const [allowed = wanted] = [wanted, row.open_period, row.late_period ?? wanted].map(String).sort();
    const isNew = allowed > stored;
    return { id: String(row.id), operatorCode, keptFrom: isNew ? allowed : stored, isNew };
  });
}

function moveHorizons(
  database: Database,
  catalog: Catalog,
  accountIds: readonly string[],
  before: Instant,
): Promise<Horizon[]> {
  return database.atomically(async (db) => {
    await lockAccounts(db, accountIds, 0);
    const horizons = await horizonsOf(db, catalog, accountIds, before);
    for (const [usageKeptFrom, group] of groupBy(horizons, ({ keptFrom }) => keptFrom))
      await accountTable.in(db).update({ id: In(group.map(({ id }) => id)) }, { usageKeptFrom });
    return horizons;
  });
}

/** Nothing writes a postpaid record behind the horizon. A void may rate a prepaid one again, under any of its line's owners. */
async function removeRecords(database: Database, catalog: Catalog, records: readonly RatedUsage[]): Promise<number> {
  const these = withKeysOf(usageTable, records);
  const prepaid = sql`WHERE ${these} AND ${isPrepaidTariff(catalog)}`;
  const owners = await database.rows(
    sql`SELECT DISTINCT account_id FROM ownership WHERE subject_id IN (SELECT line_id FROM usage_record ${prepaid})`,
  );
  if (owners.length === 0) return usageTable.delete(database, these);
  return database.atomically(async (db) => {
    await lockAccounts(
      db,
      owners.map((row) => String(row.account_id)),
      0,
    );
    await addToSums(db, await usageTable.select(db, prepaid));
    return usageTable.delete(db, these);
  });
}

async function addToSums(db: Sql, records: readonly RatedUsage[]): Promise<void> {
  const known = await prunedUsageTable.select(db, sql`WHERE line_id IN ${records.map(({ lineId }) => lineId)}`);
  const groups = groupBy([...known, ...records], ({ lineId, accountId }) => `${lineId} ${accountId}`);
  const sums = [...groups.values()].flatMap((group) =>
    group.slice(0, 1).map(({ lineId, accountId }) => ({
      lineId,
      accountId,
      cost: sum(group.map(({ cost }) => cost)),
      covered: group.reduce((total, { covered }) => total + covered, 0),
    })),
  );
  await prunedUsageTable.replace(db, sums);
}
