import { IsNull, LessThan, Not } from 'typeorm';
import type { Instant } from '../values/calendar';
import type { Database } from './database';
import { sql, type Sql } from './sql';
import { type Table } from './table';
import { installationTable, linkSecretTable } from './tables/access';
import { tariffTable } from './tables/contracts';

/** A database is a sandbox or live for good: `sandboxClock` counts only the first time. True for a sandbox. */
export async function install(database: Database, sandboxClock: Instant | null): Promise<boolean> {
  const stored = await onlyRowOf(database, installationTable, { id: 1, sandboxClock, firstKeyMade: false });
  return stored.sandboxClock !== null;
}

/** What every replica signs links with: `proposed`, unless one was stored before. */
export async function linkSecretOf(database: Database, proposed: string): Promise<string> {
  return (await onlyRowOf(database, linkSecretTable, { id: 1, secret: proposed })).secret;
}

/** Where two replicas race to make the row, the loser's transaction runs again and reads the winner's. */
function onlyRowOf<Row extends object>(database: Database, table: Table<Row>, proposed: Row): Promise<Row> {
  return database.transaction(async (db) => {
    const [known] = await table.in(db).find();
    if (known) return known;
    await table.in(db).insert(proposed);
    await db.commit();
    return proposed;
  });
}

/** Null on a live database. */
export async function readSandboxClock(db: Sql): Promise<Instant | null> {
  return (await installationTable.selectByKey(db, sql``))[0]?.sandboxClock ?? null;
}

/** Never backward. */
export async function moveSandboxClock(db: Sql, to: Instant): Promise<void> {
  await installationTable.in(db).update({ sandboxClock: LessThan(to) }, { sandboxClock: to });
}

/** True for one caller in a database's life. */
export async function claimFirstKey(db: Sql): Promise<boolean> {
  return (await installationTable.in(db).update({ firstKeyMade: false }, { firstKeyMade: true })).affected === 1;
}

/** Each operator, currency and tariff that some contract has had. */
export function tariffsInUse(db: Sql): Promise<Record<'operatorCode' | 'currency' | 'tariffCode', string>[]> {
  return tariffTable
    .query(db, { tariffCode: Not(IsNull()) })
    .innerJoin('ownership', 'owned', 'owned.subjectId = contract_tariff.contractId')
    .innerJoin('account', 'account', 'account.id = owned.accountId')
    .select('DISTINCT operator_code AS operatorCode, currency, tariff_code AS tariffCode')
    .getRawMany();
}
