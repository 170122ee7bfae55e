import { money, type Money, toCents, ZERO } from './money';
import { finish, groupEach, mapEach, runThrough, sorted, type Work } from './work';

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

/** Up to so many, adding them costs less than counting those that are alike. */
const FEW_PRICES = 16;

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
  let { net, vat } = prices[0] ?? { net: ZERO, vat: ZERO };
  for (const price of prices.slice(1)) [net, vat] = [net.plus(price.net), vat.plus(price.vat)];
  return { net, vat, gross: net.plus(vat) };
}

/** `totalOf`, for as many prices as a bill may have. Items that are alike share their figures, which are counted. */
export function* totalling(prices: readonly Price[]): Work<Price> {
  if (prices.length <= FEW_PRICES) return totalOf(prices);
  const total = { net: ZERO, vat: ZERO };
  for (const part of ['net', 'vat'] as const) {
    const alike = yield* groupEach(prices, (price) => price[part]);
    yield* runThrough(alike, ([amount, { length }]) => {
      total[part] = total[part].plus(length === 1 ? amount : amount.times(length));
    });
  }
  return { net: total.net, vat: total.vat, gross: total.net.plus(total.vat) };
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
  const [written, alike] = [writingOnce(), new Map<string, VatShare>()];
  const parts: Part<Item>[] = [];
  yield* runThrough(items, (item) => {
    const way = `${written(item.vatRate)} ${String(item.includesVat)}`;
    const key = `${written(item.amount)} ${way}`;
    let share = alike.get(key);
    if (!share) alike.set(key, (share = wholeCentsOfVat(item, way)));
    parts.push({ item, share, price: share.price });
  });
  for (const group of (yield* groupEach(parts, ({ share }) => share.way)).values()) yield* shareOddCents(group);
  const priced: Priced<Item>[] = [];
  yield* runThrough(parts, ({ item, price }) => priced.push(Object.assign({}, item, { price })));
  return priced;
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
  const written = writingOnce();
  for (const [rate, own] of yield* groupEach(items, (item) => written(item.vatRate)))
    lines.push({ vatRate: money(rate), ...(yield* totalling(own.map((item) => item.price))) });
  return lines.sort((one, other) => other.vatRate.comparedTo(one.vatRate));
}

/** A figure's price with its VAT rounded down, and with an odd cent on top. */
interface VatShare {
  /** Its rate and way of stating. */
  readonly way: string;
  readonly price: Price;
  withOddCent?: Price;
  /** Left over from the division, undivided, so that equal remainders compare as equal. */
  readonly remainder: string;
}

interface Part<Item> {
  readonly item: Item;
  readonly share: VatShare;
  price: Price;
}

/** Most items hold the price list's very figures, so each of those is written out once. */
function writingOnce(): (figure: Money) => string {
  const texts = new Map<Money, string>();
  return (figure) => {
    let text = texts.get(figure);
    if (text === undefined) texts.set(figure, (text = figure.toString()));
    return text;
  };
}

function wholeCentsOfVat(item: Stated, way: string): VatShare {
  const divisor = vatDivisor(item);
  const dividend = item.amount.times(item.vatRate).times(100);
  const cents = dividend.dividedBy(divisor).floor();
  return {
    way,
    price: withVat(item, cents.dividedBy(100)),
    remainder: dividend.minus(cents.times(divisor)).toString(),
  };
}

function* shareOddCents(group: readonly Part<Stated>[]): Work {
  const [first] = group;
  if (!first) return;
  const { net, vat, gross } = yield* totalling(group.map(({ price }) => price));
  const whole = priceOf(restate(first.item, first.item.includesVat ? gross : net));
  const oddCents = whole.vat.minus(vat).times(100).toNumber();
  if (oddCents === 0) return;
  // Of two items with equal remainders, the earlier comes first.
  const equals = yield* groupEach(group, ({ share }) => share.remainder);
  const ranks = yield* mapEach(equals, ([remainder, parts]) => ({ remainder: money(remainder), parts }));
  const byRemainder = yield* sorted(ranks, (one, other) => other.remainder.comparedTo(one.remainder));
  yield* runThrough(byRemainder.flatMap(({ parts }) => parts).slice(0, oddCents), (part) => {
    part.price = part.share.withOddCent ??= withVat(part.item, part.price.vat.plus('0.01'));
  });
}

function vatDivisor(stated: Stated): Money {
  return (stated.includesVat ? stated.vatRate : ZERO).plus(100);
}

function withVat({ amount, includesVat }: Stated, vat: Money): Price {
  return includesVat ? { net: amount.minus(vat), vat, gross: amount } : { net: amount, vat, gross: amount.plus(vat) };
}
