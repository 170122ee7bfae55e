import { Int, ObjectType } from 'type-graphql';
import { isOnSale, type LineKind, type Option, type PriceList, type Tariff } from '../../book/price-list';
import type { Day } from '../../values/calendar';
import type { Currency, Money } from '../../values/money';
import { priceOf, type Stated } from '../../values/vat';
import { TermsEnum } from '../answers/clause.type';
import { MoneyView, PriceView } from '../answers/money.type';
import { enumOf, Nullable, Required } from '../toolkit/fields';
import { SafeInt } from '../toolkit/scalars';
import type { VisibleAccount } from '../visible-account';

export const LineKindEnum = enumOf<LineKind>('LineKind', 'How a line pays.', {
  POSTPAID: 'By invoice (pretplatnički priključak).',
  PREPAID: 'From a balance (na bonove).',
});

@ObjectType('Option', { description: 'Extra data that a line can buy.' })
export class OptionView {
  @Required(() => String, 'What mutations name it by.') readonly code: string;
  @Required(() => String, 'As the operator sells it.') readonly name: string;
  @Required(() => PriceView, 'For each activation of a prepaid option, and for each period of any other.')
  readonly fee: PriceView;
  @Required(() => SafeInt, 'The data that it gives.') readonly bytes: number;
  @Nullable(() => Int, 'How long a prepaid option lasts. Null for one that runs month after month.') readonly hours:
    number | null;

  constructor({ code, name, fee, data, bucket }: Option, currency: Currency) {
    this.code = code;
    this.name = name;
    this.fee = new PriceView(priceOf(fee), currency);
    this.bytes = data;
    this.hours = bucket?.hours ?? null;
  }
}

@ObjectType('IncludedUsage', { description: "What a tariff's fee includes each month." })
class IncludedUsageView {
  @Required(() => Int, 'Of national calls.') minutes!: number;
  @Required(() => Int, 'National SMS.') messages!: number;
  @Required(() => SafeInt, 'Of data at home.') bytes!: number;
  @Nullable(() => Int, 'The speed once the data is used up. Null where further data is charged.')
  throttleKbps!: number | null;
}

@ObjectType('ExtraMemberPrices', {
  description: 'What a team pays for postpaid lines beyond those that its fee is for.',
})
class ExtraMemberPricesView {
  @Required(() => Int, 'How many lines the fee is for.') includedLines!: number;
  @Required(() => PriceView, 'Of each further line.') monthlyFee!: PriceView;
}

@ObjectType('PrepaidMemberPrices', { description: 'What a team pays for each of its prepaid lines.' })
class PrepaidMemberPricesView {
  @Required(() => Int, 'How many prepaid lines a team holds.') maxLines!: number;
  @Required(() => PriceView, 'For being a member.') monthlyFee!: PriceView;
  @Required(() => PriceView, "Billed each month, and credited to the line's balance.") mandatoryTopUp!: PriceView;
  @Required(() => PriceView, 'Billed with each mandatory top-up.') topUpSurcharge!: PriceView;
  @Required(() => MoneyView, "Of a month's top-ups, the mandatory one included.") topUpCap!: MoneyView;
}

@ObjectType('CommitmentBenefits', { description: 'What a commitment of one length gives. It takes one of these.' })
class CommitmentBenefitsView {
  @Required(() => Int, 'Its length.') months!: number;
  @Nullable(() => MoneyView, 'Off a device that is paid at once.') subsidy!: MoneyView | null;
  @Nullable(() => MoneyView, 'The timski budžet.') budget!: MoneyView | null;
  @Nullable(() => PriceView, "Off a business's monthly fee, with a device in instalments.")
  instalmentDiscount!: PriceView | null;
  @Nullable(() => PriceView, 'Off the monthly fee, with no device.') serviceDiscount!: PriceView | null;
}

@ObjectType('Tariff', { description: 'A tariff (tarifni model), at the prices of today.' })
export class TariffView {
  @Required(() => String, 'What mutations name it by.') readonly code: string;
  @Required(() => String, 'As the operator sells it.') readonly name: string;
  @Required(() => LineKindEnum, 'The kind of line that it is for.') readonly lineKind: LineKind;
  @Required(() => Boolean, "True while any of its prices is a sample figure and not the operator's own.")
  readonly hasSamplePrices: boolean;

  constructor(
    private readonly tariff: Tariff,
    private readonly prices: PriceList,
    private readonly today: Day,
  ) {
    this.code = tariff.code;
    this.name = tariff.name;
    this.lineKind = tariff.lineKind;
    this.hasSamplePrices = tariff.hasSamplePrices;
  }

  static in({ state }: VisibleAccount, tariff: Tariff): TariffView {
    return new TariffView(tariff, state.prices, state.today);
  }

  @Nullable(
    () => TermsEnum,
    'The published terms that it is sold under. Null where they are not among those implemented.',
  )
  get terms(): string | null {
    return this.tariff.terms.publishedAs;
  }

  @Required(() => Boolean, 'It can be taken today.')
  get onSale(): boolean {
    return isOnSale(this.tariff, this.today);
  }

  @Required(() => PriceView, 'The monthly fee, or the minimum monthly spend.')
  get monthlyAmount(): PriceView {
    return this.price(this.tariff.monthly);
  }

  @Required(() => Boolean, 'The monthly amount is a minimum spend, which usage counts toward.')
  get isMinimumSpend(): boolean {
    return this.tariff.terms.monthlyIs === 'MINIMUM_SPEND';
  }

  @Nullable(() => Int, 'How many postpaid lines a team on it holds. Null for the tariff of a single line.')
  get maxLines(): number | null {
    return this.tariff.seats?.most ?? null;
  }

  @Nullable(() => Int, 'How many postpaid lines a team on it needs.')
  get minLines(): number | null {
    return this.tariff.seats?.least ?? null;
  }

  @Required(() => Boolean, 'A team on it has a holder, so forming one needs `holderId`.')
  get hasHolder(): boolean {
    return this.tariff.terms.team?.holder !== undefined;
  }

  @Nullable(
    () => IncludedUsageView,
    'What its fee includes each month. A team shares it. Null where it includes nothing.',
  )
  get included(): IncludedUsageView | null {
    const { included, throttleKbps = null } = this.tariff;
    return included ? { ...included, bytes: included.data, throttleKbps } : null;
  }

  @Nullable(() => ExtraMemberPricesView, 'Null where every line that a team holds is in its fee.')
  get extraMembers(): ExtraMemberPricesView | null {
    const { extraMembers } = this.tariff;
    return extraMembers ? { includedLines: extraMembers.after, monthlyFee: this.price(extraMembers.fee) } : null;
  }

  @Nullable(() => PrepaidMemberPricesView, 'Null where a team on it takes no prepaid lines.')
  get prepaidMembers(): PrepaidMemberPricesView | null {
    if (!this.tariff.prepaidMembers) return null;
    const { most, fee, topUp, surcharge, cap } = this.tariff.prepaidMembers;
    const [monthlyFee, mandatoryTopUp, topUpSurcharge] = [this.price(fee), this.price(topUp), this.price(surcharge)];
    return {
      maxLines: most,
      monthlyFee,
      mandatoryTopUp,
      topUpSurcharge,
      topUpCap: new MoneyView(cap, this.prices.currency),
    };
  }

  @Nullable(() => PriceView, 'Paid once for each new line that joins a team on it.')
  get connectionFee(): PriceView | null {
    return this.tariff.connectionFee ? this.price(this.tariff.connectionFee) : null;
  }

  @Required(() => [CommitmentBenefitsView], 'For each length of commitment. Empty on a prepaid tariff.')
  get commitments(): CommitmentBenefitsView[] {
    const { lineKind, subsidy, budget, instalmentDiscount, serviceDiscount } = this.tariff;
    const amount = (figure?: Money): MoneyView | null => (figure ? new MoneyView(figure, this.prices.currency) : null);
    return (lineKind === 'PREPAID' ? [] : this.prices.commitmentMonths).map((months) => ({
      months,
      subsidy: amount(subsidy?.[months]),
      budget: amount(budget?.[months]),
      instalmentDiscount: instalmentDiscount ? this.price(instalmentDiscount) : null,
      serviceDiscount: serviceDiscount ? this.price(serviceDiscount) : null,
    }));
  }

  @Required(() => Boolean, 'A commitment on it can be renewed early with HOP.')
  get offersHop(): boolean {
    return this.tariff.hop !== undefined;
  }

  @Required(() => [OptionView], 'The options that a line on it can buy.')
  get options(): OptionView[] {
    const options = this.tariff.options.flatMap((code) => this.prices.options.get(code) ?? []);
    return options.map((option) => new OptionView(option, this.prices.currency));
  }

  private price(stated: Stated): PriceView {
    return new PriceView(priceOf(stated), this.prices.currency);
  }
}
