import { Arg, Args, Ctx, ID, InputType, Int, ObjectType, Query, Resolver } from 'type-graphql';
import type { PortfolioEntry } from '../../rules/insights/portfolio';
import { MOST_DAYS_AHEAD, portfolioPage } from '../../services/insights/portfolio';
import type { PortfolioFilter, PortfolioOrder } from '../../services/reading/listings';
import type { Day as LocalDay } from '../../values/calendar';
import type { Context } from '../context';
import { ContractView } from '../contracts/contract.type';
import { Connection, connectionType, PageArgs, pageRequest } from '../toolkit/connection';
import { enumOf, Nullable, OptionalArg } from '../toolkit/fields';
import { Needs } from '../toolkit/permissions';
import { Day } from '../toolkit/scalars';
import { VisibleAccount } from '../visible-account';

const PortfolioOrderEnum = enumOf<PortfolioOrder>(
  'PortfolioOrder',
  'What a portfolio is sorted by. Contracts that have no such day or number come last.',
  {
    HOP_OPENING: 'HOP that has been open the longest first, then HOP that opens the soonest.',
    COMMITMENT_END: 'The commitment that ends the soonest first.',
    BUDGET_LAPSE: 'The timski budžet that lapses the soonest first.',
    FREE_SEATS: 'Teams at their cap first, then those with the fewest free seats.',
  },
);

@InputType('PortfolioFilter', {
  description: `A contract has to meet every condition that is given. Days count from today, 0 to ${MOST_DAYS_AHEAD}.`,
})
class PortfolioFilterInput implements PortfolioFilter {
  @Nullable(() => ID, "Only this account's contracts. None where it is out of reach.") accountId?: string | null;
  @Nullable(() => Int, 'HOP is open, or opens within so many days. 0 for open now.')
  hopOpenWithinDays?: number | null;
  @Nullable(() => Int, "The commitment's last day is within so many days.")
  commitmentEndsWithinDays?: number | null;
  @Nullable(() => Int, 'Some of the timski budžet is left, and its last day is within so many days.')
  budgetLapsesWithinDays?: number | null;
  @Nullable(() => Boolean, 'Only teams with no seat left for a postpaid line, or only the other contracts.')
  atCap?: boolean | null;
}

@ObjectType('PortfolioEntry', { description: 'A live contract, with the reasons to call on its customer.' })
class PortfolioEntryView {
  @Nullable(() => Day, 'The day on which HOP opened, or will. Null where more than time is missing.')
  readonly hopOpensOn: LocalDay | null;
  @Nullable(() => Day, "The running commitment's last day. While suspended: if the suspension runs to its limit.")
  readonly commitmentLastDay: LocalDay | null;
  @Nullable(() => Day, 'The last day to use the timski budžet. Null where nothing is left of it.')
  readonly budgetLastDay: LocalDay | null;
  @Nullable(
    () => Int,
    'For postpaid lines, once the scheduled changes have happened. Only a team that goes on has any.',
  )
  readonly freeSeats: number | null;

  constructor(
    private readonly context: Context,
    private readonly entry: PortfolioEntry,
  ) {
    this.hopOpensOn = entry.hopOpensOn;
    this.commitmentLastDay = entry.commitmentLastDay;
    this.budgetLastDay = entry.budgetLastDay;
    this.freeSeats = entry.freeSeats;
  }

  @Nullable(() => ContractView, 'The contract. Null only where it has just gone to another payer.')
  async contract(): Promise<ContractView | null> {
    const { accountId, contractId } = this.entry;
    const visible = await VisibleAccount.of(this.context, accountId);
    return visible?.seesContract(contractId) ? ContractView.in(visible, contractId) : null;
  }
}

const PortfolioEntryConnection = connectionType('PortfolioEntry', () => PortfolioEntryView);

@Resolver()
export class PortfolioResolver {
  @Query(() => PortfolioEntryConnection, { description: 'The live contracts of every account in reach.' })
  @Needs('READ')
  async portfolio(
    @OptionalArg('filter', () => PortfolioFilterInput, 'Only those that meet it.')
    filter: PortfolioFilterInput | null | undefined,
    @Arg('orderBy', () => PortfolioOrderEnum, { description: 'What to sort by.', defaultValue: 'COMMITMENT_END' })
    order: PortfolioOrder,
    @Args(() => PageArgs) args: PageArgs,
    @Ctx() context: Context,
  ): Promise<Connection<PortfolioEntryView>> {
    const page = await portfolioPage(context.reader, filter ?? {}, order, pageRequest(args));
    context.countItems(page.entries.length);
    const nodes = page.entries.map(({ item }) => new PortfolioEntryView(context, item));
    return new Connection(nodes, page, args);
  }
}
