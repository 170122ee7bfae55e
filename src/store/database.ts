import { setTimeout as sleep } from 'node:timers/promises';
import type { DataSource } from 'typeorm';
import { type ConnectionPool, poolOf, queueOf, type Send } from './connections';
import { type DatabaseSettings, dataSourceFor, dialectOf } from './data-source';
import { DatabaseTimeout, isConflict, isDuplicate, isFullDisk, isOutage, isRefusedWrite } from './failures';
import type { Places } from './places';
import { Session } from './session';
import { SharedTrips } from './shared-trips';
import { type Dialect, type RawRow, sql, type Sql, type Statement, type Transaction } from './sql';

const MOST_ATTEMPTS = { conflict: 40, duplicate: 5, outage: 3 };
const USUAL_TIMEOUT_MS = 30_000;
/** Small writes may still fit, so the next one that goes through does not show that there is room. */
const FULL_FOR_MS = 10_000;

/** The database, with nothing held. As an `Sql`, each statement stands alone. */
export class Database implements Sql {
  private constructor(
    readonly dialect: Dialect,
    readonly source: DataSource,
    private readonly readSource: DataSource,
    private readonly writer: ConnectionPool,
    private readonly reader: ConnectionPool,
    private readonly timeoutMs: number,
    /** Sees the text of every statement. */
    readonly observers = new Set<(text: string) => void>(),
    private readonly disk = { fullUntil: 0 },
    /** They are no one caller's, and so count toward nobody's share of the connections. */
    private readonly trips: SharedTrips = new SharedTrips(dialect, (statements) =>
      this.retrying(() => reader((send) => this.on(send).rowsOfEach(statements))),
    ),
  ) {}

  static async open(settings: DatabaseSettings): Promise<Database> {
    const { timeoutMs = USUAL_TIMEOUT_MS } = settings;
    const source = await dataSourceFor(settings).initialize();
    if (dialectOf(settings.url) === 'mysql') {
      const pool = poolOf(source, timeoutMs);
      return new Database('mysql', source, source, pool, pool, timeoutMs);
    }
    // On the writer's connection a read would see rows that are not committed yet.
    const readSource = await dataSourceFor(settings, 'READ').initialize();
    return new Database('sqlite', source, readSource, queueOf(source, 'WRITE'), queueOf(readSource, 'READ'), timeoutMs);
  }

  /** The same database, for those who share so many of its connections. */
  limitedTo(places: Places): Database {
    const { dialect, source, readSource, timeoutMs } = this;
    const limited =
      (pool: ConnectionPool): ConnectionPool =>
      (work) => {
        const deadline = performance.now() + timeoutMs;
        // Behind a server that hangs, each would otherwise wait its own timeout out in turn.
        const isLate = (): boolean => dialect === 'mysql' && performance.now() > deadline;
        return places.during(() => (isLate() ? Promise.reject(new DatabaseTimeout(timeoutMs)) : pool(work)));
      };
    return new Database(
      dialect,
      source,
      readSource,
      limited(this.writer),
      limited(this.reader),
      timeoutMs,
      this.observers,
      this.disk,
      this.trips,
    );
  }

  rows(statement: Statement): Promise<RawRow[]> {
    return this.retrying(() => this.reader((send) => this.on(send).rows(statement)));
  }

  rowsByKey(statement: Statement): Promise<RawRow[]> {
    return this.trips.rows(statement) ?? this.rows(statement);
  }

  rowsOfEach(statements: readonly Statement[]): Promise<RawRow[][]> {
    return this.atOneMoment((session) => session.lastRowsOfEach(statements));
  }

  run(statement: Statement): Promise<number> {
    return this.retrying(() => this.writer((send) => this.on(send).run(statement)), storedNothing);
  }

  async queue(statement: Statement): Promise<void> {
    await this.run(statement);
  }

  /** Reads that all see one moment. The work must use nothing but the `Sql` it is given. */
  snapshot<Result>(work: (db: Sql) => Promise<Result>): Promise<Result> {
    return this.atOneMoment(work);
  }

  /**
   * READ COMMITTED. After a conflict the whole work runs again, so it must have no effect outside the database.
   * It must use nothing but the transaction it is given: waiting for a second connection could starve the pool.
   */
  transaction<Result>(work: (transaction: Transaction) => Promise<Result>): Promise<Result> {
    const begin = [this.dialect === 'mysql' ? 'START TRANSACTION' : 'BEGIN IMMEDIATE'];
    let latest: Session | undefined;
    const run = (): Promise<Result> => {
      latest = undefined;
      return this.writer((send) => (latest = this.on(send)).within(begin, work));
    };
    // A connection lost during the commit leaves its fate unknown, and only an idempotency key makes a repeat safe.
    return this.retrying(run, (error) => !latest?.triedToCommit || storedNothing(error));
  }

  /** A transaction that is committed once its work has returned. */
  atomically<Result>(work: (db: Sql) => Promise<Result>): Promise<Result> {
    return this.transaction(async (transaction) => {
      const result = await work(transaction);
      await transaction.commit();
      return result;
    });
  }

  /**
   * The read goes first, as it is repeated past a connection that has died. The write matches no row, so only
   * the failure of a real one tells of a full disk.
   */
  async takesWrites(): Promise<boolean> {
    if (performance.now() < this.disk.fullUntil) return false;
    try {
      await this.rows(sql`SELECT id FROM installation`);
      await this.run(sql`UPDATE installation SET id = id WHERE id = 0`);
      return true;
    } catch {
      return false;
    }
  }

  async close(): Promise<void> {
    await Promise.allSettled([this.writer(() => Promise.resolve()), this.reader(() => Promise.resolve())]);
    for (const source of new Set([this.readSource, this.source])) await source.destroy();
  }

  private atOneMoment<Result>(work: (session: Session) => Promise<Result>): Promise<Result> {
    const begin =
      this.dialect === 'mysql'
        ? ['SET TRANSACTION ISOLATION LEVEL REPEATABLE READ', 'START TRANSACTION WITH CONSISTENT SNAPSHOT']
        : ['BEGIN'];
    return this.retrying(() => this.reader((send) => this.on(send).within(begin, work)));
  }

  private on(send: Send): Session {
    return new Session(this.dialect, this.source, send, this.observers);
  }

  /** A kind of failure is tried only so often, and none once the timeout has passed. */
  private async retrying<Result>(
    work: () => Promise<Result>,
    isSafe: (error: unknown) => boolean = () => true,
  ): Promise<Result> {
    const deadline = performance.now() + this.timeoutMs;
    const failures = { conflict: 0, duplicate: 0, outage: 0 };
    for (;;) {
      try {
        return await work();
      } catch (error) {
        if (isFullDisk(error)) this.disk.fullUntil = performance.now() + FULL_FOR_MS;
        const kind = kindOf(error);
        if (!kind || !isSafe(error) || ++failures[kind] >= MOST_ATTEMPTS[kind]) throw error;
        if (performance.now() >= deadline) throw error;
        await sleep(Math.random() * Math.min(250, 5 * 2 ** failures[kind]));
      }
    }
  }
}

function storedNothing(error: unknown): boolean {
  return isConflict(error) || isRefusedWrite(error);
}

function kindOf(error: unknown): keyof typeof MOST_ATTEMPTS | null {
  if (isConflict(error)) return 'conflict';
  if (isDuplicate(error)) return 'duplicate';
  return isOutage(error) ? 'outage' : null;
}
