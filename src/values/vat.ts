import { groupBy } from './grouping';
import { money, type Money, sum, toCents, ZERO } from './money';

/** A figure as the price list states it, with VAT or without. That figure is the one that stays exact (BILL-3). */
export interface Stated {
  readonly amount: Money;
  /** In percent. Zero for what bears no VAT. */
  readonly vatRate: Money;
  readonly includesVat: boolean;
}

export interface Price {
  readonly net: Money;
  readonly vat: Money;
  readonly gross: Money;
}

export type Priced<Item> = Item & { readonly price: Price };

/** What a document holds at one rate of VAT. */
export interface VatLine extends Price {
  readonly vatRate: Money;
}

export function restate(stated: Stated, amount: Money): Stated {
  return { amount, vatRate: stated.vatRate, includesVat: stated.includesVat };
}

export function addVat(net: Money, vatRate: Money): Money {
  return net.times(vatRate.plus(100)).dividedBy(100);
}

/** The price of a figure that stands alone. */
export function priceOf(stated: Stated): Price {
  return withVat(stated, toCents(stated.amount.times(stated.vatRate).dividedBy(vatDivisor(stated))));
}

export function grossOf(stated: Stated): Money {
  return stated.includesVat ? stated.amount : priceOf(stated).gross;
}

export function totalOf(prices: readonly Price[]): Price {
  const net = sum(prices.map((price) => price.net));
  const vat = sum(prices.map((price) => price.vat));
  return { net, vat, gross: net.plus(vat) };
}

export function priceLess({ net, vat, gross }: Price, other: Price): Price {
  return { net: net.minus(other.net), vat: vat.minus(other.vat), gross: gross.minus(other.gross) };
}

/** BILL-3: VAT is rounded once for each rate and way of stating, then shared by largest remainder. */
export function priceTogether<Item extends Stated>(items: readonly Item[]): Priced<Item>[] {
  const shares = items.map(wholeCentsOfVat);
  groupBy(shares, ({ item }) => `${item.vatRate.toString()} ${String(item.includesVat)}`).forEach(shareOddCents);
  return shares.map(({ item, cents }) => Object.assign({}, item, { price: withVat(item, cents.dividedBy(100)) }));
}

export function totalTogether(items: readonly Stated[]): Price {
  return totalOf(priceTogether(items).map(({ price }) => price));
}

/** The highest rate first. */
export function vatLinesOf(items: readonly Priced<Stated>[]): VatLine[] {
  const rates = [...new Set(items.map((item) => item.vatRate.toString()))].map(money);
  return rates
    .sort((one, other) => other.comparedTo(one))
    .map((vatRate) => ({
      vatRate,
      ...totalOf(items.filter((item) => item.vatRate.equals(vatRate)).map((item) => item.price)),
    }));
}

interface VatShare<Item> {
  readonly item: Item;
  /** Left over from the division, undivided, so that equal remainders compare as equal. */
  readonly remainder: Money;
  cents: Money;
}

function wholeCentsOfVat<Item extends Stated>(item: Item): VatShare<Item> {
  const divisor = vatDivisor(item);
  const dividend = item.amount.times(item.vatRate).times(100);
  const cents = dividend.dividedBy(divisor).floor();
  return { item, cents, remainder: dividend.minus(cents.times(divisor)) };
}

function shareOddCents(group: VatShare<Stated>[]): void {
  const [first] = group;
  if (!first) return;
  const whole = priceOf(restate(first.item, sum(group.map((share) => share.item.amount))));
  const oddCents = group.reduce((left, share) => left.minus(share.cents), whole.vat.times(100)).toNumber();
  // The sort is stable, which puts the earlier of two equal items first.
  const byRemainder = [...group].sort((one, other) => other.remainder.comparedTo(one.remainder));
  for (const share of byRemainder.slice(0, oddCents)) share.cents = share.cents.plus(1);
}

function vatDivisor(stated: Stated): Money {
  return (stated.includesVat ? stated.vatRate : ZERO).plus(100);
}

function withVat({ amount, includesVat }: Stated, vat: Money): Price {
  return includesVat ? { net: amount.minus(vat), vat, gross: amount } : { net: amount, vat, gross: amount.plus(vat) };
}
