import { Arg, Args, Int, ObjectType, Resolver, Root } from 'type-graphql';
import { type SpendDimension, spendFilterOf } from '../../rules/insights/spend';
import { MOST_MONTHS, SpendReport } from '../../services/insights/spend-report';
import type { Period } from '../../values/calendar';
import { totalOf } from '../../values/vat';
import { AccountView } from '../accounts/account.type';
import { PriceView } from '../answers/money.type';
import { type Connection, PageArgs, pageFromLong } from '../toolkit/connection';
import { Adds, OptionalArg, Required, RequiredArg } from '../toolkit/fields';
import { YearMonth } from '../toolkit/scalars';
import { OncePerRequest, type VisibleAccount } from '../visible-account';
import {
  MonthlySpendView,
  SpendDimensionEnum,
  SpendFilterInput,
  SpendSeriesConnection,
  SpendSeriesView,
} from './spend.type';

@ObjectType('Spend', { description: 'What an account was invoiced over some months, ready to plot.' })
class SpendView {
  constructor(
    private readonly visible: VisibleAccount,
    private readonly report: SpendReport,
  ) {}

  @Required(() => PriceView, 'Of all the months together, less credit notes.')
  async total(): Promise<PriceView> {
    return this.visible.price(totalOf((await this.report.months()).map(({ total }) => total)));
  }

  @Required(() => [MonthlySpendView], 'Every month, oldest first, the empty ones too.')
  async months(): Promise<MonthlySpendView[]> {
    this.visible.context.countItems(this.report.periods.length);
    return (await this.report.months()).map((month) => new MonthlySpendView(this.visible, month));
  }

  @Required(() => SpendSeriesConnection, "The largest first, and credit notes last. They add up to each month's total.")
  async series(
    @RequiredArg('by', () => SpendDimensionEnum, 'What to break the spend down by.') by: SpendDimension,
    @OptionalArg(
      'filter',
      () => SpendFilterInput,
      'Breaks only a part down, such as roaming by line. Credit notes without items are in no part.',
    )
    filter: SpendFilterInput | null | undefined,
    @Args(() => PageArgs) page: PageArgs,
  ): Promise<Connection<SpendSeriesView>> {
    const all = this.report.series(by, spendFilterOf(filter));
    return pageFromLong(this.visible.context, all, page, (series) => new SpendSeriesView(this.visible, by, series));
  }
}

const reports = new OncePerRequest<SpendReport>();

@Resolver(() => AccountView)
export class SpendResolver {
  @Adds(() => SpendView, 'Its spend by month, team, line, cost centre, kind of charge and class of usage.', 'nullable')
  spend(
    @Root() { visible }: AccountView,
    @Arg('months', () => Int, { description: `How many months, from 1 to ${MOST_MONTHS}.`, defaultValue: 12 })
    months: number,
    @OptionalArg('through', () => YearMonth, 'The last of them. The present period unless given.')
    through: Period | null | undefined,
  ): SpendView {
    const { context, state } = visible;
    const last = through ?? state.period;
    const report = reports.of(visible, `${months} ${last}`, () => new SpendReport(context.core, state, months, last));
    return new SpendView(visible, report);
  }
}
