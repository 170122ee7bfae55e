import { type Catalog, operatorOf } from '../book/operator';
import { BookCache } from '../store/book-cache';
import type { DatabaseSettings } from '../store/data-source';
import { Database } from '../store/database';
import { install, readSandboxClock, tariffsInUse } from '../store/installation';
import { migrate } from '../store/migrate';
import type { Instant } from '../values/calendar';
import { Pace } from './pace';

export interface Log {
  info(details: object, message: string): void;
  warn(details: object, message: string): void;
  error(details: object, message: string): void;
}

/** Business time, which drives contracts and billing. In a sandbox it stands still, and is the same on every replica. */
export interface Clock {
  readonly sandbox: boolean;
  now(): Promise<Instant>;
}

/** What every service works with. A request has a copy, with its own share of the database and of the thread. */
export interface Core {
  readonly database: Database;
  readonly catalog: Catalog;
  readonly books: BookCache;
  readonly clock: Clock;
  /** Drives keys, tokens, links, rate limits and retries. */
  readonly wallTime: () => Instant;
  readonly log: Log;
  readonly pace: Pace;
}

export interface CoreSettings {
  readonly database: DatabaseSettings;
  readonly catalog: Catalog;
  /** Makes a new database a sandbox. */
  readonly sandboxClock: Instant | null;
  readonly log: Log;
  readonly wallTime?: () => Instant;
}

/** A database and a catalog that do not go together. */
export class StartError extends Error {}

/** Opens the database and brings its tables up to date. */
export async function openCore({
  database: settings,
  catalog,
  sandboxClock,
  log,
  wallTime = Date.now,
}: CoreSettings): Promise<Core> {
  const database = await Database.open({ ...settings, warn: (message) => log.warn({}, message) });
  try {
    const migrations = await migrate(database);
    if (migrations.length > 0) log.info({ migrations }, 'Migrated the database');
    const sandbox = await install(database, sandboxClock);
    if (sandboxClock !== null && !sandbox)
      throw new StartError('SANDBOX_CLOCK is set, but this database is live, and stays so for good.');
    await checkCatalogCovers(database, catalog);
    const now = async (): Promise<Instant> => (sandbox ? await readSandboxClock(database) : null) ?? wallTime();
    return { database, catalog, books: new BookCache(), clock: { sandbox, now }, wallTime, log, pace: new Pace() };
  } catch (error) {
    await database.close();
    throw error;
  }
}

async function checkCatalogCovers(database: Database, catalog: Catalog): Promise<void> {
  for (const { operatorCode, currency, tariffCode } of await tariffsInUse(database)) {
    const lists = catalog.has(operatorCode) ? [...operatorOf(catalog, operatorCode).priceLists.values()].flat() : [];
    if (lists.some((list) => list.currency === currency && list.tariffs.has(tariffCode))) continue;
    throw new StartError(
      `The catalog lacks the tariff ${tariffCode} of ${operatorCode} in ${currency}, which contracts in the database have had.`,
    );
  }
}
