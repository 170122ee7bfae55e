import { loadCatalog } from '../../src/catalog/catalog';
import { createLogger } from '../../src/server/logging';
import { startServer } from '../../src/server/server';
import { readSettings } from '../../src/server/settings';
import { openCore } from '../../src/services/core';
import { Client } from './client';
import { Company } from './company';
import { afterTest, emptyDatabase } from './database';
import { migratedDatabase } from './migrated-database';
import { instantOf } from './time';

export const ADMIN_KEY = 'an-administrator-key-for-tests-only';

const shippedCatalog = loadCatalog();

/** A running server on a database of its own, and a client of it that administers every operator. */
export class Timski extends Client {
  constructor(
    url,
    readonly core,
    readonly databaseUrl,
    /** What the server logged as a warning or worse. */
    readonly logged,
    readonly stop,
  ) {
    super(url, ADMIN_KEY);
  }

  async advanceTo(when) {
    await this.do('advanceClock', { to: instantOf(when) });
  }

  company(operatorCode, details) {
    return Company.open(this, operatorCode, details);
  }

  person(operatorCode, details) {
    return Company.open(this, operatorCode, { kind: 'PRIVATE', taxId: null, ...details });
  }

  /** A client with a new key: `as('ACCOUNT_VIEWER', { accountIds: [company.id] })`. */
  async as(role, details = {}) {
    const { secret, id } = await this.do('createApiKey', { name: `A ${role}`, role, ...details });
    return Object.assign(this.withKey(secret), { keyId: id });
  }

  /** Sends records that must all be taken. */
  async record(...records) {
    const { rejected } = await this.attempt('recordUsage', { records });
    if (rejected.length > 0) throw new Error(`Usage was rejected: ${JSON.stringify(rejected)}`);
  }

  /** The SQL statements that some work causes, without TypeORM's quotes around names. */
  async statementsOf(work) {
    const statements = [];
    const observe = (text) => statements.push(text.replace(/["`]/g, ''));
    this.core.database.observers.add(observe);
    await work();
    this.core.database.observers.delete(observe);
    // The background jobs, which read the clock too, run on their own schedule.
    return statements.filter(
      (text) => !/ORDER BY due_at|sandbox_clock|FROM webhook_delivery|\bexpires_at\W+<=/.test(text),
    );
  }
}

/** A sandbox whose clock stands at `when`. It is stopped, and its database removed, after the test. */
export function sandboxAt(when, { env, ...options } = {}) {
  return startTimski({ ...options, env: { SANDBOX_CLOCK: instantOf(when), ...env } });
}

/**
 * `env` holds settings; with a `DATABASE_URL` it is a restart or a second replica. `wallTime` stands in for the real
 * clock, and `onDone` takes the cleanups where they must not run after each test.
 */
export async function startTimski({ env = {}, wallTime, onDone = afterTest } = {}) {
  const url = env.DATABASE_URL ?? (await (onDone === afterTest ? migratedDatabase() : emptyDatabase(onDone)));
  const settings = readSettings({ PORT: '0', ADMIN_API_KEY: ADMIN_KEY, RATE_LIMIT: '0', ...env, DATABASE_URL: url });
  const logged = [];
  const log = createLogger('warn', { write: (line) => logged.push(JSON.parse(line)) });
  const core = await openCore({
    database: { url, poolSize: settings.DATABASE_POOL_SIZE },
    catalog: env.CATALOG_DIR ? loadCatalog(env.CATALOG_DIR) : shippedCatalog,
    sandboxClock: settings.SANDBOX_CLOCK ?? null,
    log,
    wallTime,
  });
  const server = await startServer(core, settings, log);
  let stopped;
  const stop = () => (stopped ??= server.stop().then(() => core.database.close()));
  onDone(stop);
  if (process.env.TEST_LOG) onDone(() => logged.forEach((entry) => console.error(entry)));
  return new Timski(server.url, core, url, logged, stop);
}
