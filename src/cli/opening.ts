import type { Logger } from 'pino';
import { loadCatalog } from '../catalog/catalog';
import { administrator } from '../values/access';
import { createLogger } from '../server/logging';
import { readSettings, type Settings } from '../server/settings';
import { type Core, openCore, StartError } from '../services/core';
import { type DatabaseSettings, dialectOf, sqlitePathOf } from '../store/data-source';
import { readMysqlUrl } from '../store/mysql-url';

/** In the working directory. */
const EMBEDDED_DATABASE = 'sqlite:.timski/timski.db';

/** Who a command acts as, and whom events name. */
export const COMMAND_LINE = administrator('command_line', 'Command line');

export function databaseOf(settings: Settings): DatabaseSettings {
  return {
    url: settings.DATABASE_URL ?? EMBEDDED_DATABASE,
    poolSize: settings.DATABASE_POOL_SIZE,
    warn: (message) => process.stderr.write(`timski: ${message}\n`),
  };
}

export async function coreFor(settings: Settings, log: Logger): Promise<Core> {
  const database = databaseOf(settings);
  const catalog = loadCatalog(settings.CATALOG_DIR);
  try {
    return await openCore({ database, catalog, sandboxClock: settings.SANDBOX_CLOCK ?? null, log });
  } catch (error) {
    throw error instanceof StartError ? error : unusable(database, error);
  }
}

/** For a command that does its work and ends. It logs to standard error, as standard output carries its answer. */
export async function withCore(work: (core: Core) => Promise<void>): Promise<void> {
  const settings = readSettings(process.env);
  const level = settings.LOG_LEVEL === 'info' ? 'warn' : settings.LOG_LEVEL;
  const core = await coreFor(settings, createLogger(level, process.stderr));
  try {
    await work(core);
  } finally {
    await core.database.close();
  }
}

/** Names the database without its password. */
export function unusable({ url }: DatabaseSettings, cause: unknown): Error {
  const place = dialectOf(url) === 'sqlite' ? sqlitePathOf(url) : readMysqlUrl(url).place;
  // A host with several addresses fails with a code and no message.
  const { message, code } = cause as NodeJS.ErrnoException;
  return new Error(`The database ${place} cannot be used: ${message || (code ?? 'unknown cause')}`, { cause });
}
