import { Arg, Int, ObjectType, Resolver, Root } from 'type-graphql';
import type { TariffAdvice, TariffEstimate } from '../../rules/insights/advice';
import { badInput } from '../../services/errors';
import { adviseOnTariff, MOST_MONTHS_REPLAYED } from '../../services/insights/tariff-advice';
import type { Period } from '../../values/calendar';
import { MoneyView, PriceView } from '../answers/money.type';
import { OutcomeView } from '../answers/outcome.type';
import { UserErrorView } from '../answers/user-error.type';
import { TariffView } from '../catalog/tariff.type';
import type { Context } from '../context';
import { ContractView } from '../contracts/contract.type';
import { Adds, Nullable, Required } from '../toolkit/fields';
import { YearMonth } from '../toolkit/scalars';
import type { VisibleAccount } from '../visible-account';

/** A replay takes time with the usage behind it, which a query's cost cannot know. */
const MOST_REPLAYS = 25;
const replaysOf = new WeakMap<Context, number>();

@ObjectType('TariffEstimate', { description: 'What the replayed months would have cost on one tariff.' })
class TariffEstimateView {
  @Required(() => TariffView, 'The tariff.') readonly tariff: TariffView;
  @Required(() => Boolean, 'It is the tariff in force.') readonly isPresent: boolean;
  @Required(() => PriceView, 'Of all the months together. Devices, top-ups and other one-off charges are as billed.')
  readonly cost: PriceView;
  @Required(
    () => MoneyView,
    'With VAT, against the present tariff, in an average month. Below zero where it is dearer.',
  )
  readonly monthlySaving: MoneyView;
  @Required(() => Boolean, 'The contract has it, or may move to it today.') readonly allowed: boolean;
  @Required(() => [UserErrorView], 'Why the move has to wait.') readonly reasons: UserErrorView[];
  @Nullable(() => MoneyView, 'With VAT: the one-off charges of moving today. Null where that is not allowed.')
  readonly movingCost: MoneyView | null;
  @Nullable(() => OutcomeView, 'The move, as a dry run of `changeTariff` gives it. Null where there is none to make.')
  readonly outcome: OutcomeView | null;
  @Nullable(() => Int, 'Whole months until the saving covers the move. Null where it saves nothing or is not allowed.')
  readonly paybackMonths: number | null;

  constructor(visible: VisibleAccount, estimate: TariffEstimate) {
    this.tariff = TariffView.in(visible, estimate.tariff);
    this.isPresent = estimate.isPresent;
    this.cost = visible.price(estimate.cost);
    this.monthlySaving = visible.money(estimate.monthlySaving);
    this.allowed = estimate.reasons.length === 0;
    this.reasons = UserErrorView.all(estimate.reasons, visible.context.language);
    this.movingCost = estimate.movingCost && visible.money(estimate.movingCost);
    this.outcome = estimate.outcome && new OutcomeView(visible.context, estimate.outcome);
    this.paybackMonths = estimate.paybackMonths;
  }
}

@ObjectType('TariffAdvice', {
  description:
    "A contract's real usage, run through the rating and invoicing code under each tariff that it could take.",
})
class TariffAdviceView {
  @Required(() => [YearMonth], 'The closed periods that were replayed, oldest first.')
  readonly periods: readonly Period[];
  @Required(() => PriceView, 'What they really cost, with their late usage and what a prepaid balance paid.')
  readonly billed: PriceView;
  @Required(() => [TariffEstimateView], 'The present tariff and each that fits the contract, the cheapest first.')
  readonly estimates: TariffEstimateView[];

  constructor(visible: VisibleAccount, { periods, billed, estimates }: TariffAdvice) {
    this.periods = periods;
    this.billed = visible.price(billed);
    this.estimates = estimates.map((estimate) => new TariffEstimateView(visible, estimate));
  }
}

@Resolver(() => ContractView)
export class AdviceResolver {
  @Adds(
    () => TariffAdviceView,
    `What its last months would have cost on other tariffs. Null until it has a closed month, and once it has ended. A request may ask it ${MOST_REPLAYS} times.`,
    'nullable',
  )
  async tariffAdvice(
    @Root() { visible, id }: ContractView,
    @Arg('months', () => Int, {
      description: `How many closed months, from 1 to ${MOST_MONTHS_REPLAYED}.`,
      defaultValue: 3,
    })
    months: number,
  ): Promise<TariffAdviceView | null> {
    countReplay(visible.context);
    const { core } = visible.context;
    const advice = await core.pace.oneAtATime(() => adviseOnTariff(core, visible.state, id, months));
    return advice && new TariffAdviceView(visible, advice);
  }
}

function countReplay(context: Context): void {
  const count = (replaysOf.get(context) ?? 0) + 1;
  replaysOf.set(context, count);
  if (count <= MOST_REPLAYS) return;
  throw badInput(
    `A request may ask for tariff advice ${MOST_REPLAYS} times at most. Ask for smaller pages.`,
    `Jedan zahtjev smije tražiti savjet o tarifi najviše ${MOST_REPLAYS} puta. Tražite manje stranice.`,
  );
}
