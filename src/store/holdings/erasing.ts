import { isDeepStrictEqual } from 'node:util';
import { In } from 'typeorm';
import type { Instant } from '../../values/calendar';
import { snakeCase } from '../../values/snake-case';
import { lockAccounts } from '../account-stamps';
import type { Database } from '../database';
import { type Pruning, withKeysOf } from '../pruning/pruner';
import { joinSql, sql, type Sql, verbatim } from '../sql';
import type { Table } from '../table';
import { offerTable } from '../tables/offers';
import { pendingErasureTable } from '../tables/retention';
import { type Holder, type Holding, pagesHeld } from './holding';
import { HOLDINGS } from './holdings';
import { itsOffers } from './selections';

/** Each takes a statement of its own. */
const ROWS_AT_ONCE = 200;

/** Makes them the account's own while it still has the tax id by which they are found. */
export async function claimOffers(db: Sql, holder: Holder): Promise<void> {
  const ids = (await db.rows(itsOffers(holder))).map(({ id }) => String(id));
  await offerTable.in(db).update({ id: In(ids) }, { accountId: holder.accountId });
}

export async function beginErasure(db: Sql, accountId: string): Promise<void> {
  const pending = pendingErasureTable.in(db);
  if (!(await pending.existsBy({ accountId }))) await pending.insert({ accountId });
}

export async function pendingErasures(db: Sql): Promise<string[]> {
  return (await pendingErasureTable.in(db).find()).map(({ accountId }) => accountId);
}

/** BILL-31: goes through every table. What was erased before is left alone, so it can start over at any point. */
export async function* eraseHoldings(database: Database, holder: Holder, wallTime: Instant): Pruning {
  for (const { open } of HOLDINGS) yield* open((holding) => eraseHolding(database, holding, holder, wallTime));
  await pendingErasureTable.in(database).delete({ accountId: holder.accountId });
}

async function* eraseHolding<Row extends object>(
  database: Database,
  holding: Holding<Row>,
  holder: Holder,
  wallTime: Instant,
): Pruning {
  const { table, erase, erasedWhere: where = holding.where } = holding;
  if (!erase) return;
  for await (const rows of pagesHeld(database, { ...holding, where }, holder, ROWS_AT_ONCE)) {
    if (rows.length === 0) continue;
    await database.atomically(async (db) => {
      // The new version has every replica drop the account's book.
      await lockAccounts(db, [holder.accountId], 0);
      if (erase === 'DELETE') await table.delete(db, withKeysOf(table, rows));
      else for (const row of rows) await update(db, table, row, erase(row, wallTime));
    });
    yield rows.length;
  }
}

/** Only the columns that differ, as others may have changed since the row was read. */
async function update<Row extends object>(db: Sql, table: Table<Row>, row: Row, changes: Partial<Row>): Promise<void> {
  const erased: Row = { ...row, ...changes };
  const assignments = (Object.keys(changes) as (keyof Row & string)[])
    .filter((field) => !isDeepStrictEqual(row[field], erased[field]))
    .map((field) => verbatim(`${snakeCase(field)} = ?`, [table.shape.columns[field].write(erased[field])]));
  if (assignments.length > 0)
    await db.queue(
      sql`UPDATE ${verbatim(table.name)} SET ${joinSql(assignments, ', ')} WHERE ${withKeysOf(table, [row])}`,
    );
}
