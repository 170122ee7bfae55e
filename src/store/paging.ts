import type { SelectQueryBuilder } from 'typeorm';
import { type Sql } from './sql';
import type { Condition, Table } from './table';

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
  /** Lets the conditions name the row's `account`, as a caller's reach does. */
  readonly withAccount?: boolean;
  readonly where: readonly Condition<Row>[];
  /** Fields that together tell any two rows apart. */
  readonly order: readonly (keyof Row & string)[];
  readonly newestFirst?: boolean;
}

export function queryOf<Row extends object>(
  db: Sql,
  { table, where, withAccount }: Listing<Row>,
): SelectQueryBuilder<Row> {
  const query = table.query(db, ...where);
  return withAccount ? query.innerJoin('account', 'account', `account.id = ${table.name}.accountId`) : query;
}

/** The row with an id, if the listing has it. */
export function findIn<Row extends { id: string }>(db: Sql, listing: Listing<Row>, id: string): Promise<Row | null> {
  return queryOf(db, listing).andWhere({ id }).getOne();
}

/** Pages by key and not by offset, so that rows added meanwhile make none appear twice or go missing. */
export async function pageOf<Row extends object>(
  db: Sql,
  listing: Listing<Row>,
  { first, after }: PageRequest,
): Promise<Page<Row>> {
  const { table, order, newestFirst } = listing;
  const fits =
    after?.length === order.length &&
    order.every(
      (field, index) => (table.shape.columns[field].type === 'varchar') === (typeof after[index] === 'string'),
    );
  if (after && !fits) throw new CursorError();
  const all = queryOf(db, listing);
  const page = all.clone().limit(first + 1);
  const columns = order.map((field) => `${table.name}.${field}`);
  for (const column of columns) page.addOrderBy(column, newestFirst ? 'DESC' : 'ASC');
  if (after) page.andWhere(beyond(columns, newestFirst ? '<' : '>'), Object.fromEntries(after.entries()));
  const rows = await page.getMany();
  return {
    entries: rows
      .slice(0, first)
      .map((item) => ({ item, key: order.map((field) => table.shape.columns[field].write(item[field]) ?? '') })),
    hasNextPage: rows.length > first,
    count: () => all.getCount(),
  };
}

/** Every row of a listing, a page at a time. */
export async function* allPagesOf<Row extends object>(
  db: Sql,
  listing: Listing<Row>,
  size = 500,
): AsyncGenerator<Row[]> {
  let after: CursorKey | null = null;
  do {
    const page: Page<Row> = await pageOf(db, listing, { first: size, after });
    yield page.entries.map(({ item }) => item);
    after = page.hasNextPage ? (page.entries.at(-1)?.key ?? null) : null;
  } while (after);
}

export async function allRowsOf<Row extends object>(db: Sql, listing: Listing<Row>): Promise<Row[]> {
  const rows: Row[] = [];
  for await (const page of allPagesOf(db, listing)) rows.push(...page);
  return rows;
}

/** For a list that is in memory. Rows page by when they were made, and anything else by its place in the list. */
export function pageAmong<Item extends object>(items: readonly Item[], { first, after }: PageRequest): Page<Item> {
  const [rank = -1, id = ''] = after ?? [];
  if (typeof rank !== 'number' || typeof id !== 'string') throw new CursorError();
  const entries: { item: Item; key: [number, string] }[] = [];
  const compare = (one: [number, string], other: [number, string]): number =>
    one[0] - other[0] || Number(one[1] > other[1]) - Number(one[1] < other[1]);
  items.forEach((item, index) => {
    const key: [number, string] = isRow(item) ? [item.seq, item.id] : [index, ''];
    const last = entries[first];
    if (compare(key, [rank, id]) <= 0 || (last && compare(key, last.key) >= 0)) return;
    // Only the page and one more are kept, as a list may be long.
    entries.splice(entries.findLastIndex((entry) => compare(entry.key, key) < 0) + 1, 0, { item, key });
    entries.splice(first + 1);
  });
  return {
    entries: entries.slice(0, first),
    hasNextPage: entries.length > first,
    count: () => Promise.resolve(items.length),
  };
}

function isRow(item: object): item is { seq: number; id: string } {
  return 'seq' in item && 'id' in item;
}

/** Spelled out, because MariaDB does not use an index for a comparison of rows. The parameters are the cursor's places. */
function beyond(columns: readonly string[], operator: '<' | '>'): string {
  return columns.reduceRight((rest, column, place) => {
    const past = `${column} ${operator} :${place}`;
    return rest ? `(${column} ${operator}= :${place} AND (${past} OR ${rest}))` : past;
  }, '');
}
