import type { QueryRunner } from 'typeorm';

/**
 * Adds columns that may be null, leaving out those that an interrupted run added. TypeORM's own `addColumn` would copy
 * the whole table on SQLite. Released migrations call this, so what it creates must never change.
 */
export async function addColumns(runner: QueryRunner, table: string, columns: Record<string, string>): Promise<void> {
  const isMysql = runner.dataSource.options.type !== 'better-sqlite3';
  for (const [name, type] of Object.entries(columns)) {
    if (await runner.hasColumn(table, name)) continue;
    await runner.query(`ALTER TABLE ${table} ADD COLUMN ${name} ${isMysql && type === 'text' ? 'mediumtext' : type}`);
  }
}

export async function dropColumns(runner: QueryRunner, table: string, names: readonly string[]): Promise<void> {
  for (const name of names) await runner.query(`ALTER TABLE ${table} DROP COLUMN ${name}`);
}

/** Unless an interrupted run added it. */
export async function addIndex(runner: QueryRunner, table: string, columns: readonly string[]): Promise<void> {
  const name = indexName(table, columns);
  if (!(await runner.getTable(table))?.indices.some((index) => index.name === name))
    await runner.query(`CREATE INDEX ${name} ON ${table} (${columns.join(', ')})`);
}

export async function dropIndex(runner: QueryRunner, table: string, columns: readonly string[]): Promise<void> {
  const isMysql = runner.dataSource.options.type !== 'better-sqlite3';
  await runner.query(`DROP INDEX ${indexName(table, columns)}${isMysql ? ` ON ${table}` : ''}`);
}

function indexName(table: string, columns: readonly string[]): string {
  return [table, ...columns, 'idx'].join('_');
}
