import { DataSource } from 'typeorm';
import { MIGRATIONS } from '../../migrations';
import { readMysqlUrl } from './mysql-url';
import type { Dialect } from './sql';
import { TABLES } from './tables';

export interface DatabaseSettings {
  /** `mysql://user:password@host/database` or `sqlite:path`. */
  readonly url: string;
  /** MySQL connections at most. */
  readonly poolSize: number;
  /** How long to wait for a connection or for a statement's answer, and to go on retrying: 30 s unless given. */
  readonly timeoutMs?: number;
  /** Hears of options in the URL that have no effect. */
  readonly warn?: (message: string) => void;
}

export function dialectOf(url: string): Dialect {
  return url.startsWith('sqlite:') ? 'sqlite' : 'mysql';
}

export function sqlitePathOf(url: string): string {
  return url.replace(/^sqlite:(\/\/)?/, '');
}

export function dataSourceFor(
  { url, poolSize, warn }: DatabaseSettings,
  access: 'WRITE' | 'READ' = 'WRITE',
): DataSource {
  const dialect = dialectOf(url);
  const shared = {
    entities: TABLES.map((table) => table.entity(dialect)),
    migrations: MIGRATIONS,
    migrationsTableName: 'migration',
    synchronize: false,
  };
  if (dialect === 'mysql') {
    const { database, driverOptions, ignored } = readMysqlUrl(url);
    if (ignored.length > 0)
      warn?.(
        `DATABASE_URL has options that are unknown, badly written or fixed by Timski, and so ignored: ${ignored.join(', ')}`,
      );
    // The two types differ only in how TypeORM reads a table's definition back.
    return new DataSource({
      ...shared,
      type: url.startsWith('mariadb:') ? 'mariadb' : 'mysql',
      database,
      extra: driverOptions,
      poolSize,
      charset: 'utf8mb4_bin',
      bigNumberStrings: false,
      multipleStatements: true,
      connectTimeout: 5000,
      trace: false,
    });
  }
  return new DataSource({
    ...shared,
    type: 'better-sqlite3',
    database: sqlitePathOf(url),
    readonly: access === 'READ',
    enableWAL: access === 'WRITE',
    statementCacheSize: 400,
    // In WAL mode the driver's default would let a power cut take back what was acknowledged.
    prepareDatabase: (database: { pragma(text: string): unknown }) => void database.pragma('synchronous = FULL'),
  });
}
