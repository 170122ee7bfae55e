import type { Socket } from 'node:net';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { DataSource, QueryRunner } from 'typeorm';
import { isOutage, isRefusedWrite, DatabaseTimeout } from './failures';
import { Places } from './places';
import type { RawRow, RenderedSql } from './sql';
import { giveWay, isSliceOver } from './turns';

export interface Result {
  readonly records: RawRow[];
  readonly affected?: number;
}

/** Sends statements down a connection. They run in order, and none runs after one that fails. */
export type Send = (statements: readonly RenderedSql[]) => Promise<Result[]>;

/** What mysql2 answers to one statement. */
type MysqlAnswer = RawRow[] | { readonly affectedRows: number };

/** Lends one connection for as long as some work takes. */
export type ConnectionPool = <Result>(work: (send: Send) => Promise<Result>) => Promise<Result>;

/** What is used of mysql2's connection. */
interface Connection {
  readonly stream: Socket;
  /** Closes it, and takes it out of the pool. */
  destroy(): void;
}

/** What is known of the server behind a connection. */
interface Server {
  readonly isGalera: boolean;
  readonly wasReadOnly: boolean;
  readonly askedAt: number;
}

/** A primary that was demoted goes on answering reads, with rows that grow stale. So it is asked this often. */
const ASK_AGAIN_MS = 1000;
const LARGE_PIECE_BYTES = 8192;

/**
 * A server that hangs, or vanishes without closing its sockets, never answers. So the wait for a connection and for
 * each statement is bounded, and a connection that stayed silent is cut, which takes it out of the pool.
 *
 * After a failover the address leads to another server, but open connections stay with the old one. So a connection
 * whose server is read-only is replaced, and a sign of a failover on one connection has all the others checked.
 */
export function poolOf(source: DataSource, timeoutMs: number): ConnectionPool {
  const servers = new WeakMap<Connection, Server>();
  let [failoverSignAt, newestWasReadOnly] = [0, false];

  /** A new connection always serves, so that reads go on while nothing can be written. */
  async function serves(connection: Connection, send: Send): Promise<boolean> {
    const [known, askedAt] = [servers.get(connection), performance.now()];
    if (known && known.askedAt >= Math.max(failoverSignAt, askedAt - ASK_AGAIN_MS)) return true;
    if (known?.wasReadOnly) return false;
    if (!known) readInSlices(connection.stream);
    const { isGalera } = known ?? (await prepare(send, timeoutMs));
    const wasReadOnly = await isReadOnly(send);
    servers.set(connection, { isGalera, wasReadOnly, askedAt });
    if (wasReadOnly !== newestWasReadOnly) [failoverSignAt, newestWasReadOnly] = [askedAt, wasReadOnly];
    return !known || !wasReadOnly;
  }

  return async (work) => {
    for (;;) {
      const runner = source.createQueryRunner();
      const connection = await connect(runner, timeoutMs);
      const loan = { isSpoilt: false };
      const send: Send = async (statements) => {
        const timer = setTimeout(() => connection.stream.destroy(new DatabaseTimeout(timeoutMs)), timeoutMs);
        try {
          // Galera can abort a transaction between statements that came together and not say so. The rest would then
          // run outside it, and be stored.
          const sender = servers.get(connection)?.isGalera === false ? sendTogether : sendInTurn;
          return await sender(runner, statements);
        } catch (error) {
          // A server that is over a quota refuses the ROLLBACK too. The next START TRANSACTION would commit half a change.
          loan.isSpoilt ||= isOutage(error);
          if (isRefusedWrite(error)) failoverSignAt = performance.now();
          throw error;
        } finally {
          clearTimeout(timer);
        }
      };
      try {
        if (await serves(connection, send)) return await work(send);
        loan.isSpoilt = true;
      } finally {
        if (loan.isSpoilt) connection.destroy();
        await runner.release();
      }
    }
  };
}

/** By file. The driver waits for a lock on the thread, where a transaction that is paused could never end. */
const writers = new Map<unknown, Places>();

/**
 * TypeORM has one connection to an SQLite file, on which transactions must not overlap. The driver never waits for
 * I/O, so a writer lets the event loop turn first: a long run of transactions would otherwise keep requests out.
 */
export function queueOf(source: DataSource, access: 'WRITE' | 'READ'): ConnectionPool {
  const file = source.options.database;
  const queue = (access === 'WRITE' ? writers.get(file) : null) ?? new Places(1);
  if (access === 'WRITE') writers.set(file, queue);
  return (work) =>
    queue.during(async () => {
      if (access === 'WRITE') await nextTurn();
      const runner = source.createQueryRunner();
      return work((statements) => sendInTurn(runner, statements));
    });
}

/** Node would otherwise read, and mysql2 parse, megabytes of a large answer in one go. */
function readInSlices(stream: Socket): void {
  stream.on('data', ({ length }: Buffer) => {
    if (length < LARGE_PIECE_BYTES || !isSliceOver()) return;
    stream.pause();
    void giveWay().then(() => stream.resume());
  });
}

async function sendTogether(runner: QueryRunner, statements: readonly RenderedSql[]): Promise<Result[]> {
  const answer: unknown = await runner.query(
    statements.map(({ text }) => text).join(';\n'),
    statements.flatMap(({ parameters }) => parameters),
  );
  return ((statements.length === 1 ? [answer] : answer) as MysqlAnswer[]).map((each) =>
    Array.isArray(each) ? { records: each } : { records: [], affected: each.affectedRows },
  );
}

async function sendInTurn(runner: QueryRunner, statements: readonly RenderedSql[]): Promise<Result[]> {
  const results: Result[] = [];
  for (const { text, parameters } of statements) {
    // SQLite's driver never waits for I/O.
    await giveWay();
    results.push(await runner.query(text, parameters, true));
  }
  return results;
}

/** A connection that comes after the wait was given up goes straight back. */
function connect(runner: QueryRunner, timeoutMs: number): Promise<Connection> {
  return new Promise((resolve, reject) => {
    const connecting = runner.connect() as Promise<Connection>;
    const timer = setTimeout(() => {
      reject(new DatabaseTimeout(timeoutMs));
      connecting.then(() => runner.release()).catch(() => undefined);
    }, timeoutMs);
    void connecting.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

async function prepare(send: Send, timeoutMs: number): Promise<{ isGalera: boolean }> {
  const seconds = Math.ceil(timeoutMs / 1000);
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

/** A reader of Amazon Aurora sets only the second variable. */
async function isReadOnly(send: Send): Promise<boolean> {
  const [answer] = await send([plain('SELECT @@read_only, @@innodb_read_only')]);
  return Object.values(answer?.records[0] ?? {}).some((value) => value !== 0 && value !== 'OFF');
}

function plain(text: string): RenderedSql {
  return { text, parameters: [] };
}
