import { Ctx, Int, ObjectType } from 'type-graphql';
import { type Operator, priceListOn } from '../../book/operator';
import type { Device, PriceList } from '../../book/price-list';
import type { Day, Instant } from '../../values/calendar';
import type { Currency } from '../../values/money';
import { CurrencyEnum, MoneyView } from '../answers/money.type';
import { Nullable, OptionalArg, Required, RequiredArg } from '../toolkit/fields';

import { devicePriceOn } from '../../rules/offers/trial';
import type { Context } from '../context';
import { ReadingsView } from './readings.type';
import { OptionView, TariffView } from './tariff.type';
const IN_CURRENCY = "The operator's own unless given. The list is empty for one that it keeps no accounts in.";

@ObjectType('DevicePrice', { description: "What a new contract's first device costs, with VAT." })
class DevicePriceView {
  @Required(() => MoneyView, 'Paid at once, after the subsidy or the timski budžet.') upfront!: MoneyView;
  @Required(() => MoneyView, 'Or so much each month. The last instalment takes the odd cents.') instalment!: MoneyView;
}

@ObjectType('Device', { description: 'A phone that is sold with a commitment, or outright.' })
class DeviceView {
  @Required(() => String, 'What mutations name it by.') readonly code: string;
  @Required(() => String, 'As the operator sells it.') readonly name: string;
  @Required(() => MoneyView, 'With VAT, before any subsidy.') readonly retailPrice: MoneyView;

  constructor(
    { code, name, price }: Device,
    private readonly prices: PriceList,
    private readonly operator: Operator,
    private readonly now: Instant,
  ) {
    this.code = code;
    this.name = name;
    this.retailPrice = new MoneyView(price.amount, prices.currency);
  }

  @Nullable(() => DevicePriceView, 'As a sale today would price it. Null where that tariff and term cannot be had.')
  priceOn(
    @RequiredArg('tariffCode', () => String, 'The tariff.') tariffCode: string,
    @RequiredArg('months', () => Int, 'The length of the commitment.') months: number,
    @Ctx() context: Context,
  ): DevicePriceView | null {
    const { operator, now } = this;
    const { tariffs, currency } = this.prices;
    const tariff = tariffs.get(tariffCode);
    if (!tariff) return null;
    context.countForecast(1);
    const kind = tariff.terms.onlyFor?.kind ?? 'BUSINESS';
    const price = devicePriceOn({ operator, currency, now, kind }, tariff, this.code, months);
    return (
      price && {
        upfront: new MoneyView(price.upfront, currency),
        instalment: new MoneyView(price.instalment, currency),
      }
    );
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
    private readonly now: Instant,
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

  @Required(() => ReadingsView, 'How it reads the terms today, where they are silent.')
  get readings(): ReadingsView {
    return priceListOn(this.operator, this.currency, this.today).readings;
  }

  @Required(() => [TariffView], 'All of them, on sale or not.')
  tariffs(@OptionalArg('currency', () => CurrencyEnum, IN_CURRENCY) currency?: Currency | null): TariffView[] {
    return this.listed(currency, (list) =>
      [...list.tariffs.values()].map((tariff) => new TariffView(tariff, list, this.today)),
    );
  }

  @Required(() => [DeviceView], 'The phones that it sells.')
  devices(@OptionalArg('currency', () => CurrencyEnum, IN_CURRENCY) currency?: Currency | null): DeviceView[] {
    return this.listed(currency, (list) =>
      [...list.devices.values()].map((device) => new DeviceView(device, list, this.operator, this.now)),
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
