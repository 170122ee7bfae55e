import { type QueryRunner, Table, type TableColumnOptions } from 'typeorm';

export interface TableDefinition {
  /** Each as `varchar(40)`, `text`, `integer`, `bigint` or `boolean`, and then `null` where it may be. */
  readonly columns: Readonly<Record<string, string>>;
  readonly key: readonly string[];
  readonly unique?: readonly (readonly string[])[];
  readonly indexes?: readonly (readonly string[])[];
  /** The table whose `id` a column holds. */
  readonly references?: Readonly<Record<string, string>>;
}

/**
 * Creates a table on either engine, unless an earlier, interrupted run did. On MySQL that is one statement, indexes
 * included, and text compares byte by byte. Released migrations call this, so what it creates must never change.
 */
export async function createTable(runner: QueryRunner, name: string, definition: TableDefinition): Promise<void> {
  const { columns, key, unique = [], indexes = [], references = {} } = definition;
  const isMysql = runner.dataSource.options.type !== 'better-sqlite3';
  const named = (suffix: string, names: readonly string[]): string => [name, ...names, suffix].join('_');
  const table = new Table({
    name,
    engine: isMysql ? 'InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin' : undefined,
    columns: Object.entries(columns).map(([column, type]) => ({
      name: column,
      isPrimary: key.includes(column),
      ...columnOf(type, isMysql),
    })),
    indices: [
      ...unique.map((names) => ({ name: named('key', names), columnNames: [...names], isUnique: true })),
      ...indexes.map((names) => ({ name: named('idx', names), columnNames: [...names] })),
    ],
    foreignKeys: Object.entries(references).map(([column, referencedTableName]) => ({
      name: named('fkey', [column]),
      columnNames: [column],
      referencedTableName,
      referencedColumnNames: ['id'],
      onDelete: 'RESTRICT',
      onUpdate: 'RESTRICT',
    })),
  });
  await runner.createTable(table, true);
}

export async function dropTables(runner: QueryRunner, names: readonly string[]): Promise<void> {
  for (const name of names.toReversed()) await runner.dropTable(name, true);
}

function columnOf(written: string, isMysql: boolean): Omit<TableColumnOptions, 'name'> {
  const [, type = '', length, nullable] = /^(\w+)(?:\((\d+)\))?( null)?$/.exec(written) ?? [];
  const onMysql: Partial<Record<string, string>> = { text: 'mediumtext', integer: 'int', boolean: 'tinyint' };
  return { type: (isMysql && onMysql[type]) || type, length, isNullable: nullable !== undefined };
}
