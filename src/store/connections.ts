import { setImmediate as nextTurn } from 'node:timers/promises';
import type { DataSource, QueryRunner } from 'typeorm';

/** Lends one connection for as long as some work takes. */
export type Lender = <Result>(work: (runner: QueryRunner) => Promise<Result>) => Promise<Result>;

/**
 * The SQL mode is pinned because mysql2 escapes values with backslashes, and because nothing may be cut short silently.
 */
export function poolOf(source: DataSource): Lender {
  const prepared = new WeakSet<object>();
  return async (work) => {
    const runner = source.createQueryRunner();
    try {
      const connection = (await runner.connect()) as object;
      if (!prepared.has(connection)) {
        await runner.query("SET SESSION sql_mode = 'STRICT_ALL_TABLES,NO_ENGINE_SUBSTITUTION'");
        await runner.query('SET SESSION TRANSACTION ISOLATION LEVEL READ COMMITTED');
        // On a Galera cluster, a read waits for the writes that other nodes have acknowledged.
        const galera = (await runner.query(
          "SHOW VARIABLES WHERE Variable_name = 'wsrep_on' AND Value = 'ON'",
        )) as unknown[];
        if (galera.length > 0) await runner.query('SET SESSION wsrep_sync_wait = 1');
        prepared.add(connection);
      }
      return await work(runner);
    } finally {
      await runner.release();
    }
  };
}

/**
 * TypeORM has one connection to an SQLite file, on which transactions must not overlap. The driver never waits for
 * I/O, so a writer lets the event loop turn first: a long run of transactions would otherwise keep requests out.
 */
export function queueOf(source: DataSource, manner: 'YIELDING' | 'EAGER'): Lender {
  let last: Promise<unknown> = Promise.resolve();
  return (work) => {
    const result = last.then(async () => {
      if (manner === 'YIELDING') await nextTurn();
      return work(source.createQueryRunner());
    });
    last = result.catch(() => undefined);
    return result;
  };
}
