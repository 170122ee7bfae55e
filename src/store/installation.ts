import type { Instant } from '../values/calendar';
import type { Database } from './database';
import { sql, type Sql } from './sql';
import { type Installation, installationTable } from './tables/access';

/** A database is a sandbox or live for good: `sandboxClock` counts only the first time. */
export function install(database: Database, sandboxClock: Instant | null): Promise<Installation> {
  return database.transaction(async (transaction) => {
    const [known] = await installationTable.select(transaction, sql``);
    if (known) return known;
    const installation = { id: 1, sandboxClock, firstKeyMade: false };
    await installationTable.insert(transaction, [installation]);
    await transaction.commit();
    return installation;
  });
}

export async function readSandboxClock(db: Sql): Promise<Instant> {
  const [row] = await db.rows(sql`SELECT sandbox_clock FROM installation`);
  return Number(row?.sandbox_clock);
}

/** Never backward. */
export async function moveSandboxClock(db: Sql, to: Instant): Promise<void> {
  await installationTable.update(db, { sandboxClock: to }, sql`sandbox_clock < ${to}`);
}

/** True for one caller in a database's life. */
export async function claimFirstKey(db: Sql): Promise<boolean> {
  return (await installationTable.update(db, { firstKeyMade: true }, sql`first_key_made = 0`)) > 0;
}

/** Each operator, currency and tariff that some contract has had. */
export async function tariffsInUse(db: Sql): Promise<Record<'operatorCode' | 'currency' | 'tariffCode', string>[]> {
  const rows = await db.rows(
    sql`SELECT DISTINCT operator_code, currency, tariff_code FROM contract_tariff
      JOIN ownership ON subject_id = contract_id JOIN account ON account.id = account_id WHERE tariff_code IS NOT NULL`,
  );
  return rows.map((row) => ({
    operatorCode: String(row.operator_code),
    currency: String(row.currency),
    tariffCode: String(row.tariff_code),
  }));
}
