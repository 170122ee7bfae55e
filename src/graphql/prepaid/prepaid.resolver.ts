import { Args, ObjectType, Resolver, Root } from 'type-graphql';
import type { BalanceEntryKind } from '../../book/ledger-rows';
import { balanceListing } from '../../services/reading/listings';
import { type DataBucket, dataBucketsOf } from '../../terms/dodatni/buckets';
import type { Instant } from '../../values/calendar';
import { MoneyView, PreciseMoneyView } from '../answers/money.type';
import { LineView } from '../lines/line.type';
import { type Connection, connectionType, emptyPage, PageArgs, pageIn } from '../toolkit/connection';
import { Adds, enumOf, Nullable, Required } from '../toolkit/fields';
import { DateTime, SafeInt } from '../toolkit/scalars';

const BalanceEntryKindEnum = enumOf<BalanceEntryKind>('BalanceEntryKind', 'What moved a prepaid balance.', {
  RECHARGE: 'A voucher or a card.',
  MANDATORY_TOP_UP: "Its team's monthly top-up.",
  EXTRA_TOP_UP: 'A further top-up by its team.',
  OPTION_FEE: 'An option was activated.',
  USAGE: 'A call, a message or data.',
  MOVED_TO_ACCOUNT: 'The line turned postpaid, and its balance went to the account.',
  USAGE_VOIDED: 'A record was voided, or costs another amount since another was.',
  OVERDRAFT_RETURNED: 'Voided usage had been billed to the account, and is taken off its next invoice.',
  OPENING_BALANCE: 'What the line had when it was imported.',
});

@ObjectType('DataBucket', { description: 'Prepaid data of one kind.' })
class DataBucketView implements DataBucket {
  @Required(() => String, 'Such as DODATNI_10 or BONUS.') code!: string;
  @Required(() => SafeInt, 'What is left.') remainingBytes!: number;
  @Required(() => DateTime, 'When the rest is lost.') expiresAt!: Instant;
}

@ObjectType('BalanceEntry', { description: 'A movement of a prepaid balance.' })
class BalanceEntryView {
  @Required(() => DateTime, 'When it was recorded.') occurredAt!: Instant;
  @Required(() => BalanceEntryKindEnum, 'What moved it.') kind!: BalanceEntryKind;
  @Required(() => PreciseMoneyView, 'Positive adds to the balance.') amount!: PreciseMoneyView;
  @Required(() => PreciseMoneyView, 'The balance after it.') balanceAfter!: PreciseMoneyView;
  @Nullable(() => String, "The option's code, or the usage record's `externalId`.") reference!: string | null;
}

const BalanceEntryConnection = connectionType('BalanceEntry', () => BalanceEntryView);

@Resolver(() => LineView)
export class PrepaidResolver {
  @Adds(
    () => MoneyView,
    'Kept to six places and shown to two. It may be below zero. Null on a postpaid line.',
    'nullable',
  )
  prepaidBalance(@Root() line: LineView): MoneyView | null {
    return line.details && line.kind === 'PREPAID' ? line.visible.money(line.details.balance) : null;
  }

  @Adds(() => [DataBucketView], 'Live prepaid data, in the order it is spent. Null on a postpaid line.', 'nullable')
  dataBuckets(@Root() line: LineView): DataBucket[] | null {
    return line.details && line.kind === 'PREPAID' ? dataBucketsOf(line.visible.state, line.id) : null;
  }

  @Adds(() => BalanceEntryConnection, 'The ledger of its prepaid balance under the present owner, oldest first.')
  async balanceEntries(
    @Root() { visible, id, details }: LineView,
    @Args(() => PageArgs) page: PageArgs,
  ): Promise<Connection<BalanceEntryView>> {
    if (!details) return emptyPage(page);
    const { id: accountId, currency } = visible.state.account;
    const listing = balanceListing(accountId, id);
    return pageIn(visible.context, listing, page, ({ at, kind, amount, balanceAfter, reference }) => ({
      occurredAt: at,
      kind,
      amount: new PreciseMoneyView(amount, currency),
      balanceAfter: new PreciseMoneyView(balanceAfter, currency),
      reference,
    }));
  }
}
