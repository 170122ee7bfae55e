import type { AccountState } from '../../book/account-state';
import type { Instant } from '../../values/calendar';
import { snakeCase } from '../../values/snake-case';
import { allPagesOf } from '../paging';
import { sql, type Sql, type Statement, verbatim } from '../sql';
import type { Table } from '../table';

export interface Holder {
  readonly accountId: string;
  readonly now: Instant;
}

export type Selection = (holder: Holder) => Statement;

/** What one table holds on an account. */
export interface Holding<Row extends object> {
  readonly table: Table<Row>;
  readonly where: Selection;
  /** For a table that is too large to sort: it is read for one line or invoice at a time, in the order of an index. */
  readonly each?: { readonly field: keyof Row & string; readonly among: Selection };
  /** By default, the table's key. */
  readonly order?: readonly (keyof Row & string)[];
  /** The rows to export, where only the book can tell which are another customer's. */
  readonly shown?: (row: Row, state: AccountState) => boolean;
  /** Fields to leave out of an export: secrets, and what is another customer's. */
  readonly withheld?: (row: Row, holder: Holder) => readonly (keyof Row)[];
  /** What an erasure does. Without it the rows stay as they are. */
  readonly erase?: 'DELETE' | ((row: Row, wallTime: Instant) => Partial<Row>);
  /** The rows that an erasure concerns, where those are not the ones that are exported. */
  readonly erasedWhere?: Selection;
}

/** Lets one list have the holdings of every table. */
export interface AnyHolding {
  readonly name: string;
  readonly open: <Result>(use: <Row extends object>(holding: Holding<Row>) => Result) => Result;
}

export function holding<Row extends object>(
  table: Table<Row>,
  where: Selection,
  more: Omit<Holding<NoInfer<Row>>, 'table' | 'where'> = {},
): AnyHolding {
  return { name: table.name, open: (use) => use({ table, where, ...more }) };
}

export async function* pagesHeld<Row extends object>(
  db: Sql,
  { table, where, each, order = table.shape.key }: Holding<Row>,
  holder: Holder,
  size: number,
): AsyncGenerator<Row[]> {
  const parts = each ? await db.rows(each.among(holder)) : [null];
  for (const part of parts) {
    const only = each && part && sql`${verbatim(snakeCase(each.field))} = ${String(part.id)}`;
    yield* allPagesOf(db, { table, where: [where(holder), only], order }, size);
  }
}
