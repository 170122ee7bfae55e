import { groupBy } from '../../values/grouping';
import { snakeCase } from '../../values/snake-case';
import type { Database } from '../database';
import { allOf, joinSql, sql, type Sql, type Statement, verbatim } from '../sql';
import type { Table } from '../table';

/** No transaction deletes more. A cluster limits what one may write, and SQLite has one writer at a time. */
export const ROWS_AT_ONCE = 500;

/** Each step is one small transaction, and yields how many rows it took. */
export type Pruning = AsyncGenerator<number, void>;

export interface Pruner {
  readonly database: Database;
  /** It only counts. */
  readonly dryRun: boolean;
}

/** Hands `remove` the rows that meet a condition, some at a time, until it has left none. */
export async function* pruneWhere<Row extends object>(
  { database, dryRun }: Pruner,
  table: Table<Row>,
  where: Statement,
  remove = (rows: Row[]): Promise<number> => table.delete(database, withKeysOf(table, rows)),
): Pruning {
  if (dryRun) {
    yield await countWhere(database, table, where);
    return;
  }
  for (;;) {
    const rows = await table.select(database, sql`WHERE ${where} LIMIT ${ROWS_AT_ONCE}`);
    if (rows.length > 0) yield await remove(rows);
    if (rows.length < ROWS_AT_ONCE) return;
  }
}

async function countWhere<Row extends object>(db: Sql, table: Table<Row>, where: Statement): Promise<number> {
  const [row] = await db.rows(sql`SELECT COUNT(*) AS total FROM ${verbatim(table.name)} WHERE ${where}`);
  return Number(row?.total);
}

/** The condition for just these rows, in a form for which both engines use the primary key. */
export function withKeysOf<Row extends object>({ shape }: Table<Row>, rows: readonly Row[]): Statement {
  const names = shape.key.map((field) => verbatim(snakeCase(field)));
  const keys = rows.map((row) => shape.key.map((field) => shape.columns[field].write(row[field]) ?? ''));
  const groups = [...groupBy(keys, (key) => JSON.stringify(key.slice(0, -1))).values()];
  const conditions = groups.map((group) =>
    allOf(...names.map((name, place) => sql`${name} IN ${[...new Set(group.map((key) => key[place] ?? ''))]}`)),
  );
  return sql`(${joinSql(conditions, ' OR ')})`;
}
