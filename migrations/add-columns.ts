import type { QueryRunner } from 'typeorm';

type IndexKind = 'idx' | 'key';

/** MySQL's errors for a column, an index and a check that are there already. */
const THERE_ALREADY = new Set<unknown>([1060, 1061, 3822]);

/**
 * Adds columns that may be null, leaving out those that an interrupted run added. TypeORM's own `addColumn` would copy
 * the whole table on SQLite. Released migrations call this, so what it creates must never change.
 */
export async function addColumns(runner: QueryRunner, table: string, columns: Record<string, string>): Promise<void> {
  const isMysql = runner.dataSource.options.type !== 'better-sqlite3';
  for (const [name, type] of Object.entries(columns)) {
    if (await runner.hasColumn(table, name)) continue;
    await add(runner, `ALTER TABLE ${table} ADD COLUMN ${name} ${isMysql && type === 'text' ? 'mediumtext' : type}`);
  }
}

export async function dropColumns(runner: QueryRunner, table: string, names: readonly string[]): Promise<void> {
  for (const name of names) await runner.query(`ALTER TABLE ${table} DROP COLUMN ${name}`);
}

/** Unless an interrupted run added it. A `key` is unique. */
export async function addIndex(
  runner: QueryRunner,
  table: string,
  columns: readonly string[],
  kind: IndexKind = 'idx',
): Promise<void> {
  const name = [table, ...columns, kind].join('_');
  if (await hasIndex(runner, table, name)) return;
  await add(runner, `CREATE ${kind === 'key' ? 'UNIQUE ' : ''}INDEX ${name} ON ${table} (${columns.join(', ')})`);
}

/** Unless an interrupted run dropped it. */
export async function dropIndex(
  runner: QueryRunner,
  table: string,
  columns: readonly string[],
  kind: IndexKind = 'idx',
): Promise<void> {
  const isMysql = runner.dataSource.options.type !== 'better-sqlite3';
  const name = [table, ...columns, kind].join('_');
  if (await hasIndex(runner, table, name)) await runner.query(`DROP INDEX ${name}${isMysql ? ` ON ${table}` : ''}`);
}

/** MySQL goes on with a long statement after its process is killed, and may finish it after the next run has looked. */
export async function add(runner: QueryRunner, statement: string): Promise<void> {
  try {
    await runner.query(statement);
  } catch (error) {
    if (!THERE_ALREADY.has((error as { errno?: unknown }).errno)) throw error;
  }
}

async function hasIndex(runner: QueryRunner, table: string, name: string): Promise<boolean> {
  return (await runner.getTable(table))?.indices.some((index) => index.name === name) ?? false;
}
