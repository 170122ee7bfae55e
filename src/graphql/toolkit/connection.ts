import { defaultFieldResolver, getNamedType, type GraphQLSchema } from 'graphql';
import { ArgsType, type ClassType, Int, ObjectType } from 'type-graphql';
import { badInput } from '../../services/errors';
import { type Listing, type Page, pageAmong, type PageRequest } from '../../services/reading/listings';
import type { Context } from '../context';
import { cursorOf, keyOf, listName, requireCursorOf } from './cursors';
import { Nullable, objectFieldsOf, Required, type SchemaField, type TypeThunk } from './fields';

const DEFAULT_PAGE = 50;
const LARGEST_PAGE = 250;

@ArgsType()
export class PageArgs {
  @Nullable(() => Int, `How many to return: ${DEFAULT_PAGE} unless given, and never more than ${LARGEST_PAGE}.`)
  first?: number | null;

  @Nullable(() => String, 'The cursor after which to go on.')
  after?: string | null;
}

@ObjectType('PageInfo', { description: 'Where a page stands in its list.' })
class PageInfo {
  @Required(() => Boolean, 'There is more after `endCursor`.') hasNextPage!: boolean;
  @Required(() => Boolean, 'The page was asked for with a cursor.') hasPreviousPage!: boolean;
  @Nullable(() => String, "The first item's cursor.") startCursor!: string | null;
  @Nullable(
    () => String,
    "The last item's cursor or, on an empty page, the one that was sent. Pass it as `after` to go on.",
  )
  endCursor!: string | null;
}

export class Connection<View> {
  /** Set by `bindCursorsToLists`. */
  list = '';
  /** More is to come than the list has yet. */
  isGrowing = false;
  private count?: Promise<number>;

  constructor(
    readonly nodes: readonly View[],
    private readonly page: Page<unknown>,
    private readonly args: PageArgs,
  ) {}

  get edges(): { cursor: string; node: View | undefined }[] {
    return this.page.entries.map(({ key }, index) => ({ cursor: cursorOf(this.list, key), node: this.nodes[index] }));
  }

  get pageInfo(): PageInfo {
    const [first, last] = [this.page.entries[0], this.page.entries.at(-1)];
    return {
      hasNextPage: this.page.hasNextPage || this.isGrowing,
      hasPreviousPage: Boolean(this.args.after),
      startCursor: first ? cursorOf(this.list, first.key) : null,
      endCursor: last ? cursorOf(this.list, last.key) : (this.args.after ?? null),
    };
  }

  get totalCount(): Promise<number> {
    return (this.count ??= this.page.count());
  }
}

/** Declares `<name>Connection` and `<name>Edge`. A field of that type returns a `Connection`. */
export function connectionType(name: string, node: TypeThunk): ClassType {
  @ObjectType(`${name}Edge`, { description: 'An item of a list, with its cursor.' })
  class Edge {
    @Required(() => String, 'Pass it as `after` to go on from this item.') cursor!: string;
    @Required(node, 'The item.') node!: unknown;
  }

  @ObjectType(`${name}Connection`, { description: 'A page of a list.' })
  class Declared {
    @Required(() => [node() as ClassType], 'The items of this page.') nodes!: unknown[];
    @Required(() => [Edge], 'The same items, each with its cursor.') edges!: Edge[];
    @Required(() => PageInfo, 'Where the page stands in the list.') pageInfo!: PageInfo;
    @Required(() => Int, 'How many the whole list has.') totalCount!: number;
  }
  return Declared;
}

/** A page of a list that is in memory. */
export function pageFrom<Item extends object, View>(
  context: Context,
  items: readonly Item[],
  args: PageArgs,
  view: (item: Item) => View,
): Connection<View> {
  const page = pageAmong(items, pageRequest(args));
  context.countItems(page.entries.length);
  const nodes = page.entries.map(({ item }) => view(item));
  return new Connection(nodes, page, args);
}

export function emptyPage(args: PageArgs): Connection<never> {
  return new Connection([], pageAmong([], { first: 0, after: null }), args);
}

export function isPaged({ type }: SchemaField): boolean {
  return getNamedType(type).name.endsWith('Connection');
}

/** The same for a list that was waited for. Many may have waited together, so each takes its turn. */
export async function pageFromLong<Item extends object, View>(
  context: Context,
  list: Promise<readonly Item[]>,
  args: PageArgs,
  view: (item: Item) => View,
): Promise<Connection<View>> {
  const items = await list;
  return context.core.pace.inTurn(() => pageFrom(context, items, args, view));
}

/** A page from the database. */
export async function pageIn<Row extends object, View>(
  context: Context,
  listing: Listing<Row>,
  args: PageArgs,
  view: (row: Row) => View | Promise<View>,
): Promise<Connection<View>> {
  context.countStoredPage();
  const page = await context.reader.page(listing, pageRequest(args));
  context.countItems(page.entries.length);
  return new Connection(await Promise.all(page.entries.map(async ({ item }) => view(item))), page, args);
}

export function pageSize(first: number | null | undefined): number {
  return Math.min(first ?? DEFAULT_PAGE, LARGEST_PAGE);
}

export function pageRequest({ first, after }: PageArgs): PageRequest {
  if (pageSize(first) < 0) throw badInput('`first` may not be below zero.', '`first` ne smije biti manji od nule.');
  return { first: pageSize(first), after: after ? keyOf(after) : null };
}

/** Makes every connection in the schema give out cursors that name it, and refuse those of another. */
export function bindCursorsToLists(schema: GraphQLSchema): GraphQLSchema {
  for (const [typeName, field] of objectFieldsOf(schema)) {
    if (!isPaged(field)) continue;
    const resolve = field.resolve ?? defaultFieldResolver;
    field.resolve = async (owner: { id?: string } | undefined, args: PageArgs, context, info) => {
      const list = listName(typeName, field.name, owner?.id);
      requireCursorOf(list, args.after);
      const connection = await resolve(owner, args, context, info);
      if (connection instanceof Connection) connection.list = list;
      return connection;
    };
  }
  return schema;
}
