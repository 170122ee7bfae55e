import { Int, ObjectType } from 'type-graphql';
import type { Day, Instant } from '../../values/calendar';
import type { Currency } from '../../values/money';
import { type Operator, priceListOn } from '../../book/operator';
import { isOnSale, type LineKind, type Option, type PriceList, type Tariff } from '../../book/price-list';
import { priceOf } from '../../values/vat';
import { TermsEnum } from '../answers/clause.type';
import { CurrencyEnum, MoneyView, PriceView } from '../answers/money.type';
import type { VisibleAccount } from '../visible-account';
import { enumOf, Nullable, OptionalArg, Required } from '../toolkit/fields';
import { SafeInt } from '../toolkit/scalars';

export const LineKindEnum = enumOf<LineKind>('LineKind', 'How a line pays.', {
  POSTPAID: 'By invoice (pretplatnički priključak).',
  PREPAID: 'From a balance (na bonove).',
});

const IN_CURRENCY = "The operator's own unless given. The list is empty for one that it keeps no accounts in.";

@ObjectType('Tariff', { description: 'A tariff (tarifni model), at the prices of today.' })
export class TariffView {
  @Required(() => String, 'What mutations name it by.') readonly code: string;
  @Required(() => String, 'As the operator sells it.') readonly name: string;
  @Required(() => LineKindEnum, 'The kind of line that it is for.') readonly lineKind: LineKind;
  @Required(() => Boolean, "True while any of its prices is a sample figure and not the operator's own.")
  readonly hasSamplePrices: boolean;

  constructor(
    private readonly tariff: Tariff,
    private readonly currency: Currency,
    private readonly today: Day,
  ) {
    this.code = tariff.code;
    this.name = tariff.name;
    this.lineKind = tariff.lineKind;
    this.hasSamplePrices = tariff.hasSamplePrices;
  }

  static in({ state }: VisibleAccount, tariff: Tariff): TariffView {
    return new TariffView(tariff, state.account.currency, state.today);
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
    return new PriceView(priceOf(this.tariff.monthly), this.currency);
  }

  @Required(() => Boolean, 'The monthly amount is a minimum spend, which usage counts toward.')
  get isMinimumSpend(): boolean {
    return this.tariff.terms.monthlyIs === 'MINIMUM_SPEND';
  }

  @Nullable(() => Int, 'How many postpaid lines a team on it holds. Null for the tariff of a single line.')
  get maxLines(): number | null {
    return this.tariff.seats?.most ?? null;
  }
}

@ObjectType('Device', { description: 'A phone that is sold with a commitment.' })
class DeviceView {
  @Required(() => String, 'What mutations name it by.') code!: string;
  @Required(() => String, 'As the operator sells it.') name!: string;
  @Required(() => MoneyView, 'With VAT, before any subsidy.') retailPrice!: MoneyView;
}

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

@ObjectType('Operator', { description: 'A mobile operator, with its price list of today.' })
export class OperatorView {
  @Required(() => String, 'What mutations name it by.') readonly code: string;
  @Required(() => String, 'Its trading name.') readonly name: string;
  @Required(() => CurrencyEnum, 'The currency of its terms.')
  readonly currency: Currency;
  @Required(() => CurrencyEnum, 'The currency of an account that is opened without naming one.')
  readonly defaultCurrency: Currency;
  @Required(() => String, 'The IANA zone in which its days and periods start.') readonly timeZone: string;
  private readonly today: Day;

  constructor(
    private readonly operator: Operator,
    now: Instant,
  ) {
    this.code = operator.code;
    this.name = operator.name;
    this.currency = operator.currency;
    this.defaultCurrency = operator.defaultCurrency;
    this.timeZone = operator.calendar.timeZone;
    this.today = operator.calendar.dayOf(now);
  }

  @Required(() => [CurrencyEnum], 'Every currency that it keeps accounts in.')
  get currencies(): Currency[] {
    return [...this.operator.priceLists.keys()];
  }

  @Required(() => [TariffView], 'All of them, on sale or not.')
  tariffs(@OptionalArg('currency', () => CurrencyEnum, IN_CURRENCY) currency?: Currency | null): TariffView[] {
    return this.listed(currency, (list) =>
      [...list.tariffs.values()].map((tariff) => new TariffView(tariff, list.currency, this.today)),
    );
  }

  @Required(() => [DeviceView], 'The phones that it sells.')
  devices(@OptionalArg('currency', () => CurrencyEnum, IN_CURRENCY) currency?: Currency | null): DeviceView[] {
    return this.listed(currency, (list) =>
      [...list.devices.values()].map((device) => ({
        ...device,
        retailPrice: new MoneyView(device.price.amount, list.currency),
      })),
    );
  }

  @Required(() => [OptionView], 'The options that it sells.')
  options(@OptionalArg('currency', () => CurrencyEnum, IN_CURRENCY) currency?: Currency | null): OptionView[] {
    return this.listed(currency, (list) =>
      [...list.options.values()].map((option) => new OptionView(option, list.currency)),
    );
  }

  private listed<View>(asked: Currency | null | undefined, views: (list: PriceList) => View[]): View[] {
    const currency = asked ?? this.currency;
    return this.operator.priceLists.has(currency) ? views(priceListOn(this.operator, currency, this.today)) : [];
  }
}
