import type { AccountState } from '../../book/account-state';
import { isoInstant } from '../../book/events';
import type { Column } from '../columns';
import type { Sql } from '../sql';
import { type Holding, pagesHeld } from './holding';
import { HOLDINGS } from './holdings';

const ROWS_AT_ONCE = 200;

export interface HeldTable {
  readonly name: string;
  /** Instants are in RFC 3339. Nothing is read until these are. */
  readonly pages: AsyncIterable<object[]>;
}

export function tablesHeld(db: Sql, state: AccountState): HeldTable[] {
  return HOLDINGS.map(({ name, open }) => ({ name, pages: open((holding) => pagesShown(db, holding, state)) }));
}

async function* pagesShown<Row extends object>(
  db: Sql,
  holding: Holding<Row>,
  state: AccountState,
): AsyncGenerator<object[]> {
  const columns = Object.entries<Column<unknown>>(holding.table.shape.columns);
  const fieldsOf = (row: Row): object => {
    const withheld = holding.withheld?.(row, state) ?? [];
    const fields = columns.flatMap(([name, { isInstant }]) => {
      const field = name as keyof Row;
      const value = row[field];
      return withheld.includes(field)
        ? []
        : [[name, isInstant && typeof value === 'number' ? isoInstant(value) : value] as const];
    });
    return Object.fromEntries(fields);
  };
  for await (const page of pagesHeld(db, holding, state, ROWS_AT_ONCE))
    yield page.filter((row) => holding.shown?.(row, state) ?? true).map(fieldsOf);
}
