import { Args, Ctx, ID, Int, ObjectType, Query, Resolver, Root } from 'type-graphql';
import { instalmentIn, instalmentPeriods } from '../../rules/commitments/instalments';
import { pooledOptionsIn } from '../../rules/lines/pooled-options';
import { dataBucketsOf } from '../../terms/dodatni/buckets';
import type { Instant, Period } from '../../values/calendar';
import { sum } from '../../values/money';
import { ExternalIdArgs } from '../accounts/account.resolver';
import { MoneyView } from '../answers/money.type';
import { OptionView } from '../catalog/tariff.type';
import type { Context } from '../context';
import { Adds, Nullable, Required, RequiredArg } from '../toolkit/fields';
import { Needs } from '../toolkit/permissions';
import { DateTime, YearMonth } from '../toolkit/scalars';
import { AS_WRITTEN } from './line.mutations';
import { LineView } from './line.type';

@ObjectType('ActiveOption', { description: 'An option that is on.' })
class ActiveOptionView {
  @Required(() => OptionView, 'The option.') option!: OptionView;
  @Nullable(() => DateTime, 'Null while it runs month after month.') endsAt!: Instant | null;
}

@ObjectType('InstalmentPlan', { description: 'A device that is being paid off (obročna otplata).' })
class InstalmentPlanView {
  @Required(() => String, 'The device.') deviceName!: string;
  @Required(() => MoneyView, 'The next instalment, with VAT.') instalment!: MoneyView;
  @Required(() => Int, 'How many are not billed yet.') remainingInstalments!: number;
  @Required(() => MoneyView, 'What they come to.') remaining!: MoneyView;
  @Required(() => YearMonth, 'The period of the next one.') nextPeriod!: Period;
}

@Resolver(() => LineView)
export class LineResolver {
  @Query(() => LineView, { nullable: true, description: 'A line, or null where there is none in reach.' })
  @Needs('READ')
  line(@RequiredArg('id', () => ID, "The line's id.") id: string, @Ctx() context: Context): Promise<LineView | null> {
    return LineView.byId(context, id);
  }

  @Query(() => LineView, {
    nullable: true,
    description: 'The line on which a number is open, or null where there is none in reach.',
  })
  @Needs('READ')
  async lineByNumber(
    @RequiredArg('phoneNumber', () => String, AS_WRITTEN)
    phoneNumber: string,
    @Ctx() context: Context,
  ): Promise<LineView | null> {
    const id = await context.reader.lineIdOf(phoneNumber);
    return id ? LineView.byId(context, id) : null;
  }

  @Query(() => LineView, {
    nullable: true,
    description: "A line by a partner's own id, or null where there is none in reach.",
  })
  @Needs('READ')
  async lineByExternalId(
    @Args(() => ExternalIdArgs) args: ExternalIdArgs,
    @Ctx() context: Context,
  ): Promise<LineView | null> {
    const id = await context.reader.holderOf('line', args);
    return id ? LineView.byId(context, id) : null;
  }

  @Adds(() => [ActiveOptionView], 'The paid options that are on.', 'nullable')
  options(@Root() { visible: { state }, id, details }: LineView): ActiveOptionView[] | null {
    if (!details) return null;
    const { currency } = state.account;
    const monthly = pooledOptionsIn(state, id, state.period).map(({ option, span }) => ({
      option,
      endsAt: span.lastPeriod === null ? null : state.periodEnd,
    }));
    const prepaid = dataBucketsOf(state, id).flatMap(({ code, expiresAt }) => {
      const option = state.prices.options.get(code);
      return option ? { option, endsAt: expiresAt } : [];
    });
    return [...monthly, ...prepaid].map(({ option, endsAt }) => ({ option: new OptionView(option, currency), endsAt }));
  }

  @Adds(() => [InstalmentPlanView], 'The devices bought for it that still have instalments to bill.', 'nullable')
  instalmentPlans(@Root() { visible, id, details }: LineView): InstalmentPlanView[] | null {
    if (!details) return null;
    return visible.state.book.instalmentPlans.of(id).flatMap((plan) => {
      const periods = instalmentPeriods(visible.state, plan, visible.state.period);
      const [nextPeriod] = periods;
      if (!nextPeriod) return [];
      const remaining = visible.money(sum(periods.map((period) => instalmentIn(plan, period))));
      return {
        deviceName: plan.deviceName,
        instalment: visible.money(instalmentIn(plan, nextPeriod)),
        remainingInstalments: periods.length,
        remaining,
        nextPeriod,
      };
    });
  }
}
