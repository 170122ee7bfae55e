import type { AccountState } from '../../book/account-state';
import type { Tally, TallyItem, TallyPortion } from '../../book/usage-rows';
import type { Period } from '../../values/calendar';
import { money, sum, toCents } from '../../values/money';
import type { Stated } from '../../values/vat';
import { amountOf } from './pricing';

export function tallyId(contractId: string, period: Period): string {
  return `${contractId} ${period}`;
}

export function tallyOf(state: AccountState, contractId: string, period: Period): Tally | undefined {
  return state.book.tallies.get(tallyId(contractId, period));
}

export function itemKey({ lineId, kind, usageClass, vatRate, includesVat }: Omit<TallyItem, 'portions'>): string {
  return `${lineId} ${kind} ${usageClass} ${vatRate} ${String(includesVat)}`;
}

/** BILL-3: usage is rounded to cents once per item, not per record. */
export function statedOf({ portions, vatRate, includesVat }: TallyItem): Stated {
  const amount = toCents(sum(portions.map(({ unit, price, quantity }) => amountOf(unit, money(price), quantity))));
  return { amount, vatRate: money(vatRate), includesVat };
}

/** Adds up whole quantities by item and price, so that the result is the same in any order. */
export class ItemSums {
  private readonly sums = new Map<string, { item: Omit<TallyItem, 'portions'>; portions: Map<string, TallyPortion> }>();

  add(item: Omit<TallyItem, 'portions'>, portion: TallyPortion): void {
    const key = itemKey(item);
    const known = this.sums.get(key) ?? { item, portions: new Map<string, TallyPortion>() };
    if (known.item.family !== item.family) known.item = { ...item, family: undefined };
    this.sums.set(key, known);
    const priceKey = `${portion.unit} ${portion.price}`;
    known.portions.set(priceKey, {
      ...portion,
      quantity: portion.quantity + (known.portions.get(priceKey)?.quantity ?? 0),
    });
  }

  addAll(items: readonly TallyItem[], sign: 1 | -1 = 1): void {
    for (const { portions, ...item } of items) {
      for (const portion of portions) this.add(item, { ...portion, quantity: sign * portion.quantity });
    }
  }

  items(): TallyItem[] {
    return inKeyOrder(this.sums)
      .map(({ item, portions }) =>
        Object.assign({}, item, { portions: inKeyOrder(portions).filter(({ quantity }) => quantity !== 0) }),
      )
      .filter(({ portions }) => portions.length > 0);
  }
}

function inKeyOrder<Value>(map: ReadonlyMap<string, Value>): Value[] {
  return [...map].sort(([one], [other]) => (one < other ? -1 : 1)).map(([, value]) => value);
}
