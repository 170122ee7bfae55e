import type { EntityManager, QueryResult, QueryRunner } from 'typeorm';
import { type Sql, verbatim } from './sql';

const managers = new WeakMap<Sql, EntityManager>();

/**
 * TypeORM's entity manager, whose statements go through `db` and not to a connection of its own. So they are part of
 * its transaction, and are retried, timed, observed and sent together like any other.
 */
export function managerOf(db: Sql): EntityManager {
  const known = managers.get(db);
  if (known) return known;
  // SQLite's driver has a single runner, which must stay as it is.
  const runner = Object.create(db.source.driver.createQueryRunner('master')) as QueryRunner;
  const manager = db.source.createEntityManager(runner);
  // Or `save` would start a transaction of its own, which on MySQL commits the one under way.
  Object.assign(runner, { manager, isTransactionActive: true, query: send.bind(null, db) });
  managers.set(db, manager);
  return manager;
}

async function send(db: Sql, text: string, parameters: unknown[] = []): Promise<Partial<QueryResult>> {
  const statement = verbatim(text, parameters);
  if (text.startsWith('SELECT')) return { records: await db.rows(statement) };
  if (!text.startsWith('INSERT')) return { affected: await db.run(statement) };
  // No column is generated, so nobody needs an INSERT's answer.
  await db.queue(statement);
  return {};
}
