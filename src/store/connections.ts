import type { Socket } from 'node:net';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { DataSource, QueryRunner } from 'typeorm';
import { Unanswered } from './failures';
import type { RawRow, Rendered } from './sql';

export interface Result {
  readonly records: RawRow[];
  readonly affected?: number;
}

/** Sends statements down a connection. They run in order, and none runs after one that fails. */
export type Send = (statements: readonly Rendered[]) => Promise<Result[]>;

/** What mysql2 answers to one statement. */
type MysqlAnswer = RawRow[] | { readonly affectedRows: number };

/** Lends one connection for as long as some work takes. */
export type Lender = <Result>(work: (send: Send) => Promise<Result>) => Promise<Result>;

/** What is used of mysql2's connection. */
interface Connection {
  readonly stream: Socket;
}

/**
 * A server that hangs, or vanishes without closing its sockets, never answers. So the wait for a connection and for
 * each statement is bounded, and a connection that stayed silent is cut, which takes it out of the pool.
 */
export function poolOf(source: DataSource, timeoutMs: number): Lender {
  const prepared = new WeakMap<Connection, { readonly isGalera: boolean }>();
  return async (work) => {
    const runner = source.createQueryRunner();
    const connection = await connect(runner, timeoutMs);
    const send: Send = async (statements) => {
      const timer = setTimeout(() => connection.stream.destroy(new Unanswered(timeoutMs)), timeoutMs);
      try {
        // Galera can abort a transaction between statements that came together and not say so. The rest would then
        // run outside it, and be stored.
        const sender = prepared.get(connection)?.isGalera === false ? sendTogether : sendInTurn;
        return await sender(runner, statements);
      } finally {
        clearTimeout(timer);
      }
    };
    try {
      if (!prepared.has(connection)) prepared.set(connection, await prepare(send, timeoutMs));
      return await work(send);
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
      const runner = source.createQueryRunner();
      return work((statements) => sendInTurn(runner, statements));
    });
    last = result.catch(() => undefined);
    return result;
  };
}

async function sendTogether(runner: QueryRunner, statements: readonly Rendered[]): Promise<Result[]> {
  const answer: unknown = await runner.query(
    statements.map(({ text }) => text).join(';\n'),
    statements.flatMap(({ parameters }) => parameters),
  );
  return ((statements.length === 1 ? [answer] : answer) as MysqlAnswer[]).map((each) =>
    Array.isArray(each) ? { records: each } : { records: [], affected: each.affectedRows },
  );
}

async function sendInTurn(runner: QueryRunner, statements: readonly Rendered[]): Promise<Result[]> {
  const results: Result[] = [];
  for (const { text, parameters } of statements) results.push(await runner.query(text, parameters, true));
  return results;
}

/** A connection that comes after the wait was given up goes straight back. */
function connect(runner: QueryRunner, timeoutMs: number): Promise<Connection> {
  return new Promise((resolve, reject) => {
    const connecting = runner.connect() as Promise<Connection>;
    const timer = setTimeout(() => {
      reject(new Unanswered(timeoutMs));
      connecting.then(() => runner.release()).catch(() => undefined);
    }, timeoutMs);
    void connecting.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

async function prepare(send: Send, timeoutMs: number): Promise<{ isGalera: boolean }> {
  const seconds = Math.ceil(timeoutMs / 1000);
  const plain = (text: string): Rendered => ({ text, parameters: [] });
  const [variables] = await send([
    plain("SHOW VARIABLES WHERE Variable_name IN ('wsrep_on', 'idle_write_transaction_timeout')"),
  ]);
  const server = new Map(variables?.records.map((row) => [row.Variable_name, row.Value]));
  const isGalera = server.get('wsrep_on') === 'ON';
  const settings = [
    // mysql2 escapes values with backslashes, and nothing may be cut short silently.
    "sql_mode = 'STRICT_ALL_TABLES,NO_ENGINE_SUBSTITUTION'",
    // A lock that is held for long must not look like a dead connection.
    `innodb_lock_wait_timeout = ${Math.ceil(seconds / 3)}`,
    // On a Galera cluster, a read waits for the writes that other nodes have acknowledged.
    isGalera && 'wsrep_sync_wait = 1',
    // MariaDB frees the locks of a replica that froze, or whose machine went away, in the middle of a change.
    server.has('idle_write_transaction_timeout') && `idle_write_transaction_timeout = ${2 * seconds}`,
  ];
  await send([
    plain(`SET SESSION ${settings.filter(Boolean).join(', ')}`),
    plain('SET SESSION TRANSACTION ISOLATION LEVEL READ COMMITTED'),
  ]);
  return { isGalera };
}
