import { Ctx, InputType, ObjectType } from 'type-graphql';
import type { Amount } from '../../values/input';
import { type Currency, type Money, toCents } from '../../values/money';
import type { Price } from '../../values/vat';
import type { Context } from '../context';
import { enumOf, Required } from '../toolkit/fields';
import { Decimal } from '../toolkit/scalars';

export const CurrencyEnum = enumOf<Currency>('Currency', "An account's currency, which never changes.", {
  HRK: "Croatian kuna, in which Hrvatski Telekom's terms are written.",
  BAM: 'Convertible mark (KM).',
  EUR: 'Euro.',
});

@ObjectType('Money', { description: 'An amount to the cent.' })
export class MoneyView {
  @Required(() => CurrencyEnum, 'The currency of the amount.')
  readonly currency: Currency;

  constructor(
    private readonly value: Money,
    currency: Currency,
  ) {
    this.currency = currency;
  }

  @Required(() => Decimal, 'With two decimals.')
  get amount(): string {
    return toCents(this.value).toFixed(2);
  }

  @Required(() => Decimal, "The same in euro, at the currency's fixed rate, half-up to the cent.")
  inEuro(@Ctx() { core }: Context): string {
    const rate = [...core.catalog.values()].find(({ currency }) => currency === this.currency)?.euroRate ?? 1;
    return toCents(toCents(this.value).dividedBy(rate)).toFixed(2);
  }
}

@ObjectType('PreciseMoney', { description: 'An amount that is not rounded to the cent, such as the cost of one call.' })
export class PreciseMoneyView {
  @Required(() => Decimal, 'With six decimals.') readonly amount: string;
  @Required(() => CurrencyEnum, 'The currency of the amount.') readonly currency: Currency;

  constructor(value: Money, currency: Currency) {
    this.amount = value.toFixed(6);
    this.currency = currency;
  }
}

@ObjectType('Price', { description: 'An amount without VAT, its VAT (PDV), and the two together.' })
export class PriceView {
  @Required(() => MoneyView, 'Without VAT.') readonly net: MoneyView;
  @Required(() => MoneyView, 'The VAT.') readonly vat: MoneyView;
  @Required(() => MoneyView, 'With VAT.') readonly gross: MoneyView;

  constructor({ net, vat, gross }: Price, currency: Currency) {
    this.net = new MoneyView(net, currency);
    this.vat = new MoneyView(vat, currency);
    this.gross = new MoneyView(gross, currency);
  }
}

@InputType({ description: 'An amount to the cent.' })
export class MoneyInput implements Amount {
  @Required(() => Decimal, 'Two decimals at most, and below 10^9.') amount!: Money;
  @Required(() => CurrencyEnum, "It must be the account's.") currency!: Currency;
}
