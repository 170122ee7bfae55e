import { allOf, joinSql, sql, type Sql, type Statement, verbatim } from './sql';
import type { Table } from './table';

export type CursorKey = readonly (string | number)[];

export interface PageRequest {
  readonly first: number;
  readonly after: CursorKey | null;
}

export interface Page<Item> {
  readonly entries: readonly { readonly item: Item; readonly key: CursorKey }[];
  readonly hasNextPage: boolean;
  /** Of the whole list. It costs a statement, so it is counted only when asked for. */
  count(): Promise<number>;
}

/** A cursor that this list did not give out. */
export class CursorError extends Error {}

export interface Listing<Row extends object> {
  readonly table: Table<Row>;
  readonly join?: Statement;
  readonly where: Statement;
  /** Fields that together tell any two rows apart. */
  readonly order: readonly (keyof Row & string)[];
  readonly newestFirst?: boolean;
}

/** Pages by key and not by offset, so that rows added meanwhile make none appear twice or go missing. */
export async function pageOf<Row extends object>(
  db: Sql,
  listing: Listing<Row>,
  { first, after }: PageRequest,
): Promise<Page<Row>> {
  const { table, where, order, newestFirst, join = verbatim('') } = listing;
  const fits =
    after?.length === order.length &&
    order.every(
      (field, index) => (table.shape.columns[field].type === 'varchar') === (typeof after[index] === 'string'),
    );
  if (after && !fits) throw new CursorError();
  const columns = order.map((field) => table.column(field));
  const sorting = joinSql(
    columns.map((column) => (newestFirst ? sql`${column} DESC` : column)),
    ', ',
  );
  const rows = await table.select(
    db,
    sql`${join} WHERE ${allOf(where, after && beyond(columns, after, verbatim(newestFirst ? '<' : '>')))} ORDER BY ${sorting} LIMIT ${first + 1}`,
  );
  return {
    entries: rows
      .slice(0, first)
      .map((item) => ({ item, key: order.map((field) => table.shape.columns[field].write(item[field]) ?? '') })),
    hasNextPage: rows.length > first,
    count: async () =>
      Number(
        (await db.rows(sql`SELECT COUNT(*) AS total FROM ${verbatim(table.name)} ${join} WHERE ${where}`))[0]?.total,
      ),
  };
}

/** Every row of a listing, a page at a time. */
export async function* allPagesOf<Row extends object>(
  db: Sql,
  listing: Listing<Row>,
  size = 2500,
): AsyncGenerator<Row[]> {
  let after: CursorKey | null = null;
  do {
    const page: Page<Row> = await pageOf(db, listing, { first: size, after });
    yield page.entries.map(({ item }) => item);
    after = page.hasNextPage ? (page.entries.at(-1)?.key ?? null) : null;
  } while (after);
}

/** For a list that is in memory. Rows page by when they were made, and anything else by its place in the list. */
export function pageAmong<Item extends object>(items: readonly Item[], { first, after }: PageRequest): Page<Item> {
  const [rank = -1, id = ''] = after ?? [];
  if (typeof rank !== 'number' || typeof id !== 'string') throw new CursorError();
  const entries = items
    .map((item, index): { item: Item; key: [number, string] } => ({
      item,
      key: isRow(item) ? [item.seq, item.id] : [index, ''],
    }))
    .filter(({ key }) => key[0] > rank || (key[0] === rank && key[1] > id))
    .sort((one, other) => one.key[0] - other.key[0] || (one.key[1] < other.key[1] ? -1 : 1));
  return {
    entries: entries.slice(0, first),
    hasNextPage: entries.length > first,
    count: () => Promise.resolve(items.length),
  };
}

function isRow(item: object): item is { seq: number; id: string } {
  return 'seq' in item && 'id' in item;
}

/** Spelled out, because MariaDB does not use an index for a comparison of rows. */
function beyond(
  [column, ...columns]: readonly Statement[],
  [value = '', ...values]: CursorKey,
  operator: Statement,
): Statement {
  if (!column) return verbatim('1 = 0');
  if (columns.length === 0) return sql`${column} ${operator} ${value}`;
  return sql`${column} ${operator}= ${value} AND (${column} ${operator} ${value} OR (${beyond(columns, values, operator)}))`;
}
