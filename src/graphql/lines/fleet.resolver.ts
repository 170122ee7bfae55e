import { Args, ArgsType, ID, InputType, ObjectType, Resolver, Root } from 'type-graphql';
import type { LineStatus } from '../../book/lines';
import type { LineKind } from '../../book/price-list';
import type { UsageKind } from '../../book/usage-rows';
import {
  comparing,
  type LineOrder,
  linesInOrder,
  type Ordering,
  type Place,
  spendOfLines,
} from '../../rules/insights/fleet';
import { CursorError, type CursorKey } from '../../services/reading/listings';
import { sum, toCents } from '../../values/money';
import { AccountView } from '../accounts/account.type';
import { MoneyView, PriceView } from '../answers/money.type';
import { LineKindEnum } from '../catalog/tariff.type';
import { Connection, PageArgs, pageRequest } from '../toolkit/connection';
import { Adds, enumOf, Nullable, Required, WithDefault } from '../toolkit/fields';
import { SafeInt } from '../toolkit/scalars';
import { LineConnection, LineStatusEnum, LineView } from './line.type';

export const LineOrderEnum = enumOf<LineOrder>(
  'LineOrder',
  'Text goes by the Croatian alphabet, and lines without any come last.',
  {
    PHONE_NUMBER: 'Its number.',
    LABEL: 'What the customer calls it.',
    COST_CENTRE: 'Its cost centre.',
    SPEND: "Its row of the current bill's recap.",
  },
);

@InputType('LineFilter', { description: 'A line must meet all that is given.' })
export class LineFilterInput {
  @Nullable(() => ID, 'It is in this team now.') teamId?: string | null;
  @Nullable(() => Boolean, 'It is in some team, or in none.') inTeam?: boolean | null;
  @Nullable(() => String, "Its contract's tariff. A prepaid member has its own.") tariffCode?: string | null;
  @Nullable(() => String, 'Exactly this one. Empty for lines that have none.') costCentre?: string | null;
  @Nullable(() => LineKindEnum, 'How it pays.') kind?: LineKind | null;
  @Nullable(() => Boolean, 'It has a bar or a limit of `setLineControls`, or none.') hasControls?: boolean | null;
}

@ArgsType()
class LinesArgs extends PageArgs {
  @Nullable(
    () => String,
    'Part of the number; or words of the label and the cost centre, in any order, whatever their case and accents.',
  )
  search?: string | null;
  @Nullable(() => LineStatusEnum, 'Only those in this status.') status?: LineStatus | null;
  @Nullable(() => LineFilterInput, 'Only those that meet it.') filter?: LineFilterInput | null;
  @Nullable(() => LineOrderEnum, 'In order of opening unless given. A cursor belongs to its order.')
  orderBy?: LineOrder | null;
  @WithDefault(() => Boolean, false, 'Reverses the order.') descending!: boolean;
}

@ObjectType('UsageSummary', { description: "A line's usage of the present period, summed." })
class UsageSummaryView {
  @Required(() => SafeInt, 'Of calls, as they lasted.') seconds!: number;
  @Required(() => SafeInt, 'SMS and MMS.') messages!: number;
  @Required(() => SafeInt, 'Of data.') bytes!: number;
  @Required(() => MoneyView, 'With VAT, on the bill or from a prepaid balance. The invoice may round it by a cent.')
  cost!: MoneyView;
}

@Resolver(() => AccountView)
export class AccountLinesResolver {
  @Adds(() => LineConnection, 'Closed ones included. Lines that come or go between two pages do not shift the others.')
  async lines(@Root() { visible }: AccountView, @Args(() => LinesArgs) args: LinesArgs): Promise<Connection<LineView>> {
    const { state, context } = visible;
    // A line's user has one line, whose spend a cursor would give away.
    const ordering = context.caller.lineId === null ? args : {};
    const all = await visible.run(
      linesInOrder(state, Object.assign({ search: args.search, status: args.status }, args.filter), ordering),
    );
    const places = context.caller.lineId === null ? all : all.filter(({ id }) => visible.seesLine(id));
    const { first, after } = pageRequest(args);
    const from = after ? firstAfter(places, placeOf(after, ordering), comparing(ordering)) : 0;
    const entries = places.slice(from, from + first).map((item) => ({ item, key: keyOfPlace(item, ordering) }));
    context.countItems(entries.length);
    const page = { entries, hasNextPage: from + first < places.length, count: () => Promise.resolve(places.length) };
    return new Connection(
      entries.map(({ item }) => new LineView(visible, item.id)),
      page,
      args,
    );
  }
}

@Resolver(() => LineView)
export class LineSpendResolver {
  @Adds(
    () => PriceView,
    "Its row of the current bill's recap. What a team's lines share is on none of them.",
    'nullable',
  )
  async spend(@Root() { visible, id, details }: LineView): Promise<PriceView | null> {
    if (!details) return null;
    const spendOf = await visible.run(spendOfLines(visible.state));
    return visible.price(spendOf(id));
  }

  @Adds(() => UsageSummaryView, 'What it has used in this period, under the present owner.', 'nullable')
  async usageSoFar(@Root() { visible, id, details }: LineView): Promise<UsageSummaryView | null> {
    if (!details) return null;
    const sums = await visible.context.reader.usageSumsOf(visible.state, id);
    const quantityOf = (...kinds: UsageKind[]): number =>
      sums.reduce((total, { kind, quantity }) => total + (kinds.includes(kind) ? quantity : 0), 0);
    return {
      seconds: quantityOf('VOICE'),
      messages: quantityOf('SMS', 'MMS'),
      bytes: quantityOf('DATA'),
      cost: visible.money(toCents(sum(sums.map(({ cost }) => cost)))),
    };
  }
}

/** In order of opening, it is the key that release 1.0 gave out. */
function keyOfPlace({ seq, id, value }: Place, { orderBy, descending }: Ordering): CursorKey {
  return orderBy || descending ? [seq, id, value, [orderBy, descending].join()] : [seq, id];
}

function placeOf(key: CursorKey, ordering: Ordering): Place {
  const [seq, id, value = ''] = key;
  const isValid =
    typeof seq === 'number' && typeof id === 'string' && (typeof value === 'number') === (ordering.orderBy === 'SPEND');
  if (!isValid || keyOfPlace({ seq, id, value }, ordering).join() !== key.join()) throw new CursorError();
  return { seq, id, value };
}

function firstAfter(places: readonly Place[], after: Place, compare: (one: Place, other: Place) => number): number {
  let [low, high] = [0, places.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (compare(places[middle] ?? after, after) > 0) high = middle;
    else low = middle + 1;
  }
  return low;
}
