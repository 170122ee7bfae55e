import type { DataSource } from 'typeorm';
import type { Result, Send } from './connections';
import { type Dialect, type RawRow, type RenderedSql, type Statement, type Transaction, verbatim } from './sql';

const MOST_QUEUED = 20;

/** One lent connection. A round trip costs more than a small statement does, so those that can wait travel together. */
export class Session implements Transaction {
  private readonly queued: RenderedSql[] = [];
  private commitState: 'NOT_SENT' | 'SENT' | 'DONE' = 'NOT_SENT';

  constructor(
    readonly dialect: Dialect,
    readonly source: DataSource,
    private readonly send: Send,
    private readonly observers: ReadonlySet<(text: string) => void>,
  ) {}

  get triedToCommit(): boolean {
    return this.commitState !== 'NOT_SENT';
  }

  async rows(statement: Statement): Promise<RawRow[]> {
    return (await this.exchange([statement]))[0]?.records ?? [];
  }

  rowsByKey(statement: Statement): Promise<RawRow[]> {
    return this.rows(statement);
  }

  async rowsOfEach(statements: readonly Statement[]): Promise<RawRow[][]> {
    return (await this.exchange(statements)).map(({ records }) => records);
  }

  async run(statement: Statement): Promise<number> {
    return (await this.exchange([statement]))[0]?.affected ?? 0;
  }

  async queue(statement: Statement): Promise<void> {
    this.queued.push(this.render(statement));
    if (this.dialect === 'sqlite' || this.queued.length >= MOST_QUEUED) await this.flush();
  }

  /** Runs work in the transaction that `begin` starts. */
  async within<Value>(begin: readonly string[], work: (transaction: Session) => Promise<Value>): Promise<Value> {
    for (const text of begin) await this.queue(verbatim(text));
    try {
      return await work(this);
    } finally {
      this.queued.length = 0;
      // Where it fails, the database has ended the transaction itself, or the pool closes the connection.
      if (this.commitState !== 'DONE') await this.run(verbatim('ROLLBACK')).catch(() => undefined);
    }
  }

  /** Ends a transaction that wrote nothing, in the round trip of its last reads. */
  async lastRowsOfEach(statements: readonly Statement[]): Promise<RawRow[][]> {
    const rows = await this.rowsOfEach([...statements, verbatim('COMMIT')]);
    this.commitState = 'DONE';
    return rows.slice(0, -1);
  }

  /** The COMMIT travels alone, so that a failure before it is known to have stored nothing. */
  async commit(): Promise<void> {
    await this.flush();
    this.commitState = 'SENT';
    await this.run(verbatim('COMMIT'));
    this.commitState = 'DONE';
  }

  private async flush(): Promise<void> {
    if (this.queued.length > 0) await this.exchange([]);
  }

  private async exchange(statements: readonly Statement[]): Promise<Result[]> {
    const own = statements.map((statement) => this.render(statement));
    const waiting = this.queued.splice(0);
    return (await this.send([...waiting, ...own])).slice(waiting.length);
  }

  private render(statement: Statement): RenderedSql {
    const rendered = statement.render(this.dialect);
    for (const observe of this.observers) observe(rendered.text);
    return rendered;
  }
}
