import { setTimeout as sleep } from 'node:timers/promises';
import { MIGRATIONS } from '../../migrations';
import type { Database } from './database';
import { isDuplicate, isUnloggable } from './failures';
import { newId } from './ids';
import { sql } from './sql';

const LEASE_MS = 15_000;

/**
 * Brings the tables up to date, and returns the names of the migrations that it ran. Replicas that start together
 * take turns by a lease in a table, as MySQL's named locks do not reach across a Galera cluster.
 */
export async function migrate(database: Database): Promise<string[]> {
  const { pending, unknown } = await migrationsOf(database);
  if (unknown.length > 0)
    throw new Error(
      `A later release has migrated this database (${unknown.join(', ')}). Run that release, or restore a backup.`,
    );
  if (pending.length > 0)
    await database.run(
      sql`CREATE TABLE IF NOT EXISTS migration_lease (id integer NOT NULL PRIMARY KEY, holder varchar(40) NOT NULL, expires_at bigint NOT NULL)`,
    );
  await checkBinaryLog(database);
  if (pending.length === 0) return [];
  const holder = newId('lease');
  while ((await isLeased(database)) || !(await takeLease(database, holder))) await sleep(100);
  const renewal = setInterval(() => void takeLease(database, holder).catch(() => undefined), LEASE_MS / 3);
  try {
    // MySQL commits each change of a table by itself, so there a migration has to be safe to run twice.
    const migrations = await database.source.runMigrations({
      transaction: database.dialect === 'sqlite' ? 'each' : 'none',
    });
    return migrations.map(({ name }) => name);
  } finally {
    clearInterval(renewal);
    await database.run(sql`DELETE FROM migration_lease WHERE holder = ${holder}`);
  }
}

/** How the database's tables differ from this release's: the migrations yet to run, and those of a later release. */
export async function migrationsOf(database: Database): Promise<{ pending: string[]; unknown: string[] }> {
  const tables = await database.rows(
    database.dialect === 'sqlite'
      ? sql`SELECT 1 FROM sqlite_master WHERE name = 'migration'`
      : sql`SELECT 1 FROM information_schema.tables WHERE table_schema = DATABASE() AND table_name = 'migration'`,
  );
  const rows = tables.length > 0 ? await database.rows(sql`SELECT name FROM migration`) : [];
  const [applied, known] = [rows.map(({ name }) => String(name)), MIGRATIONS.map(({ name }) => name)];
  return {
    pending: known.filter((name) => !applied.includes(name)),
    unknown: applied.filter((name) => !known.includes(name)),
  };
}

/** It tries a write that matches no row, as the server's variables do not tell whether this database is logged. */
async function checkBinaryLog(database: Database): Promise<void> {
  if (database.dialect !== 'mysql') return;
  await database.run(sql`UPDATE migration_lease SET id = id WHERE id = 0`).catch((cause: unknown) => {
    if (isUnloggable(cause))
      throw new Error(
        'The server has binlog_format = STATEMENT, which cannot log the READ COMMITTED transactions that Timski uses. Set binlog_format to ROW or MIXED.',
        { cause },
      );
  });
}

/** Whoever waits only reads: on SQLite a write of theirs would fail the migration under way. */
async function isLeased(database: Database): Promise<boolean> {
  return (await database.rows(sql`SELECT id FROM migration_lease WHERE expires_at >= ${Date.now()}`)).length > 0;
}

async function takeLease(database: Database, holder: string): Promise<boolean> {
  const [now, until] = [Date.now(), Date.now() + LEASE_MS];
  if (
    await database.run(
      sql`UPDATE migration_lease SET holder = ${holder}, expires_at = ${until} WHERE holder = ${holder} OR expires_at < ${now}`,
    )
  )
    return true;
  try {
    await database.run(sql`INSERT INTO migration_lease (id, holder, expires_at) VALUES (1, ${holder}, ${until})`);
    return true;
  } catch (error) {
    if (isDuplicate(error)) return false;
    throw error;
  }
}
