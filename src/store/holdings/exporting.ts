import { isoInstant } from '../../book/events';
import type { Column } from '../columns';
import type { Sql } from '../sql';
import { type Holder, type Holding, pagesHeld } from './holding';
import { HOLDINGS } from './holdings';

const ROWS_AT_ONCE = 200;

export interface HeldTable {
  readonly name: string;
  /** Instants are in RFC 3339. Nothing is read until these are. */
  readonly pages: AsyncIterable<object[]>;
}

export function tablesHeld(db: Sql, holder: Holder): HeldTable[] {
  return HOLDINGS.map(({ name, open }) => ({ name, pages: open((holding) => pagesShown(db, holding, holder)) }));
}

async function* pagesShown<Row extends object>(
  db: Sql,
  holding: Holding<Row>,
  holder: Holder,
): AsyncGenerator<object[]> {
  const columns = Object.entries<Column<unknown>>(holding.table.shape.columns);
  const shown = (row: Row): object => {
    const withheld = holding.withheld?.(row, holder) ?? [];
    const fields = columns.flatMap(([name, { isInstant }]) => {
      const field = name as keyof Row;
      const value = row[field];
      return withheld.includes(field)
        ? []
        : [[name, isInstant && typeof value === 'number' ? isoInstant(value) : value] as const];
    });
    return Object.fromEntries(fields);
  };
  for await (const page of pagesHeld(db, holding, holder, ROWS_AT_ONCE)) yield page.map(shown);
}
