import { money, type Money, toCents, ZERO } from './money';
import { finish, forEach, groupEach, mapEach, sorted, type Work } from './work';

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
  return finish(totalling(prices));
}

/** `totalOf`, for as many prices as a bill may have. */
export function* totalling(prices: readonly Price[]): Work<Price> {
  const [first] = prices;
  let { net, vat } = first ?? { net: ZERO, vat: ZERO };
  for (const price of prices.slice(1)) {
    [net, vat] = [net.plus(price.net), vat.plus(price.vat)];
    yield;
  }
  return { net, vat, gross: net.plus(vat) };
}

export function priceLess({ net, vat, gross }: Price, other: Price): Price {
  return { net: net.minus(other.net), vat: vat.minus(other.vat), gross: gross.minus(other.gross) };
}

/** BILL-3: VAT is rounded once for each rate and way of stating, then shared by largest remainder. */
export function priceTogether<Item extends Stated>(items: readonly Item[]): Priced<Item>[] {
  return finish(pricing(items));
}

/** `priceTogether`, for as many items as a bill may have. Most of those are alike, and are worked out once. */
export function* pricing<Item extends Stated>(items: readonly Item[]): Work<Priced<Item>[]> {
  const alike = new Map<string, VatShare>();
  const parts = yield* mapEach(items, (item): Part<Item> => {
    const way = `${item.vatRate.toString()} ${String(item.includesVat)}`;
    const key = `${item.amount.toString()} ${way}`;
    const share = alike.get(key) ?? wholeCentsOfVat(item);
    alike.set(key, share);
    return { item, way, share, price: share.price };
  });
  for (const group of (yield* groupEach(parts, ({ way }) => way)).values()) yield* shareOddCents(group);
  return yield* mapEach(parts, ({ item, price }) => Object.assign({}, item, { price }));
}

export function totalTogether(items: readonly Stated[]): Price {
  return totalOf(priceTogether(items).map(({ price }) => price));
}

/** The highest rate first. */
export function vatLinesOf(items: readonly Priced<Stated>[]): VatLine[] {
  return finish(summingVat(items));
}

/** `vatLinesOf`, for as many items as a bill may have. */
export function* summingVat(items: readonly Priced<Stated>[]): Work<VatLine[]> {
  const lines: VatLine[] = [];
  for (const [rate, own] of yield* groupEach(items, (item) => item.vatRate.toString()))
    lines.push({ vatRate: money(rate), ...(yield* totalling(own.map((item) => item.price))) });
  return lines.sort((one, other) => other.vatRate.comparedTo(one.vatRate));
}

/** A figure's price with its VAT rounded down, and with an odd cent on top. */
interface VatShare {
  readonly price: Price;
  withOddCent?: Price;
  /** Left over from the division, undivided, so that equal remainders compare as equal. */
  readonly remainder: Money;
}

interface Part<Item> {
  readonly item: Item;
  /** Its rate and way of stating. */
  readonly way: string;
  readonly share: VatShare;
  price: Price;
}

function wholeCentsOfVat(item: Stated): VatShare {
  const divisor = vatDivisor(item);
  const dividend = item.amount.times(item.vatRate).times(100);
  const cents = dividend.dividedBy(divisor).floor();
  return { price: withVat(item, cents.dividedBy(100)), remainder: dividend.minus(cents.times(divisor)) };
}

function* shareOddCents(group: readonly Part<Stated>[]): Work {
  const [first] = group;
  if (!first) return;
  const { net, vat, gross } = yield* totalling(group.map(({ price }) => price));
  const whole = priceOf(restate(first.item, first.item.includesVat ? gross : net));
  const oddCents = whole.vat.minus(vat).times(100).toNumber();
  if (oddCents === 0) return;
  // The sort is stable, which puts the earlier of two equal items first.
  const byRemainder = yield* sorted(group, ({ share: one }, { share: other }) =>
    one === other ? 0 : other.remainder.comparedTo(one.remainder),
  );
  yield* forEach(byRemainder.slice(0, oddCents), (part) => {
    part.price = part.share.withOddCent ??= withVat(part.item, part.price.vat.plus('0.01'));
  });
}

function vatDivisor(stated: Stated): Money {
  return (stated.includesVat ? stated.vatRate : ZERO).plus(100);
}

function withVat({ amount, includesVat }: Stated, vat: Money): Price {
  return includesVat ? { net: amount.minus(vat), vat, gross: amount } : { net: amount, vat, gross: amount.plus(vat) };
}
