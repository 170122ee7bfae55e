import { Ctx, ID, InputType, Int, ObjectType, Query, Resolver } from 'type-graphql';
import type { AccountKind } from '../../book/account-rows';
import { priceListOn } from '../../book/operator';
import { wrongLength } from '../../rules/commitments/wording';
import type { ExpectedUse } from '../../rules/offers/expected-use';
import { type Lines, MOST_LINES_PROPOSED, type Proposal, stepsFor } from '../../rules/offers/proposals';
import type { Prospect } from '../../rules/offers/trial';
import { badInput, Rejection, requireWithin } from '../../services/errors';
import { proposalsFor } from '../../services/insights/proposals';
import { notFound } from '../../values/input';
import type { Currency } from '../../values/money';
import { AccountKindEnum } from '../accounts/account.type';
import { CurrencyEnum, PriceView } from '../answers/money.type';
import { TariffView } from '../catalog/tariff.type';
import type { Context } from '../context';
import { Nullable, Required, RequiredArg, WithDefault } from '../toolkit/fields';
import { Needs } from '../toolkit/permissions';
import { StepJson } from '../toolkit/scalars';

const MOST_USE: ExpectedUse = { minutes: 31 * 24 * 60, messages: 100_000, megabytes: 1024 * 1024 };
const NO_USE: ExpectedUse = { minutes: 0, messages: 0, megabytes: 0 };
/** What ranking costs, in months of forecast: it closes one for each team that a tariff can make. */
const WORK = 100;

@InputType({ description: 'What one line is expected to use in a month, at home.' })
class ExpectedUsageInput implements ExpectedUse {
  @WithDefault(() => Int, 0, 'Of calls to other mobile networks.') minutes!: number;
  @WithDefault(() => Int, 0, 'SMS to other mobile networks.') messages!: number;
  @WithDefault(() => Int, 0, 'Of data.') megabytes!: number;
}

@InputType({ description: `What a customer needs: from 1 to ${MOST_LINES_PROPOSED} new lines, and their usage.` })
class ProposalsInput {
  @Required(() => String, 'Whose tariffs.') operatorCode!: string;
  @WithDefault(() => AccountKindEnum, 'BUSINESS', 'Some tariffs are for one kind only.') kind!: AccountKind;
  @Nullable(() => CurrencyEnum, "The operator's default unless given.") currency?: Currency | null;
  @Required(() => Int, 'How many postpaid lines.') postpaidLines!: number;
  @WithDefault(() => Int, 0, 'How many prepaid lines.') prepaidLines!: number;
  @Nullable(() => ExpectedUsageInput, 'Of each postpaid line.') postpaidUsage?: ExpectedUsageInput | null;
  @Nullable(() => ExpectedUsageInput, 'Of each prepaid line.') prepaidUsage?: ExpectedUsageInput | null;
  @Nullable(() => Int, 'Signs every postpaid contract for so long, with the service discount where its tariff has one.')
  commitmentMonths?: number | null;
  @WithDefault(() => Boolean, false, 'Also weighs tariffs that would slow or stop some of the expected data.')
  acceptLimitedData!: boolean;
}

@ObjectType('ProposalPart', { description: 'Some teams that are alike, or some single lines on one tariff.' })
class ProposalPartView {
  @Required(() => TariffView, 'Their tariff.') tariff!: TariffView;
  @Required(() => Int, 'How many teams, or single lines.') count!: number;
  @Required(() => Int, 'In each.') postpaidLines!: number;
  @Required(() => Int, 'In each.') prepaidLines!: number;
  @Required(() => PriceView, 'Of each, with its expected usage.') monthly!: PriceView;
}

@ObjectType('Proposal', { description: 'One way to serve some lines.' })
class ProposalView {
  @Required(() => [ProposalPartView], 'The largest teams first.') readonly parts: ProposalPartView[];
  @Required(() => PriceView, "A whole month's invoices with the expected usage, and what prepaid lines pay themselves.")
  readonly monthly: PriceView;
  @Required(() => PriceView, 'What starting costs once, such as connection fees.') readonly oneOff: PriceView;
  @Required(() => Boolean, 'Some of the expected data would be slowed or stopped.') readonly limitsData: boolean;

  constructor(
    private readonly proposal: Proposal,
    private readonly lines: Lines,
    { operator, currency, now }: Prospect,
  ) {
    const today = operator.calendar.dayOf(now);
    this.parts = proposal.parts.map(({ arrangement, count }) => ({
      tariff: new TariffView(arrangement.tariff, priceListOn(operator, currency, today), today),
      count,
      postpaidLines: arrangement.postpaid,
      prepaidLines: arrangement.prepaid,
      monthly: new PriceView(arrangement.monthly, currency),
    }));
    this.monthly = new PriceView(proposal.monthly, currency);
    this.oneOff = new PriceView(proposal.oneOff, currency);
    this.limitsData = proposal.limitsData;
  }

  @Required(
    () => [StepJson],
    'What would make it so, for `createOffer` or `applyChanges`. Prepaid lines are registered.',
  )
  steps(
    @RequiredArg('accountId', () => ID, 'An account, or the reference to an earlier step that opens one.')
    accountId: string,
    @RequiredArg('phoneNumbers', () => [String], 'One for each line, the postpaid ones first.') numbers: string[],
    @Ctx() context: Context,
  ): object[] {
    const { postpaid, prepaid } = this.lines;
    if (numbers.length !== postpaid + prepaid) {
      throw badInput(
        `\`phoneNumbers\` needs a number for each of the ${postpaid + prepaid} lines, and has ${numbers.length}.`,
        `\`phoneNumbers\` mora imati broj za svaki priključak (${postpaid + prepaid}), a ima ih ${numbers.length}.`,
      );
    }
    context.countItems(numbers.length);
    return stepsFor(this.proposal, accountId, {
      POSTPAID: numbers.slice(0, postpaid),
      PREPAID: numbers.slice(postpaid),
    });
  }
}

@Resolver()
export class ProposalResolver {
  @Query(() => [ProposalView], {
    description:
      'Ways to serve some new lines, the cheapest first: the best mix of teams and single lines, and for each tariff the best that puts the most lines on it. Each is priced by the real rating and closing.',
  })
  @Needs('SIGNED_IN')
  async proposals(
    @RequiredArg('input', () => ProposalsInput, 'What the customer needs.') input: ProposalsInput,
    @Ctx() context: Context,
  ): Promise<ProposalView[]> {
    const prospect = await prospectOf(context, input);
    const lines = { postpaid: input.postpaidLines, prepaid: input.prepaidLines };
    requireWithin('postpaidLines', lines.postpaid, lines.prepaid > 0 ? 0 : 1, MOST_LINES_PROPOSED);
    requireWithin('prepaidLines', lines.prepaid, 0, MOST_LINES_PROPOSED - lines.postpaid);
    context.countForecast(WORK);
    const proposals = await proposalsFor({ db: context.core.database, pace: context.core.pace }, prospect, {
      lines,
      uses: { POSTPAID: useOf(input, 'postpaidUsage'), PREPAID: useOf(input, 'prepaidUsage') },
      commitmentMonths: input.commitmentMonths ?? null,
      acceptLimitedData: input.acceptLimitedData,
    });
    return proposals.map((proposal) => new ProposalView(proposal, lines, prospect));
  }
}

async function prospectOf({ core, reader }: Context, input: ProposalsInput): Promise<Prospect> {
  const operator = core.catalog.get(input.operatorCode);
  if (!operator) throw new Rejection('NOT_FOUND', notFound('operator').message);
  const [currency, now] = [input.currency ?? operator.defaultCurrency, await reader.now()];
  const { name, priceLists, calendar } = operator;
  if (!priceLists.has(currency))
    throw badInput(`${name} keeps no accounts in ${currency}.`, `${name} ne vodi račune u valuti ${currency}.`);
  const lengths = priceListOn(operator, currency, calendar.dayOf(now)).commitmentMonths;
  if (input.commitmentMonths != null && !lengths.includes(input.commitmentMonths))
    throw new Rejection('BAD_USER_INPUT', wrongLength(lengths).message);
  return { operator, currency, now, kind: input.kind };
}

function useOf(input: ProposalsInput, field: 'postpaidUsage' | 'prepaidUsage'): ExpectedUse {
  const use = input[field] ?? NO_USE;
  for (const part of ['minutes', 'messages', 'megabytes'] as const)
    requireWithin(`${field}.${part}`, use[part], 0, MOST_USE[part]);
  return use;
}
